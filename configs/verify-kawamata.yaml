# Kawamata's blow-up of 1/r(1, a, r − a), at the point of age 1 + 1/r, leaves terminal pieces of index 1, a and r − a.
generator:
  kind: family
  parameters: [{name: r, min: 2, max: 60}, {name: a, min: 1, max: r - 1}]
  when: gcd(a, r) == 1
  cone: quotient(r, [1, a, r - a])
checks: []
define:
  - {name: pieces, value: "[c for p in box if p.age == 1 + 1 / r for c in subdivide(p.point)]"}
conjectures:
  - {name: kawamata, holds: "[c.sine for c in pieces] == [1, a, r - a] and all(c.terminal for c in pieces)"}
