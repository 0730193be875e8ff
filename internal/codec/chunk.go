package codec

import (
	"bytes"
	"math"
	"slices"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/metadata"
)

// A dictionary is a range of integers, so that it needs no hashing. It may have
// so many entries, or a quarter as many as a page has values, within two bytes.
const (
	smallDictionary = 1 << 8
	largeDictionary = 1 << 16
	maxStatistic    = 4096 // bytes of text
)

// chunk is one leaf of a column, in the row group that is being gathered.
type chunk struct {
	path  []*vector // from the column down to the leaf
	list  *vector   // the innermost on that path, if any
	lists int
	pages []span

	chunkState
}

type chunkState struct {
	levels, values int64
	size           int64 // of the pages, were they not compressed

	base, entries int64 // of the dictionary
	plain         bool  // a page has not fitted it, and no later one tries
	hasDeltas     bool
	method        method

	least, most         int64 // of the integers or bools
	leastText, mostText []byte
}

func (c *chunk) leaf() *vector { return c.path[len(c.path)-1] }

func (c *chunk) reset() {
	c.pages = c.pages[:0]
	c.chunkState = chunkState{least: math.MaxInt64, most: math.MinInt64}
}

// appendValues encodes those of the leaf that are not null. It may reorder the leaf.
func (c *chunk) appendValues(page []byte) ([]byte, parquet.Encoding) {
	v := c.leaf()
	c.values += int64(v.length - v.nulls)
	switch v.kind {
	case arrow.INT64:
		return appendIntegers(c, page, withoutNulls(v, v.int64s))
	case arrow.INT32:
		return appendIntegers(c, page, withoutNulls(v, v.int32s))
	case arrow.BOOL:
		bools := withoutNulls(v, v.bools)
		for value := range int64(2) {
			if bytes.IndexByte(bools, byte(value)) >= 0 {
				c.least, c.most = min(c.least, value), max(c.most, value)
			}
		}
		return appendBits(page, bools), parquet.Encodings.Plain
	}
	for i := range v.length {
		if v.isNull(i) {
			continue
		}
		text := v.text[v.int32s[i]:v.int32s[i+1]]
		if page = appendText(page, text); c.leastText == nil || bytes.Compare(text, c.leastText) < 0 {
			c.leastText = append(c.leastText[:0], text...)
		}
		if bytes.Compare(text, c.mostText) > 0 {
			c.mostText = append(c.mostText[:0], text...)
		}
	}
	return page, parquet.Encodings.Plain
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

func appendIntegers[T int32 | int64](c *chunk, page []byte, values []T) ([]byte, parquet.Encoding) {
	if len(values) == 0 {
		c.plain = true
		return page, parquet.Encodings.Plain
	}
	low, high := extremes(values)
	c.least, c.most = min(c.least, int64(low)), max(c.most, int64(high))
	// Ids are mostly so. Arrow v15 reads deltas only where there are no levels.
	if c.entries == 0 && c.lists == 0 && c.leaf().optional() == 0 && areConsecutive(values) {
		c.plain, c.hasDeltas = true, true
		return appendConsecutive(page, int64(low), len(values)), parquet.Encodings.DeltaBinaryPacked
	}
	room := uint64(max(c.entries, smallDictionary, int64(min(len(values)/4, largeDictionary))))
	if c.entries == 0 {
		if c.base = int64(low); low > 0 && uint64(high) < room { // later pages may well go down to 0
			c.base = 0
		}
	}
	last := uint64(high) - uint64(c.base)
	if c.plain = c.plain || int64(low) < c.base || last >= room; c.plain {
		return appendPlain(page, values), parquet.Encodings.Plain
	}
	c.entries = max(c.entries, int64(last)+1)
	if low == high {
		return appendRun(page, uint16(last), len(values)), parquet.Encodings.RLEDict
	}
	return appendIndices(page, values, T(c.base), int(last)+1), parquet.Encodings.RLEDict
}

// extremes makes one comparison for a value that is between them, as nearly all are.
func extremes[T int32 | int64](values []T) (low, high T) {
	low, high = values[0], values[0]
	var span uint64
	for _, v := range values {
		if uint64(v)-uint64(low) > span {
			low, high = min(low, v), max(high, v)
			span = uint64(high) - uint64(low)
		}
	}
	return low, high
}

// areConsecutive is false for so few values that a dictionary serves as well.
func areConsecutive[T int32 | int64](values []T) bool {
	for i := 1; i < len(values); i++ {
		if values[i] != values[i-1]+1 || values[i] < values[i-1] {
			return false
		}
	}
	return len(values) > smallDictionary
}

// appendInteger writes one as a dictionary or a statistic has it.
func (c *chunk) appendInteger(page []byte, v int64) []byte {
	switch c.leaf().kind {
	case arrow.BOOL:
		return append(page, byte(v))
	case arrow.INT32:
		return appendPlain(page, []int32{int32(v)})
	}
	return appendPlain(page, []int64{v})
}

func (c *chunk) statistics() (s metadata.EncodedStatistics) {
	s.SetNullCount(c.levels - c.values)
	switch {
	case c.values == 0:
	case c.leaf().kind != arrow.STRING:
		s.SetMin(c.appendInteger(nil, c.least)).SetMax(c.appendInteger(nil, c.most)).Signed = c.leaf().kind != arrow.BOOL
	case max(len(c.leastText), len(c.mostText)) <= maxStatistic:
		s.SetMin(slices.Clip(c.leastText)).SetMax(slices.Clip(c.mostText))
	}
	return s
}
