package codec

import (
	"fmt"
	"slices"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/array"
	"github.com/apache/arrow/go/v15/arrow/memory"

	"conesweep/exact"
	"conesweep/internal/fault"
	"conesweep/internal/phrase"
)

// vector gathers the values of one field, in Arrow's memory layout but for the bools.
type vector struct {
	field    arrow.Field
	kind     arrow.Type
	isItem   bool // of a list
	length   int
	nulls    int
	valid    []byte // a bit for each value
	bools    []byte // a byte for each
	int64s   []int64
	int32s   []int32 // or the offsets of text or of a list
	text     []byte
	children []*vector
	column   string
	err      *error // shared by a table
}

func newVector(field arrow.Field, column string, err *error) *vector {
	v := &vector{field: field, kind: field.Type.ID(), column: column, err: err}
	if nested, ok := field.Type.(arrow.NestedType); ok {
		for _, child := range nested.Fields() {
			v.children = append(v.children, newVector(child, column, err))
			v.children[len(v.children)-1].isItem = v.kind == arrow.LIST
		}
	}
	v.reset()
	return v
}

// optional is 1 if Parquet's schema allows a null here, which it has always done for the items of lists.
func (v *vector) optional() int {
	if v.field.Nullable || v.isItem {
		return 1
	}
	return 0
}

func (v *vector) isNull(index int) bool {
	return index/8 < len(v.valid) && v.valid[index/8]>>(index%8)&1 == 0
}

func (v *vector) hasEmptyList() bool {
	for i := 1; i < len(v.int32s); i++ {
		if v.int32s[i] == v.int32s[i-1] {
			return true
		}
	}
	return false
}

// leaves returns the path to each vector that has no children, after the path to v's parent.
func (v *vector) leaves(above []*vector) (paths [][]*vector) {
	path := append(slices.Clip(above), v)
	if v.children == nil {
		return [][]*vector{path}
	}
	for _, child := range v.children {
		paths = append(paths, child.leaves(path)...)
	}
	return paths
}

func (v *vector) reset() {
	v.length, v.nulls = 0, 0
	v.valid, v.bools, v.int64s, v.int32s = v.valid[:0], v.bools[:0], v.int64s[:0], v.int32s[:0]
	v.text = v.text[:0]
	if v.kind == arrow.STRING || v.kind == arrow.LIST {
		v.int32s = append(v.int32s, 0)
	}
	for _, child := range v.children {
		child.reset()
	}
}

func (v *vector) addBool(value bool) {
	var bit byte
	if value {
		bit = 1
	}
	v.bools, v.length = append(v.bools, bit), v.length+1
}

func (v *vector) addInt32(value int) {
	v.int32s = append(v.int32s, int32(value))
	v.length++
}

func (v *vector) addInt64(value int64) {
	v.int64s = append(v.int64s, value)
	v.length++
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

// items returns the vector of all the items of a vector of lists.
func (v *vector) items() *vector { return v.children[0] }

// endList ends a list, whose items have been added to the child.
func (v *vector) endList() { v.addInt32(v.children[0].length) }

func (v *vector) addNull() {
	if !v.field.Nullable { // as in a damaged file
		*v.err = fmt.Errorf("the column %s cannot be null", v.column)
	}
	switch v.kind {
	case arrow.BOOL:
		v.bools = append(v.bools, 0)
	case arrow.INT64:
		v.int64s = append(v.int64s, 0)
	default:
		v.int32s = append(v.int32s, v.int32s[v.length])
	}
	v.growValid()
	v.valid[v.length/8] &^= 1 << (v.length % 8)
	v.nulls, v.length = v.nulls+1, v.length+1
}

// growValid gives valid a bit for every value, and the next. It is not kept up while values are present.
func (v *vector) growValid() {
	for len(v.valid) <= v.length/8 {
		v.valid = append(v.valid, 0xff)
	}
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
func (v *vector) data() arrow.ArrayData {
	buffers := []*memory.Buffer{nil}
	if v.nulls > 0 {
		v.growValid()
		buffers[0] = memory.NewBufferBytes(v.valid)
	}
	switch v.kind {
	case arrow.BOOL:
		buffers = append(buffers, memory.NewBufferBytes(appendBits(nil, v.bools)))
	case arrow.INT64:
		buffers = append(buffers, memory.NewBufferBytes(arrow.Int64Traits.CastToBytes(v.int64s)))
	case arrow.INT32, arrow.LIST:
		buffers = append(buffers, memory.NewBufferBytes(arrow.Int32Traits.CastToBytes(v.int32s)))
	case arrow.STRING:
		buffers = append(buffers, memory.NewBufferBytes(arrow.Int32Traits.CastToBytes(v.int32s)), memory.NewBufferBytes(v.text))
	}
	var children []arrow.ArrayData
	for _, child := range v.children {
		children = append(children, child.data())
	}
	return array.NewData(v.field.Type, v.length, buffers, children, v.nulls, 0)
}
