# Find the equations between a sail's areas and distances and the size of the Hilbert basis
generator:
  dimension: 3
  sine: {max: 50}
discover:
  modulo: none
  terms:
    - {name: h, value: hilbert_size}
    - {name: f, value: len(sail)}
    - {name: v, value: len(sail_vertices)}
    - {name: e, value: sum(len(face.vertices) for face in sail)}
    - {name: A, value: sum(sail_areas)}
    - {name: D, value: sum(sail_distances)}
    - {name: V, value: sum(face.area * face.distance for face in sail)}
