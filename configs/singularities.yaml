# Isolated cyclic quotient singularities in dimension 3, classified by Reid–Tai
generator:
  dimension: 3
  sine: {max: 150}
  up_to: permutation        # each singularity once
checks: []
tree: {store: none}
extras: [gorenstein, reid_tai]
