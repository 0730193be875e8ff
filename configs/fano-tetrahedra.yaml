# The 225 canonical Fano tetrahedra (Kasprzyk), which have one interior lattice point. The 8 terminal ones have no other but their vertices.
generator: {dimension: 4, cones: gorenstein, up_to: permutation, sine: {max: 72}}
where: interior_points == 1
checks: []
tree: {store: none}
extras: [h_star]
define:
  - {name: terminal_fano, value: lattice_points == k + 1}
summaries:
  - {name: by_kind, by: [terminal_fano], max: sine}
