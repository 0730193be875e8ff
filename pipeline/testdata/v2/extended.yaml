generator: {sine: {max: 4}, cones: all}
checks: [face_cycle]
extras: [singularity, width, hilbert_basis, sail, symmetries]
define: [{name: "gap(j)", value: sine - cos(j)}]
columns: [{name: slope, value: gap(1) / sine}, {name: gaps, value: "[gap(1), gap(2)]"}]
summaries: [{name: by_group, by: group, sum: mld, max: width}]
