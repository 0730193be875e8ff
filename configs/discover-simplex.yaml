# Find how the cosines at two corners of a simplex are related
generator:
  dimension: 3
  sine: {max: 100}
discover:
  when: opposite(1).sine == sine and opposite(1).simple
  terms:
    - {name: a, value: cosines}
    - {name: b, value: opposite(1).cosines}
