# Random 6-cones, simple or not, with entries from -1000 to 1000
#
# The sines may pass 2^63, so the dataset holds exact decimal text.
generator:
  kind: matrices
  dimension: 6
  bound: 1000
  cones: all                # "simple" redraws until the cone is simple
  count: 20_000
  seed: 1
# Of these, only "plucker" applies to cones that are not simple.
checks: [transpose, rotation, cycle_product, special_det, adjacent, simplex, plucker]
tree:
  max_nodes: 31
extras: [plucker, gorenstein]
