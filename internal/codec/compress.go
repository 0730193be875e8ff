package codec

import (
	"github.com/apache/arrow/go/v15/parquet/compress"
	"github.com/klauspost/compress/huff0"
	"github.com/klauspost/compress/zstd"
)

// compressor is for one goroutine. Arrow's own zstd codec builds an encoder for each CPU, for every page.
type compressor struct {
	compression compress.Compression
	zstd        *zstd.Encoder
	huffman     huff0.Scratch
}

func newCompressor(compression compress.Compression) *compressor {
	encoder, _ := zstd.NewWriter(nil, // these options are all valid, so there is no error
		zstd.WithZeroFrames(true),
		zstd.WithEncoderLevel(zstd.SpeedFastest),
		zstd.WithAllLitEntropyCompression(true),
		zstd.WithEncoderConcurrency(1),
		zstd.WithEncoderCRC(false), // parts have a SHA-256
		zstd.WithWindowSize(1<<19),
	)
	return &compressor{compression: compression, zstd: encoder, huffman: huff0.Scratch{Reuse: huff0.ReusePolicyNone}}
}

// compress writes over the memory of dst.
func (c *compressor) compress(dst, page []byte) []byte {
	switch c.compression {
	case compress.Codecs.Uncompressed:
		return append(dst[:0], page...)
	case compress.Codecs.Zstd:
		return c.zstd.EncodeAll(page, dst[:0])
	}
	const quickestLevel = 1
	library, _ := compress.GetCodec(c.compression) // Arrow has every one that a config may name
	return library.EncodeLevel(dst[:cap(dst)], page, quickestLevel)
}

// method is how zstd takes a chunk's pages of indices. In most columns its search for matches takes
// most of its time and gains little, so a chunk tries both ways on a sample of its first indices.
type method uint8

const (
	untried method = iota
	withMatches
	literalsOnly
)

const sampleBytes = 8 << 10

// compressIndices is compress for a page whose indices start after its levels. It chooses the method, if that is untried.
func (c *compressor) compressIndices(dst, page []byte, levelBytes int, chosen *method) []byte {
	if c.compression != compress.Codecs.Zstd {
		return c.compress(dst, page)
	}
	levels, indices := page[:levelBytes], page[levelBytes:]
	if *chosen == untried && len(indices) >= minCodedBytes {
		*chosen = c.chooseMethod(dst, indices[:min(len(indices), sampleBytes)])
	}
	if *chosen == withMatches {
		return c.compress(dst, page)
	}
	return c.appendLiteralFrame(dst[:0], levels, indices)
}

// chooseMethod takes matches only if they save two fifths.
func (c *compressor) chooseMethod(scratch, sample []byte) method {
	matchedBytes := len(c.compress(scratch, sample))
	literalBytes := len(c.appendLiteralFrame(scratch[:0], nil, sample))
	if 5*matchedBytes < 3*literalBytes {
		return withMatches
	}
	return literalsOnly
}
