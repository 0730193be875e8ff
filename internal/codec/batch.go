package codec

import (
	"errors"

	"conesweep/internal/catalogue"
	"conesweep/internal/manifest"
)

// batch gathers rows, column by column.
type batch struct {
	*table
	rows    int
	subject *catalogue.Subject // for the rows that come without a Cone
}

func newBatch(m *manifest.Manifest) *batch { return &batch{table: newTable(m)} }

func (b *batch) add(row *Row) (err error) {
	if row.Cone == nil {
		if row, err = b.withCone(row); err != nil {
			return err
		}
	}
	if b.layout.AllSimple && !row.Cone.Simple() {
		b.err = errors.New("a cone is not simple, in a dataset whose columns have no room for that")
		return b.err
	}
	for _, fill := range b.fills {
		fill(row)
	}
	b.rows++
	return b.err
}

// size returns about how many bytes the values take.
func (b *batch) size() (size int) {
	for _, c := range b.columns {
		size += c.size()
	}
	return size
}

func (b *batch) reset() {
	for _, c := range b.columns {
		c.reset()
	}
	b.rows = 0
	b.err = nil
}
