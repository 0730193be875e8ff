# Every simple 4-cone with sine up to 60, with the size and depth of its tree
generator:
  kind: enumerate
  dimension: 4
  sine: {min: 1, max: 60}
tree:
  store: summary            # "nodes" keeps the trees themselves
