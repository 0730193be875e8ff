generator: {sine: {max: 4}, cones: all}
checks: [transpose, plucker]
extras: [plucker, right_angled, gorenstein, reid_tai, lls]
where: sine != 2 or cos(1) == 1 or not simple and cos(2) == 1
columns: [{name: big, value: "pow(sine, 40)", type: text}]
conjectures: [{name: small, when: simple, holds: cos(1) < 2, expect: refuted}]
output: {part_size: 16}
