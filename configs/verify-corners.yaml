# The congruences that "sweep discover" finds among the four corners of a tetrahedron
generator:
  dimension: 3
  sine: {max: 100}
checks: []
where: all(opposite(i).sine == sine and opposite(i).simple for i in [1, 2, 3])
define:
  - {name: b1, value: opposite(1).cos(1)}
conjectures:
  - name: corner_1
    holds: congruent(cos(1) + cos(2) + b1, 1, sine) and opposite(1).cos(2) == cos(2)
  - name: corner_2
    holds: opposite(2).cosines == [cos(1), b1]
  - name: corner_3
    holds: all(congruent(b1 * opposite(3).cos(j), -cos(j), sine) for j in [1, 2])
  - name: ratio
    holds: congruent(cos(1) * opposite(3).cos(2), cos(2) * opposite(3).cos(1), sine)
