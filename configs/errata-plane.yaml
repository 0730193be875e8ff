# The paper's false statements on planar angles, each beside its correction
generator:
  dimension: 2
  sine: {min: 2, max: 200}
checks: [planar]
conjectures:
  # With D = A − AC, the angle CAD is straight. The nearest reading, (v_1, −v_2),
  # does not have the cosine that the paper goes on to use.
  - name: adjacent_negating_the_second_edge
    holds: congruent(adjacent(2).cos(1) * cos(1), -1, sine)
    expect: refuted
  - name: adjacent_corrected
    holds: congruent(swap(1, 2).adjacent(2).cos(1) * cos(1), -1, sine)

  # T_1 for cones should be the planar T, which gives a convergent: |p·q' − p'·q| = 1.
  - name: step_as_printed
    when: cos(1) >= 2 and sine // adjacent(1).cos(1) > 1
    holds: all([abs(sine * max(t.cos(1), 1) - t.sine * cos(1)) == 1 for t in [adjacent(1).reduce(1).swap(1, 2)]])
    expect: refuted
  - name: step_corrected
    when: cos(1) >= 2
    holds: all([abs(sine * max(t.cos(1), 1) - t.sine * cos(1)) == 1 for t in [approximate(1)]])

  # The tree of an angle is its iterates under T. "terms" is the continued fraction
  # of ltan that does not end in 1, and it has as many convergents as terms.
  - name: iterates_are_all_convergents_as_printed
    holds: tree_nodes == len(lls) - int(lls[-1] == 1)
    expect: refuted
  - name: iterates_are_all_convergents_corrected
    holds: >
      all([(tree_nodes == len(terms)) == (1 not in terms[1:])
           for terms in [lls[:-2] + [lls[-2] + 1] if lls[-1] == 1 else lls]])
