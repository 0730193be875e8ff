# The paper's false statements on simple 3-cones, each beside its correction
#
# The paper is doi:10.46298/cm.10919, and docs/errata.md explains each of these.
# Its statements on the plane and on general cones are in errata-plane and errata-general.
generator:
  dimension: 3
  sine: {min: 2, max: 40}
checks: [transpose, rotation, adjacent, approximation]
conjectures:
  - name: transposition_as_printed
    holds: all([congruent(swap(i, k).cos(i), -inv(cos(i), sine), sine) for i in range(1, k)])
    expect: refuted
  - name: transposition_corrected
    holds: all([congruent(swap(i, k).cos(i), inv(cos(i), sine), sine) for i in range(1, k)])

  - name: rotation_as_printed
    holds: >
      all([congruent(rotate(j).cos(x), -inv(cos(j), sine) * (1 if x == j else cos(x)), sine)
           for j in range(1, k) for x in range(1, k)])
    expect: refuted
  - name: rotation_corrected
    holds: >
      all([congruent(rotate(j).cos(x), -w[(x + j - 1) % k] * inv(w[j - 1], sine), sine)
           for w in [[cos(i) for i in range(1, k)] + [-1]]
           for j in range(1, k) for x in range(1, k)])

  # The conditions on the two branches of T_i are χ_i > 1, where χ_i = sine // cos(i).
  - name: one_branch_as_printed
    when: cos(2) >= 2
    holds: (sine // swap(2, k).cos(2) > 1) != (sine // adjacent(2).cos(2) > 1)
    expect: refuted
  - name: one_branch_corrected
    when: cos(2) >= 2
    holds: (sine // swap(2, k).cos(2) > 1) != (sine // swap(2, k).adjacent(2).cos(2) > 1)

  # The proof of the proposition on adjacents has its two cases exchanged.
  - name: adjacent_as_in_the_proof
    holds: congruent(adjacent(1).cos(1), cos(1), sine) and congruent(adjacent(1).cos(2), -cos(2), sine)
    expect: refuted
  - name: adjacent_as_in_the_proposition
    holds: congruent(adjacent(1).cos(1), -cos(1), sine) and congruent(adjacent(1).cos(2), cos(2), sine)
