# The work of peers/normaliz_ehrhart.cpp, and the search for the tetrahedra besides.
generator: {dimension: 4, cones: gorenstein, up_to: permutation, sine: {max: 60}}
checks: []
tree: {store: none}
summaries:
  - {name: idp, sum: idp}
  - {name: h1, sum: "h_star[1]"}
  - {name: h2, sum: "h_star[2]"}
  - {name: h3, sum: "h_star[3]"}
