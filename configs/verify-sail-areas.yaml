# The size of a 3-cone's Hilbert basis from its sail, as "sweep discover" finds it
generator:
  dimension: 3
  sine: {max: 80}
  cones: all
  up_to: permutation
checks: []
define:
  - {name: h, value: hilbert_size}
  - {name: A, value: sum(sail_areas)}
  - {name: V, value: sum(f.area * f.distance for f in sail)}
  - {name: B, value: "sum(face(i, j).hilbert_size for i, j in [(1, 2), (1, 3), (2, 3)])"}
conjectures:
  - {name: simple_cones, holds: 2 * h + A == 2 * V + 5, when: simple}
  - {name: all_cones, holds: 2 * h + A == 2 * V + B - 1}
