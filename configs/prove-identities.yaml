# The paper's congruences, corrected, for "sweep prove"; any dimension will do
#
# The paper is doi:10.46298/cm.10919, and docs/mathematics.md states each of these.
generator:
  dimension: 3
  sine: {max: 20} # for verify alone: a proof covers every sine
checks: []
define:
  - {name: u, value: "cosines + [-1]"}
conjectures:
  - name: transpositions
    holds: >
      all(congruent(swap(i, k).cos(x) * cos(i), 1 if x == i else -cos(x), sine)
          for i in range(1, k) for x in range(1, k))
  - name: rotations
    holds: >
      all(congruent(rotate(j).cos(x) * u[j - 1], -u[(x + j - 1) % k], sine)
          for j in range(1, k) for x in range(1, k))
  - name: product_round_the_cycle
    holds: all(congruent(prod([rotate(j).cos(x) for j in range(k)]), (-1)**k, sine) for x in range(1, k))
  - name: special_determinant
    holds: >
      congruent(det([[0 if c == r else rotate(r).cos((c - r) % k) for c in range(k)] for r in range(k)]), 1 - k, sine)
  - name: adjacents
    holds: >
      all(congruent(adjacent(i).cos(x), -cos(x) if i in [x, k] else cos(x), sine)
          for i in range(1, k + 1) for x in range(1, k))
  - name: simplex_relation
    when: opposite(1).sine == sine and opposite(1).simple
    holds: congruent(opposite(1).cos(1) + sum(cosines), 1, sine) and opposite(1).cosines[1:] == cosines[1:]
