# Does every IDP simplex have a unimodal h*-vector? This tries the 4-simplices to volume 40; for d-simplices, set the dimension to d + 1.
generator: {dimension: 5, cones: gorenstein, up_to: permutation, sine: {max: 40}}
checks: []
tree: {store: none}
conjectures:
  - name: unimodal
    when: idp
    holds: all(h_star[i] >= min(max(h_star[:i]), max(h_star[i + 1:])) for i in range(1, k - 1))
