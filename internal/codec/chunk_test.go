package codec

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/parquet"

	kit "conesweep/internal/testkit"
)

// These choices change only a file's size, so reading it back does not test them.

// choicesFor says how each page of a chunk is encoded, and what dictionary the chunk ends with.
func choicesFor(nullable bool, pages ...[]int64) (choices string) {
	v := newVector(arrow.Field{Type: int64Type, Nullable: nullable}, "x", new(error))
	c := newChunk([]*vector{v})
	c.reset()
	for _, values := range pages {
		v.reset()
		for _, value := range values {
			v.addInt64(value)
		}
		page, encoding := c.appendValues(nil)
		switch {
		case encoding == parquet.Encodings.Plain:
			choices += "plain "
		case encoding == parquet.Encodings.DeltaBinaryPacked:
			choices += "deltas "
		case page[1]&1 == 0:
			choices += "run "
		default:
			choices += fmt.Sprintf("%d-bit ", page[0])
		}
	}
	if !c.hasDictionary() {
		return choices + "and none"
	}
	return fmt.Sprintf("%sand %d from %d", choices, c.dictionary.entries, c.dictionary.base)
}

func counting(first int64, count int) []int64 {
	values := make([]int64, count)
	for i := range values {
		values[i] = first + int64(i)
	}
	return values
}

func TestEachPageTakesTheEncodingThatSuitsIt(t *testing.T) {
	long := func(count int, high int64) []int64 { return append(make([]int64, count-1), high) }
	for want, pages := range map[string][][]int64{
		"run and 8 from 0":                         {{7, 7}},
		"1-bit 2-bit 2-bit 4-bit and 5 from 0":     {{0, 1}, {0, 2}, {3, 0}, {4, 0}},
		"4-bit 8-bit 8-bit 1-bit and 256 from 0":   {{15, 1}, {16, 0}, {255, 0}, {0, 1}},
		"8-bit and 256 from 1":                     {{1, 256}},
		"4-bit plain and 9 from -3":                {{-3, 5}, {-4}},
		"plain plain and none":                     {{0, 256}, {0, 1}},
		"run plain plain and 2 from 0":             {{1}, {}, {1}},
		"16-bit 16-bit plain and 300 from 0":       {long(1200, 299), {0, 299}, {0, 300}},
		"plain and none":                           {long(1200, 300)},
		"16-bit plain and 65536 from 0":            {long(300_000, 65_535), long(300_000, 65_536)},
		"run plain and 1 from 9223372036854775807": {{math.MaxInt64}, {math.MinInt64}},
		"deltas plain deltas and none":             {counting(5, 257), {1}, counting(-9, 300)},
		"8-bit plain and 256 from 0":               {counting(0, 256), counting(0, 257)},
		"plain plain plain and none":               {{0, 999}, counting(math.MaxInt64-9, 300), append(counting(0, 300), 301)},
	} {
		kit.Equal(t, "choices", choicesFor(false, pages...), want)
	}
	kit.Equal(t, "with levels", choicesFor(true, counting(0, 300)), "plain and none")
}

func TestDeltasHaveABlockForEach128AfterTheFirstValue(t *testing.T) {
	header := []byte{0x80, 1, 4}
	block := []byte{2, 0, 0, 0, 0}
	kit.Equal(t, "257", appendConsecutive(nil, -2, 257), slices.Concat(header, []byte{0x81, 2, 3}, block, block))
	kit.Equal(t, "258", appendConsecutive(nil, 2, 258), slices.Concat(header, []byte{0x82, 2, 4}, block, block, block))
}

func TestIndicesFillWholeGroupsOfEight(t *testing.T) {
	values := []int32{11, 10, 13, 12, 10, 10, 10, 11, 13}
	kit.Equal(t, "eight", appendIndices(nil, values[:8], 10, 3), []byte{2, 1<<1 | 1, 0b10_11_00_01, 0b01_00_00_00})
	kit.Equal(t, "nine", appendIndices(nil, values, 10, 3), []byte{2, 2<<1 | 1, 0b10_11_00_01, 0b01_00_00_00, 0b11, 0})
}

// The first case is the example in levels.go.
func TestLevels(t *testing.T) {
	encoded := func(v *vector, lists int) []byte { return new(levels).encode(nil, v.leafPaths()[0], lists) }
	withLength := func(runs ...byte) []byte { return append([]byte{byte(len(runs)), 0, 0, 0}, runs...) }
	repeated := func(count int) byte { return byte(count << 1) }
	const oneGroupOfBits = 1<<1 | 1

	list := newVector(arrow.Field{Type: listOf(int64Type), Nullable: true}, "x", new(error))
	list.addValue(integers(7, 8))
	list.addNull()
	list.addValue(integers())
	kit.Equal(t, "a list", encoded(list, 1), slices.Concat(
		withLength(oneGroupOfBits, 0b1111_0010),
		withLength(repeated(2), 3, repeated(1), 0, repeated(1), 1)))

	list.reset()
	list.addValue(integers(1, 2, 3, 4, 5))
	list.addValue(integers(6, 7, 8))
	kit.Equal(t, "full lists", encoded(list, 1), slices.Concat(withLength(oneGroupOfBits, 0b1101_1110), withLength(repeated(8), 3)))

	// The rows are [[1, 2], [], [3]] and [[4]].
	nested := newVector(arrow.Field{Type: listOf(listOf(int64Type))}, "x", new(error))
	nested.items().addValue(integers(1, 2))
	nested.items().addValue(integers())
	nested.items().addValue(integers(3))
	nested.endList()
	nested.items().addValue(integers(4))
	nested.endList()
	kit.Equal(t, "lists of lists", encoded(nested, 2), slices.Concat(
		withLength(repeated(1), 0, repeated(1), 2, repeated(2), 1, repeated(1), 0),
		withLength(repeated(2), 4, repeated(1), 2, repeated(2), 4)))
}
