# Find how the cosines at all four corners of a tetrahedron are related
generator:
  dimension: 3
  sine: {max: 60}
discover:
  when: all(opposite(i).sine == sine and opposite(i).simple for i in [1, 2, 3])
  terms:
    - {name: a, value: cosines}
    - {name: b, value: opposite(1).cosines}
    - {name: c, value: opposite(2).cosines}
    - {name: d, value: opposite(3).cosines}
  degree: 3
