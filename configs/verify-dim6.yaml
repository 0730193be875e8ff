# The default checks on every simple 6-cone with sine up to 16
generator:
  dimension: 6
  sine: {max: 16}
checks: [transpose, rotation, cycle_product, special_det, adjacent, simplex]
