package sink

import (
	"bytes"
	"os"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/internal/disk"
	"conesweep/internal/manifest"
	"conesweep/internal/tally"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
)

func TestARowMadeOfARecordAndCellsIsWrittenAndReadBack(t *testing.T) {
	c, err := config.Parse("test.yaml", []byte(`
generator: {}
checks: [adjacent]
extras: [plucker]
columns: [{name: a, value: "7"}, {name: b, value: "True"}, {name: c, value: "1"}]
output: {part_size: 1}`), nil)
	kit.Must(t, err)
	m := manifest.Manifest{FormatVersion: manifest.FormatVersion, Config: *c, Positions: 1}
	m.Layout = manifest.Layout{Dimension: 3, Integers: config.Int64, ColumnTypes: []string{config.Text, config.Bool, config.Int64}}
	m.ConfigHash = m.Hash()
	d, err := Begin(t.TempDir(), m.Unfinished(), false, disk.Disk{})
	kit.Must(t, err)

	recorder, err := invariants.NewRecorder(invariants.Options{})
	kit.Must(t, err)
	record, err := recorder.Record(hnf.Matrix{Rows: 3, Cols: 3, Entries: exact.Ints(1, 0, 2, 0, 1, 3, 0, 0, 7)})
	kit.Must(t, err)
	row := &Row{Record: record, Outcomes: []invariants.Outcome{invariants.Held}, Cells: []Cell{{exact.New(7), true}, {exact.New(1), true}, {}}}
	encoder := NewEncoder(d.Manifest)
	receipt, err := d.WritePart(0, encoder, func(add func(*Row) error) (tally.Tally, error) {
		counts := tally.New(c)
		counts.Cones = 1
		return counts, add(row)
	})
	kit.Must(t, err)
	kit.Equal(t, "present, and not yet sealed", []bool{d.Present(0, receipt.Part), d.Sealed()}, []bool{true, false})
	kit.Must(t, d.Scan(0, receipt.Part, nil, func(g *Group) error {
		kit.Equal(t, "cells", []Cell{g.Integers("a")(0), g.Integers("b")(0), g.Integers("c")(0)}, row.Cells)
		kit.Equal(t, "the cone", []any{g.Edges(0), g.List("plucker", 0)}, []any{record.Form, []int{-2, -3, 1}})
		return g.Compare(0, row)
	}))

	var direct bytes.Buffer
	kit.Must(t, encoder.Start(&direct))
	kit.Must(t, encoder.Add(row))
	kit.Must(t, encoder.Finish())
	part, err := os.ReadFile(d.PartPath(0))
	kit.Must(t, err)
	kit.Equal(t, "the encoder alone gives the same bytes", bytes.Equal(direct.Bytes(), part), true)
}
