# The default checks on every simple 5-cone with sine up to 30
generator:
  dimension: 5
  sine: {max: 30}
checks: [transpose, rotation, cycle_product, special_det, adjacent, simplex]
