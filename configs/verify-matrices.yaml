# Every check above the plane on random 5-cones in Z^5, simple or not
generator:
  kind: matrices
  dimension: 5
  bound: 1000
  cones: all
  count: 40_000
checks: [transpose, rotation, cycle_product, special_det, adjacent, simplex, all_cycles, canonical_point, plucker, approximation]
