# Hibi's and Stanley's inequalities for the h*-vector, on the 4-simplices to volume 24.
generator: {dimension: 5, cones: gorenstein, up_to: permutation, sine: {max: 24}}
checks: []
define:
  - {name: degree, value: "max(i for i in range(k) if h_star[i] > 0)"}
conjectures:
  - {name: hibi, holds: "all(sum(h_star[k - 1 - i:]) <= sum(h_star[1:i + 2]) for i in range(k // 2))"}
  - {name: hibi_lower_bound, when: interior_points > 0, holds: "all(h_star[1] <= h for h in h_star[1:-1])"}
  - {name: stanley, holds: "all(sum(h_star[:i + 1]) <= sum(h_star[degree - i:degree + 1]) for i in range(degree + 1))"}
