# The cosine rule and the projection rule, on the triangles A = 0, B = (p, q), C = (x, y) with small coordinates
generator:
  kind: family
  parameters:
    - {name: p, min: 0, max: 12}
    - {name: q, min: 0, max: 12}
    - {name: x, min: -12, max: 12}
    - {name: y, min: -12, max: 12}
  when: p * y != q * x
  cone: from_edges([[p, q], [x, y]])   # α = ∠BAC
checks: []
define:
  - {name: a, value: "gcd(x - p, y - q)"}
  - {name: b, value: "gcd(x, y)"}
  - {name: c, value: "gcd(p, q)"}
  - {name: beta, value: "from_edges([[-p, -q], [x - p, y - q]])"}   # ∠ABC
conjectures:
  - name: cosine_rule
    holds: a == gcd(b * cos(1) - c, b * sine)
  - name: projection_rule
    holds: congruent(c, b * cos(1) + a * beta.cos(1), b * sine)
  - name: cosine_rule_from_the_other_side   # with ∠CAB for ∠BAC
    holds: a == gcd(b * swap(1, 2).cos(1) - c, b * sine)
    expect: refuted
