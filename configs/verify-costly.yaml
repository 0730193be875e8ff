# The costlier checks on every simple 4-cone with sine up to 30
generator:
  dimension: 4
  sine: {max: 30}
checks: [all_cycles, canonical_point, plucker, approximation]
