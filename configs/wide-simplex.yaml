# An empty 10-simplex of width 11 and volume 582,595,883 (Doolittle, Katthän, Nill and Santos, arXiv:2103.14925).
#
# Its weights are the ten primitive 11th roots of unity modulo that prime. To find that it is
# empty is to go through every point of its box, which takes some seconds.
generator:
  kind: family
  dimension: 10
  parameters:
    - {name: n, min: 582_595_883, max: 582_595_883}
  cone: quotient(n, [pow(2, j * (n - 1) // 11, n) for j in range(1, 11)])
limits: {ages: 1e9}         # the default is 10^8
checks: []
tree: {store: none}
conjectures:
  - {name: empty, holds: terminal}
  - {name: width_11, holds: width == 11}
