package codec

import (
	"errors"
	"fmt"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/file"
	"github.com/apache/arrow/go/v15/parquet/schema"
)

// item is one entry of a leaf of a Parquet file. It has a value only at the leaf's full definition level.
type item struct {
	repetition, definition int
	integer                int64 // or a bool as 0 or 1
	text                   []byte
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
	count, column := chunk.NumValues(), reader.Descriptor()
	switch r := reader.(type) {
	case *file.Int64ColumnChunkReader:
		return readItems(column, count, r.ReadBatch, func(it *item, v int64) { it.integer = v }, visit)
	case *file.Int32ColumnChunkReader:
		return readItems(column, count, r.ReadBatch, func(it *item, v int32) { it.integer = int64(v) }, visit)
	case *file.ByteArrayColumnChunkReader:
		return readItems(column, count, r.ReadBatch, func(it *item, v parquet.ByteArray) { it.text = v }, visit)
	case *file.BooleanColumnChunkReader:
		return readItems(column, count, r.ReadBatch, func(it *item, v bool) {
			if it.integer = 0; v {
				it.integer = 1
			}
		}, visit)
	}
	return fmt.Errorf("its column %s has the type %v", column.Path(), column.PhysicalType())
}

func readItems[T any](column *schema.Column, count int64, read func(int64, []T, []int16, []int16) (int64, int, error), set func(*item, T), visit func(*item) error) error {
	const most = 4096
	values, definitions, repetitions := make([]T, most), make([]int16, most), make([]int16, most)
	var it item
	for count > 0 {
		length, _, err := read(min(count, most), values, definitions, repetitions)
		if err != nil {
			return err
		} else if length == 0 { // Arrow may stop early without an error
			return fmt.Errorf("its column %s is shorter than its footer says", column.Path())
		}
		next := values
		for i := range length {
			if it.repetition, it.definition = int(repetitions[i]), int(definitions[i]); definitions[i] == column.MaxDefinitionLevel() {
				set(&it, next[0])
				next = next[1:]
			}
			if err := visit(&it); err != nil {
				return err
			}
		}
		count -= length
	}
	return nil
}

// assemble undoes levels.add for one item of the leaf at the end of a path. The vectors
// before own are shared with an earlier leaf, which has already built them.
func assemble(path []*vector, own int, it *item) {
	depth, defined := 0, 0
	for at, v := range path {
		starts := at >= own && it.repetition <= depth
		if defined += v.optional(); it.definition < defined {
			if starts {
				v.addNull()
			}
			return
		}
		switch v.kind {
		case arrow.LIST:
			if starts {
				v.addInt32(int(v.int32s[v.length]))
			}
			if depth, defined = depth+1, defined+1; it.definition < defined {
				return
			} else if at >= own && it.repetition <= depth {
				v.int32s[v.length]++
			}
		case arrow.STRUCT:
			if starts {
				v.length++
			}
		case arrow.STRING:
			v.text = append(v.text, it.text...)
			v.addInt32(len(v.text))
		case arrow.BOOL:
			v.addBool(it.integer == 1)
		case arrow.INT32:
			v.addInt32(int(it.integer))
		default:
			v.addInt64(it.integer)
		}
	}
}

// readColumn fills an empty column from a row group, in which its leaves start at first.
func readColumn(group *file.RowGroupReader, first int, column *vector) error {
	var previous []*vector
	for i, path := range column.leaves(nil) {
		own := 0
		for own < len(previous) && previous[own] == path[own] {
			own++
		}
		previous = path
		err := readLeaf(group, first+i, func(it *item) error {
			assemble(path, own, it)
			return nil
		})
		if err != nil {
			return err
		}
	}
	if int64(column.length) != group.NumRows() {
		return errors.New("its column " + column.field.Name + " is not as long as its footer says")
	}
	return *column.err
}
