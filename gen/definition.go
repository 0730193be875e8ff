package gen

import (
	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/invariants"
)

// definition decides what generator.cones asks for, with no shortcut. It is for one goroutine.
type definition struct {
	property *config.Property
	k        int
	space    invariants.Workspace
	entries  []exact.Int
	asked    int // how many times, for the tests
}

func definitionOf(spec config.Generator) *definition {
	return &definition{property: spec.Property(), k: spec.Dimension}
}

// holdsOfFace looks at the cone on the first so many edges of a form.
func (d *definition) holdsOfFace(form []int64, edges int) bool {
	d.asked++
	d.entries = d.entries[:0]
	for row := range edges {
		for _, entry := range form[row*d.k:][:edges] {
			d.entries = append(d.entries, exact.New(entry))
		}
	}
	d.space.Load(hnf.Matrix{Rows: edges, Cols: edges, Entries: d.entries})
	// Neither can fail: a form's columns are independent, and chooseLister has seen to the limits.
	cone, _ := d.space.Cone()
	holds, _ := d.property.Holds(cone)
	return holds
}

func (d *definition) holds(form []int64) bool { return d.holdsOfFace(form, d.k) }
