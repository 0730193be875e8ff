# What the peers compute. Our "transpose" also covers the swaps (i,j) with j < k,
# so we take (k−1)(k−2)/2 more Hermite forms for each cone than they do.
generator: {dimension: 3}  # and the default sines, 1 to 200
checks: [transpose, adjacent, cycle_product, special_det]
tree: {store: summary}
output: {format: none}
