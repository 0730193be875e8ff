# A search for right-angled cones, simple or not
generator:
  dimension: 4
  sine: {max: 32}
  cones: all
where: right_angled
checks: [plucker]
tree: {store: none}
