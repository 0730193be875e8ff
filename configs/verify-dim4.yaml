# The default checks on every simple 4-cone with sine up to 80
generator:
  dimension: 4
  sine: {max: 80}
checks: [transpose, rotation, cycle_product, special_det, adjacent, simplex]
