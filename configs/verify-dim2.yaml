# Every check on every planar angle with sine up to 1500
generator:
  dimension: 2
  sine: {max: 1500}
checks: [transpose, rotation, cycle_product, special_det, adjacent, simplex, all_cycles, canonical_point, plucker, approximation, planar]
