# The paper's false statement on cones that need not be simple, beside its correction
generator:
  dimension: 3
  sine: {max: 30}
  cones: all
checks: [plucker]
conjectures:
  - name: plucker_as_printed
    holds: >
      all([congruent(plucker(j) * swap(i, k).plucker(j), plucker(k) * swap(i, k).plucker(k), sine)
           for i in range(1, k) for j in range(1, k + 1)])
    expect: refuted
  - name: plucker_for_j_equal_to_i
    holds: >
      all([congruent(plucker(i) * swap(i, k).plucker(i), plucker(k) * swap(i, k).plucker(k), sine)
           for i in range(1, k)])
