# The default checks on every simple 3-cone with sine up to 500
generator:
  dimension: 3
  sine: {max: 500}
checks: [transpose, rotation, cycle_product, special_det, adjacent, simplex]
