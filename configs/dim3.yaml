# Every simple 3-cone with sine up to 200, with full trees
#
# Only "generator" is required; the other values here are the defaults.
# The dataset goes to results/NAME, where NAME is this file's name.
generator:
  kind: enumerate           # enumerate | sample | matrices | family | file
  dimension: 3              # the number of edges, 2 to 16
  sine: {min: 1, max: 200}
  cones: simple             # simple | all | gorenstein | canonical | terminal
  up_to: none               # none | permutation | simplex

# Also: all_cycles, canonical_point, plucker, approximation, planar, face_cycle
checks: [transpose, rotation, cycle_product, special_det, adjacent, simplex]

tree:
  store: nodes              # nodes | summary | none
  max_nodes: 1000           # a larger tree is cut short, and marked truncated
  rule: corrected           # corrected | printed

extras: []                  # plucker, right_angled, gorenstein, reid_tai, lls

output:
  format: parquet           # parquet | arrow | none
  compression: zstd
