# The Plücker identities on every 4-cone with sine up to 25, simple or not
generator:
  dimension: 4
  sine: {max: 25}
  cones: all
checks: [plucker]
