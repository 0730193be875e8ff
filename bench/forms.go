package main

import (
	"conesweep/exact"
	"conesweep/hnf"
)

// forms is our side of peers/flint_hnf.c, through the public hnf.Form.
func forms(k, count int, withSum bool) (sum uint64) {
	state, a := uint64(1), hnf.NewMatrix(k, k)
	for range count {
		for i := range a.Entries {
			state = state*6364136223846793005 + 1442695040888963407
			a.Entries[i] = exact.New(int64(state>>33%2001) - 1000)
		}
		if h, err := hnf.Form(a); err == nil && withSum {
			for _, entry := range h.Entries {
				residue, _ := entry.Mod(exact.New(1_000_000_007)).Int64()
				sum = sum*31 + uint64(residue)
			}
		}
	}
	return sum
}
