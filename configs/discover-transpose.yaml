# How a transposition changes the cosines: run it with "sweep discover -c"
generator:
  dimension: 3
  sine: {max: 100}
discover:
  terms:
    - {name: a, value: cos(1)}
    - {name: b, value: cos(2)}
    - {name: c, value: "swap(1, 3).cos(1)"}
    - {name: d, value: "swap(1, 3).cos(2)"}
  degree: 3
