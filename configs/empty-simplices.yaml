# The 179 empty 4-simplices of width above 2 (Iglesias-Valiño and Santos, arXiv:1704.07299), among the 198,219 to volume 200.
generator: {dimension: 4, cones: terminal, up_to: simplex, sine: {max: 200}}
checks: []
tree: {store: none}
extras: [width]
summaries:
  - {name: by_width, by: [width], min: sine, max: sine}
