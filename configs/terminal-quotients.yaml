# Terminal 4-fold quotients of prime index. Mori, Morrison and Morrison, Math. Comp. 51 (1988), went to 1600.
generator:
  dimension: 4
  cones: terminal
  up_to: permutation
  sine: {max: 419, where: is_prime(sine)}
checks: []
tree: {store: none}
summaries:
  - {name: by_index, by: [sine], sum: simple}   # the simple ones are the isolated singularities
