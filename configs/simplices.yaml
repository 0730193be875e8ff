# Lattice tetrahedra by volume, up to affine maps: 33,191 to volume 100, and 28,015,923 to 1000.
# They are the Gorenstein 4-cones up to permutation. For d-simplices, set the dimension to d + 1.
generator: {dimension: 4, cones: gorenstein, up_to: permutation, sine: {max: 100}}
checks: []
tree: {store: none}
summaries:
  - {name: by_volume, by: [sine]}
