# Every check above the plane on 4-cones with sines up to 10^60
generator:
  kind: sample
  dimension: 4
  sine: {min: 1e30, max: 1e60}
  count: 10_000
checks: [transpose, rotation, cycle_product, special_det, adjacent, simplex, all_cycles, canonical_point, plucker, approximation]
