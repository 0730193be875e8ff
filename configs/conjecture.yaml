# A start for your own conjectures: run it with "sweep verify -c"
generator:
  dimension: 3
  sine: {max: 100}
checks: []
conjectures:
  # Indices start at 1. Write pow(a, b) for a power and // for whole division.
  - name: first_cosines_multiply_to_a_sign
    holds: congruent(prod([rotate(j).cos(1) for j in range(k)]), pow(-1, k), sine)

  # "when" chooses the cones that a conjecture is about.
  - name: fermat
    when: is_prime(sine)
    holds: pow(cos(1), sine - 1, sine) == 1

  # A statement can be expected to fail: then finding no counterexample is the failure.
  - name: transposing_keeps_the_tree_size
    holds: swap(1, k).tree_nodes == tree_nodes
    expect: refuted
