# Every check on planar angles with sines up to 10^100
generator:
  kind: sample
  dimension: 2
  sine: {max: 1e100}
  count: 5000
checks: [transpose, rotation, cycle_product, special_det, adjacent, simplex, all_cycles, canonical_point, plucker, approximation, planar]
