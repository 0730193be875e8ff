package codec

import (
	"bytes"
	"math"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/parquet"
)

// chunk is one leaf of a column, in the row group that is being gathered. It chooses how each page is encoded.
type chunk struct {
	path      []*vector // from the column down to the leaf
	leaf      *vector
	lists     int     // on that path
	innermost *vector // of those lists, or nil

	pages []span
	chunkState
}

// chunkState starts again with each row group.
type chunkState struct {
	items             int64 // which are the values, the nulls and the empty lists
	values            int64
	uncompressedBytes int64
	bounds            bounds

	dictionary dictionary
	hasDeltas  bool
	method     method
}

func newChunk(path []*vector) *chunk {
	c := &chunk{path: path, leaf: path[len(path)-1]}
	for _, v := range path {
		if v.kind == arrow.LIST {
			c.innermost = v
			c.lists++
		}
	}
	return c
}

func (c *chunk) reset() {
	c.pages = c.pages[:0]
	c.chunkState = chunkState{bounds: bounds{least: math.MaxInt64, greatest: math.MinInt64}}
}

// sharesLevelsWith is true of two plain fields of the structs in one list, as no field of ours is optional.
func (c *chunk) sharesLevelsWith(other *chunk) bool {
	if other == nil || c.innermost == nil {
		return false
	}
	return c.innermost == other.innermost
}

// appendValues encodes those of the leaf that are not null. It may reorder the leaf.
func (c *chunk) appendValues(page []byte) ([]byte, parquet.Encoding) {
	v := c.leaf
	c.values += int64(v.length - v.nulls)
	switch v.kind {
	case arrow.INT64:
		return appendIntegers(c, page, withoutNulls(v, v.int64s))
	case arrow.INT32:
		return appendIntegers(c, page, withoutNulls(v, v.int32s))
	case arrow.BOOL:
		return c.appendBools(page), parquet.Encodings.Plain
	}
	return c.appendTexts(page), parquet.Encodings.Plain
}

func withoutNulls[T any](v *vector, values []T) []T {
	if v.nulls == 0 {
		return values
	}
	kept := values[:0]
	for i, value := range values {
		if !v.isNull(i) {
			kept = append(kept, value)
		}
	}
	return kept
}

func (c *chunk) appendBools(page []byte) []byte {
	bools := withoutNulls(c.leaf, c.leaf.bools)
	for value := range int64(2) {
		if bytes.Contains(bools, []byte{byte(value)}) {
			c.bounds.include(value, value)
		}
	}
	return appendBits(page, bools)
}

func (c *chunk) appendTexts(page []byte) []byte {
	v := c.leaf
	for i := range v.length {
		if v.isNull(i) {
			continue
		}
		from, to := v.extent(i)
		page = appendText(page, v.text[from:to])
		c.bounds.includeText(v.text[from:to])
	}
	return page
}

// appendIntegers takes the first encoding that suits the page: deltas, the dictionary, or plain values.
func appendIntegers[T int32 | int64](c *chunk, page []byte, values []T) ([]byte, parquet.Encoding) {
	d := &c.dictionary
	if len(values) == 0 {
		d.closed = true
		return page, parquet.Encodings.Plain
	}
	low, high := extremes(values)
	c.bounds.include(low, high)
	if c.allowsDeltas() && areConsecutive(values) {
		d.closed = true
		c.hasDeltas = true
		return appendConsecutive(page, low, len(values)), parquet.Encodings.DeltaBinaryPacked
	}
	if !d.cover(low, high, len(values)) {
		d.closed = true
		return appendPlain(page, values), parquet.Encodings.Plain
	}
	lastIndex := int(high - d.base)
	if low == high {
		return appendRun(page, uint16(lastIndex), len(values)), parquet.Encodings.RLEDict
	}
	return appendIndices(page, values, T(d.base), lastIndex), parquet.Encodings.RLEDict
}

// allowsDeltas keeps them out of a chunk that has a dictionary, and out of one with levels, where Arrow v15 misreads them.
func (c *chunk) allowsDeltas() bool { return !c.hasDictionary() && !hasLevels(c.path) }

// areConsecutive is mostly true of ids. It is false for so few values that a dictionary serves as well.
func areConsecutive[T int32 | int64](values []T) bool {
	for i := 1; i < len(values); i++ {
		overflowed := values[i] < values[i-1]
		if values[i] != values[i-1]+1 || overflowed {
			return false
		}
	}
	return len(values) > smallDictionary
}

func (c *chunk) hasDictionary() bool { return c.dictionary.entries > 0 }

func (c *chunk) appendDictionary(page []byte) []byte {
	for i := range c.dictionary.entries {
		page = c.appendOne(page, c.dictionary.base+i)
	}
	return page
}

// appendOne writes an integer or a bool as a dictionary or a statistic has it.
func (c *chunk) appendOne(page []byte, v int64) []byte {
	switch c.leaf.kind {
	case arrow.BOOL:
		return append(page, byte(v))
	case arrow.INT32:
		return appendPlain(page, []int32{int32(v)})
	}
	return appendPlain(page, []int64{v})
}
