package codec

import (
	"bytes"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/parquet/metadata"
)

// Readers skip the row groups whose statistics rule out a query, so a wrong statistic loses rows in silence.

// maxTextBound is the longest text that goes in the footer, in bytes.
const maxTextBound = 4096

// bounds are the least and the greatest value in all the pages of a chunk.
type bounds struct {
	least, greatest         int64  // of integers, or of bools as 0 and 1
	leastText, greatestText []byte // in the order of bytes, which is Parquet's; no text of ours is empty
}

func (b *bounds) include(low, high int64) {
	b.least = min(b.least, low)
	b.greatest = max(b.greatest, high)
}

func (b *bounds) includeText(text []byte) {
	if b.leastText == nil || bytes.Compare(text, b.leastText) < 0 {
		b.leastText = append(b.leastText[:0], text...)
	}
	if bytes.Compare(text, b.greatestText) > 0 {
		b.greatestText = append(b.greatestText[:0], text...)
	}
}

// extremes returns the least and the greatest of some values. It makes one comparison for a value between those
// found so far, as nearly all are: without signs, v − low is more than the spread whether v is above or below them.
func extremes[T int32 | int64](values []T) (low, high int64) {
	low = int64(values[0])
	high = low
	var spread uint64
	for _, v := range values {
		if uint64(v)-uint64(low) > spread {
			low = min(low, int64(v))
			high = max(high, int64(v))
			spread = uint64(high) - uint64(low)
		}
	}
	return low, high
}

// statistics keeps the memory of the text's bounds, which reset therefore does not reuse.
func (c *chunk) statistics() (s metadata.EncodedStatistics) {
	s.SetNullCount(c.items - c.values)
	if c.values == 0 {
		return s
	}
	b := &c.bounds
	if c.leaf.kind != arrow.STRING {
		s.SetMin(c.appendOne(nil, b.least))
		s.SetMax(c.appendOne(nil, b.greatest))
		s.Signed = c.leaf.kind != arrow.BOOL
		return s
	}
	if max(len(b.leastText), len(b.greatestText)) <= maxTextBound {
		s.SetMin(b.leastText)
		s.SetMax(b.greatestText)
	}
	return s
}
