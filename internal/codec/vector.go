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

// vector gathers the entries of one field, in Arrow's memory layout but for the bools. By its kind, entry i is:
//
//	BOOL    bools[i], as 0 or 1
//	INT32   int32s[i]
//	INT64   int64s[i]
//	STRING  the bytes of text from int32s[i] to int32s[i+1]
//	LIST    the entries of its one child from int32s[i] to int32s[i+1]
//	STRUCT  entry i of each child
//
// A null has its bit cleared in valid, and keeps its place as a zero, an empty text or an empty list.
type vector struct {
	field  arrow.Field
	kind   arrow.Type
	isItem bool // of a list

	length   int
	nulls    int
	valid    []byte // it may stop after the last null
	bools    []byte
	int64s   []int64
	int32s   []int32
	text     []byte
	children []*vector

	columnName string
	err        *error // its table's
}

func newVector(field arrow.Field, columnName string, err *error) *vector {
	v := &vector{field: field, kind: field.Type.ID(), columnName: columnName, err: err}
	if nested, ok := field.Type.(arrow.NestedType); ok {
		for _, inner := range nested.Fields() {
			child := newVector(inner, columnName, err)
			child.isItem = v.kind == arrow.LIST
			v.children = append(v.children, child)
		}
	}
	v.reset()
	return v
}

func (v *vector) reset() {
	v.length = 0
	v.nulls = 0
	v.valid = v.valid[:0]
	v.bools = v.bools[:0]
	v.int64s = v.int64s[:0]
	v.int32s = v.int32s[:0]
	v.text = v.text[:0]
	if v.kind == arrow.STRING || v.kind == arrow.LIST {
		v.int32s = append(v.int32s, 0)
	}
	for _, child := range v.children {
		child.reset()
	}
}

// isOptional reports whether Parquet's schema allows a null here, which it has always done for the items of lists.
func (v *vector) isOptional() bool { return v.field.Nullable || v.isItem }

// items returns the vector of all the items of a vector of lists.
func (v *vector) items() *vector { return v.children[0] }

// leafPaths returns the way down from v to each vector that has no children.
func (v *vector) leafPaths() (paths [][]*vector) {
	if v.children == nil {
		return [][]*vector{{v}}
	}
	for _, child := range v.children {
		for _, below := range child.leafPaths() {
			paths = append(paths, slices.Concat([]*vector{v}, below))
		}
	}
	return paths
}

func (v *vector) isNull(i int) bool { return i/8 < len(v.valid) && !hasBit(v.valid, i) }

// extent returns where entry i is in the text, or among the items.
func (v *vector) extent(i int) (from, to int) { return int(v.int32s[i]), int(v.int32s[i+1]) }

func (v *vector) isEmptyList(i int) bool { return v.int32s[i] == v.int32s[i+1] }

// allListsHaveItems is false if one is null, too.
func (v *vector) allListsHaveItems() bool {
	for i := range v.length {
		if v.isEmptyList(i) {
			return false
		}
	}
	return true
}

func (v *vector) addBool(value bool) {
	var bit byte
	if value {
		bit = 1
	}
	v.bools = append(v.bools, bit)
	v.length++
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
		v.text, _ = value.AppendText(v.text) // which never fails
		v.endText()
		return
	}
	word, fits := value.Int64()
	if !fits && *v.err == nil {
		*v.err = fault.Inputf("%s does not fit in the int64 column %s; set output.integers to text, to store exact decimal text",
			phrase.Clip(value.String(), 60), v.columnName)
	}
	v.addInt64(word)
}

// endText ends an entry whose bytes have been added to the text.
func (v *vector) endText() { v.addInt32(len(v.text)) }

// endList ends an entry whose items have been added to the child.
func (v *vector) endList() { v.addInt32(v.items().length) }

// addEmpty adds an empty list or text.
func (v *vector) addEmpty() { v.addInt32(int(v.int32s[v.length])) }

func (v *vector) addNull() {
	if !v.field.Nullable { // as in a damaged file
		*v.err = fmt.Errorf("the column %s cannot be null", v.columnName)
	}
	switch v.kind {
	case arrow.BOOL:
		v.addBool(false)
	case arrow.INT64:
		v.addInt64(0)
	default:
		v.addEmpty()
	}
	v.valid = growOnes(v.valid, v.length)
	clearBit(v.valid, v.length-1)
	v.nulls++
}

// size returns about how many bytes the vector holds.
func (v *vector) size() int {
	size := 8*len(v.int64s) + 4*len(v.int32s) + len(v.text)
	for _, child := range v.children {
		size += child.size()
	}
	return size
}

// array returns a view of the entries, which is valid until reset.
func (v *vector) array() arrow.Array { return array.MakeFromData(v.data()) }

func (v *vector) data() arrow.ArrayData {
	var valid *memory.Buffer
	if v.nulls > 0 {
		v.valid = growOnes(v.valid, v.length+1) // with a spare bit, as Arrow parts have always had
		valid = memory.NewBufferBytes(v.valid)
	}
	buffers := []*memory.Buffer{valid}
	for _, bytes := range v.valueBuffers() {
		buffers = append(buffers, memory.NewBufferBytes(bytes))
	}
	var children []arrow.ArrayData
	for _, child := range v.children {
		children = append(children, child.data())
	}
	return array.NewData(v.field.Type, v.length, buffers, children, v.nulls, 0)
}

func (v *vector) valueBuffers() [][]byte {
	switch v.kind {
	case arrow.BOOL:
		return [][]byte{appendBits(nil, v.bools)}
	case arrow.INT64:
		return [][]byte{arrow.Int64Traits.CastToBytes(v.int64s)}
	case arrow.INT32, arrow.LIST:
		return [][]byte{arrow.Int32Traits.CastToBytes(v.int32s)}
	case arrow.STRING:
		return [][]byte{arrow.Int32Traits.CastToBytes(v.int32s), v.text}
	}
	return nil
}

// Bits fill a byte from its low end, in Arrow and in Parquet.

func hasBit(bits []byte, i int) bool { return bits[uint(i)/8]&(1<<(uint(i)%8)) != 0 }

func clearBit(bits []byte, i int) { bits[uint(i)/8] &^= 1 << (uint(i) % 8) }

// growOnes adds bits that are 1, until there are at least count.
func growOnes(bits []byte, count int) []byte {
	for 8*len(bits) < count {
		bits = append(bits, 0xff)
	}
	return bits
}
