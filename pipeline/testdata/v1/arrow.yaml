generator: {kind: sample, dimension: 2, sine: {max: 1e25}, count: 6}
tree: {max_nodes: 3}
output: {format: arrow, part_size: 3}
