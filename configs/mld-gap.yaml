# No isolated 3-fold cyclic quotient has a minimal log discrepancy between 12/13 and 1: the gap of arXiv:1904.09642.
generator: {dimension: 3, up_to: permutation, sine: {max: 100}}
checks: []
tree: {store: none}
conjectures:
  - {name: gap, when: mld < 1, holds: mld <= 12/13}
summaries:
  - {name: greatest_below_one, when: mld < 1, max: mld}
