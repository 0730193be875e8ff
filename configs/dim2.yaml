# Every planar angle with sine up to 1000, with its LLS sequence
generator:
  kind: enumerate
  dimension: 2
  sine: {min: 1, max: 1000}
# "planar" compares each sail with the continued fractions of the tangent.
checks: [transpose, rotation, cycle_product, special_det, adjacent, simplex, planar]
extras: [lls]
