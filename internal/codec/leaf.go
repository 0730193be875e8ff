package codec

import (
	"fmt"

	"github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/file"
	"github.com/apache/arrow/go/v15/parquet/schema"
)

// item is one entry of a leaf of a Parquet file. It has a value only at the leaf's full definition level: see levels.go.
type item struct {
	repetition, definition int
	integer                int64 // or a bool as 0 or 1
	text                   []byte
}

func (it *item) setInt64(v int64)            { it.integer = v }
func (it *item) setInt32(v int32)            { it.integer = int64(v) }
func (it *item) setText(v parquet.ByteArray) { it.text = v }

func (it *item) setBool(v bool) {
	it.integer = 0
	if v {
		it.integer = 1
	}
}

// readLeaf calls visit with each item of one leaf of a row group, a few thousand at a time in memory.
func readLeaf(group *file.RowGroupReader, leaf int, visit func(*item) error) error {
	reader, err := group.Column(leaf)
	if err != nil {
		return err
	}
	chunk, err := group.MetaData().ColumnChunk(leaf)
	if err != nil {
		return err
	}
	column := reader.Descriptor()
	count := chunk.NumValues()
	switch r := reader.(type) {
	case *file.Int64ColumnChunkReader:
		return readItems(column, count, r.ReadBatch, (*item).setInt64, visit)
	case *file.Int32ColumnChunkReader:
		return readItems(column, count, r.ReadBatch, (*item).setInt32, visit)
	case *file.ByteArrayColumnChunkReader:
		return readItems(column, count, r.ReadBatch, (*item).setText, visit)
	case *file.BooleanColumnChunkReader:
		return readItems(column, count, r.ReadBatch, (*item).setBool, visit)
	}
	return fmt.Errorf("its column %s has the type %v", column.Path(), column.PhysicalType())
}

// readBatch is Arrow's. It reads the levels of up to so many items, and the values of those that have one.
type readBatch[T any] func(most int64, values []T, definitions, repetitions []int16) (items int64, present int, err error)

func readItems[T any](column *schema.Column, count int64, read readBatch[T], set func(*item, T), visit func(*item) error) error {
	const atOnce = 4096
	values := make([]T, atOnce)
	definitions := make([]int16, atOnce)
	repetitions := make([]int16, atOnce)
	var it item
	for count > 0 {
		length, _, err := read(min(count, atOnce), values, definitions, repetitions)
		if err != nil {
			return err
		}
		if length == 0 { // Arrow may stop early without an error
			return fmt.Errorf("its column %s is shorter than its footer says", column.Path())
		}
		unused := values
		for i := range length {
			it.repetition = int(repetitions[i])
			it.definition = int(definitions[i])
			if definitions[i] == column.MaxDefinitionLevel() {
				set(&it, unused[0])
				unused = unused[1:]
			}
			if err := visit(&it); err != nil {
				return err
			}
		}
		count -= length
	}
	return nil
}
