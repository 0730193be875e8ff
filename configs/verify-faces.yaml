# The criterion for a cycle of faces, on every 3-cone with sine up to 250 that has a face of sine above 1
generator:
  dimension: 3
  sine: {max: 250}
  cones: all
where: not simple
checks: [face_cycle]
