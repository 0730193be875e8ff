# Find the cycle product, from the first cosine of each rotation
generator:
  dimension: 4
  sine: {max: 30}
discover:
  terms:
    - {name: x, value: "[rotate(j).cos(1) for j in range(k)]"} # a list stands for its items: x1, x2, …
  degree: 4
