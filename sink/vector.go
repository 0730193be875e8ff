package sink

import (
	"fmt"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/array"
	"github.com/apache/arrow/go/v15/arrow/memory"

	"conesweep/exact"
	"conesweep/internal/fault"
	"conesweep/internal/phrase"
)

// vector gathers the values of one field, already in Arrow's memory layout.
type vector struct {
	field    arrow.Field
	kind     arrow.Type
	length   int
	nulls    int
	valid    bitmap
	bools    bitmap
	int64s   []int64
	int32s   []int32 // or the offsets of text or of a list
	text     []byte
	children []*vector
	column   string
	err      *error // shared by a table
}

type bitmap []byte

func (b *bitmap) set(index int, bit bool) {
	if index%8 == 0 {
		*b = append(*b, 0)
	}
	if bit {
		(*b)[index/8] |= 1 << (index % 8)
	}
}

func newVector(field arrow.Field, column string, err *error) *vector {
	v := &vector{field: field, kind: field.Type.ID(), column: column, err: err}
	if nested, ok := field.Type.(arrow.NestedType); ok {
		for _, child := range nested.Fields() {
			v.children = append(v.children, newVector(child, column, err))
		}
	}
	v.reset()
	return v
}

func (v *vector) reset() {
	v.length, v.nulls = 0, 0
	v.valid, v.bools, v.int64s, v.int32s = v.valid[:0], v.bools[:0], v.int64s[:0], v.int32s[:0]
	// Parquet's statistics go on pointing into text, so its bytes are never reused.
	v.text = make([]byte, 0, len(v.text))
	if v.kind == arrow.STRING || v.kind == arrow.LIST {
		v.int32s = append(v.int32s, 0)
	}
	for _, child := range v.children {
		child.reset()
	}
}

// next counts a value that has just been stored.
func (v *vector) next(present bool) {
	if v.field.Nullable {
		v.valid.set(v.length, present)
	}
	v.length++
}

func (v *vector) addBool(value bool) {
	v.bools.set(v.length, value)
	v.next(true)
}

func (v *vector) addInt32(value int) {
	v.int32s = append(v.int32s, int32(value))
	v.next(true)
}

func (v *vector) addInt64(value int64) {
	v.int64s = append(v.int64s, value)
	v.next(true)
}

// addInteger adds to a vector of int64 or of text.
func (v *vector) addInteger(value exact.Int) {
	if v.kind == arrow.STRING {
		v.text, _ = value.AppendText(v.text)
		v.addInt32(len(v.text))
		return
	}
	small, fits := value.Int64()
	if !fits && *v.err == nil {
		*v.err = fault.Inputf("%s does not fit in the int64 column %s; set output.integers to text, to store exact decimal text", phrase.Clip(value.String(), 60), v.column)
	}
	v.addInt64(small)
}

// endList ends a list, whose items have been added to the child.
func (v *vector) endList() { v.addInt32(v.children[0].length) }

func (v *vector) addNull() {
	if !v.field.Nullable { // Arrow would write it as 0
		*v.err = fmt.Errorf("the column %s cannot be null", v.field.Name)
	}
	switch v.kind {
	case arrow.BOOL:
		v.bools.set(v.length, false)
	case arrow.INT64:
		v.int64s = append(v.int64s, 0)
	default:
		v.int32s = append(v.int32s, v.int32s[v.length])
	}
	v.nulls++
	v.next(false)
}

// size returns about how many bytes the vector holds.
func (v *vector) size() int {
	size := 8*len(v.int64s) + 4*len(v.int32s) + len(v.text)
	for _, child := range v.children {
		size += child.size()
	}
	return size
}

// data returns a view of the values, which is valid until reset.
func (v *vector) data() (arrow.ArrayData, error) {
	buffers := []*memory.Buffer{nil}
	if v.nulls > 0 {
		buffers[0] = memory.NewBufferBytes(v.valid)
	}
	switch v.kind {
	case arrow.BOOL:
		buffers = append(buffers, memory.NewBufferBytes(v.bools))
	case arrow.INT64:
		buffers = append(buffers, memory.NewBufferBytes(arrow.Int64Traits.CastToBytes(v.int64s)))
	case arrow.INT32, arrow.LIST:
		buffers = append(buffers, memory.NewBufferBytes(arrow.Int32Traits.CastToBytes(v.int32s)))
	case arrow.STRING:
		buffers = append(buffers, memory.NewBufferBytes(arrow.Int32Traits.CastToBytes(v.int32s)), memory.NewBufferBytes(v.text))
	}
	var children []arrow.ArrayData
	for _, child := range v.children {
		data, err := child.data()
		if err != nil {
			return nil, err
		}
		children = append(children, data)
	}
	return array.NewData(v.field.Type, v.length, buffers, children, v.nulls, 0), *v.err
}
