# Every check above the plane on random 3-cones in Z^4, simple or not
generator:
  kind: matrices
  dimension: 3
  ambient: 4
  bound: 20
  cones: all
  count: 200_000
checks: [transpose, rotation, cycle_product, special_det, adjacent, simplex, all_cycles, canonical_point, plucker, approximation]
