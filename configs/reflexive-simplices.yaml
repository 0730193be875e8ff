# The 48 reflexive tetrahedra (Kreuzer and Skarke), whose volumes go up to 72. With dimension 3, the 5 reflexive triangles.
generator: {dimension: 4, cones: gorenstein, up_to: permutation, sine: {max: 72}}
where: reflexive
checks: []
tree: {store: none}
extras: [h_star, idp]
summaries:
  - {name: by_h_star, by: [h_star]}
