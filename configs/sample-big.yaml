# A sample of simple 3-cones with sines from 2^64 to 10^30
#
# These sines do not fit in an int64, so the dataset holds exact decimal text.
generator:
  kind: sample
  dimension: 3
  sine: {min: 18_446_744_073_709_551_616, max: 1e30}
  count: 10_000
  seed: 1                   # a cone depends on the seed and its position alone
tree:
  max_nodes: 31             # whole trees would have billions of nodes
