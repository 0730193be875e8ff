package codec

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/apache/arrow/go/v15/parquet/compress"
	"github.com/klauspost/compress/zstd"

	kit "conesweep/internal/testkit"
)

func randomBytes(random *rand.Rand, count, symbols int) []byte {
	data := make([]byte, count)
	for i := range data {
		data[i] = byte(random.IntN(symbols))
	}
	return data
}

func TestFramesOfLiteralsAreZstd(t *testing.T) {
	decoder, err := zstd.NewReader(nil)
	kit.Must(t, err)
	random := rand.New(rand.NewPCG(8, 0))
	c := newCompressor(compress.Codecs.Zstd)
	section := func(least int) []byte {
		count := least + random.IntN([]int{1, 70, 2000, 300_000}[random.IntN(4)])
		return randomBytes(random, count, []int{1, 2, 9, 256}[random.IntN(4)])
	}
	for range 200 {
		levels, indices := section(0), section(1)
		got, err := decoder.DecodeAll(c.appendLiteralFrame(nil, levels, indices), nil)
		kit.Must(t, err)
		kit.Equal(t, "the frame has its bytes", bytes.Equal(got, slices.Concat(levels, indices)), true)
	}
}

func TestABlockIsCodedOnlyIfThatShrinksIt(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 0))
	c := newCompressor(compress.Codecs.Zstd)
	for symbols := 2; symbols < 256; symbols++ {
		for _, count := range []int{63, 64, 200} {
			block := c.appendBlock(nil, randomBytes(random, count, symbols))
			isCoded := block[0]&compressedBlock != 0
			kit.Equal(t, "a coded block is shorter", isCoded, len(block) < blockHeaderBytes+count)
			if symbols == 2 {
				kit.Equal(t, "a block of 64 bytes is worth coding", isCoded, count >= 64)
			}
		}
	}
}

func TestAChunkSearchesForMatchesOnlyIfItsFirstIndicesHaveMany(t *testing.T) {
	random := rand.New(rand.NewPCG(10, 0))
	c := newCompressor(compress.Codecs.Zstd)
	levels := make([]byte, 100)
	noise := randomBytes(random, sampleBytes, 16)
	periodic := bytes.Repeat(noise[:500], 200)
	compressed := func(indices []byte, chosen method) (method, bool) {
		page := slices.Concat(levels, indices)
		got := c.compressIndices(nil, page, len(levels), &chosen)
		return chosen, bytes.Equal(got, c.compress(nil, page))
	}
	for _, test := range []struct {
		name          string
		indices       []byte
		before, after method
	}{
		{"noise", noise, untried, literalsOnly},
		{"periodic", periodic, untried, withMatches},
		{"periodic after the sample", slices.Concat(noise, periodic), untried, literalsOnly},
		{"too few to tell", noise[:63], untried, untried},
		{"just enough", noise[:64], untried, literalsOnly},
		{"chosen already", noise, withMatches, withMatches},
	} {
		chosen, searched := compressed(test.indices, test.before)
		kit.Equal(t, test.name, []any{chosen, searched}, []any{test.after, test.after == withMatches})
	}
}
