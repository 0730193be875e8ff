package codec

import (
	"encoding/binary"
	"slices"

	"github.com/apache/arrow/go/v15/parquet/compress"
	"github.com/klauspost/compress/huff0"
	"github.com/klauspost/compress/zstd"
)

// method is how the pages of one chunk are compressed with zstd.
type method uint8

const (
	untried method = iota
	withMatches
	literalsOnly
)

// minCoded bytes or more may be worth coding.
const minCoded = 64

// compressor is for one goroutine. Arrow's own zstd codec builds an encoder for each CPU, for every page.
type compressor struct {
	codec   compress.Compression
	zstd    *zstd.Encoder
	huffman huff0.Scratch
}

func newCompressor(codec compress.Compression) *compressor {
	// These options are all valid, so there is no error. Parts have a SHA-256, so pages need no CRC.
	encoder, _ := zstd.NewWriter(nil, zstd.WithZeroFrames(true), zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithAllLitEntropyCompression(true),
		zstd.WithEncoderConcurrency(1), zstd.WithEncoderCRC(false), zstd.WithWindowSize(1<<19))
	return &compressor{codec: codec, zstd: encoder, huffman: huff0.Scratch{Reuse: huff0.ReusePolicyNone}}
}

// compress writes over the memory of dst.
func (c *compressor) compress(dst, page []byte) []byte {
	switch c.codec {
	case compress.Codecs.Uncompressed:
		return append(dst[:0], page...)
	case compress.Codecs.Zstd:
		return c.zstd.EncodeAll(page, dst[:0])
	}
	arrows, _ := compress.GetCodec(c.codec)
	return arrows.EncodeLevel(dst[:cap(dst)], page, 1)
}

// compressIndices is compress for a page whose indices start after its levels. In most columns the search
// for matches takes most of zstd's time and gains little, so a chunk tries both ways on its first indices.
func (c *compressor) compressIndices(dst, page []byte, levels int, chosen *method) []byte {
	if c.codec != compress.Codecs.Zstd {
		*chosen = withMatches
	}
	if sample := page[levels:min(len(page), levels+8<<10)]; *chosen == untried && len(sample) >= minCoded {
		dst = c.compress(dst, sample)
		matched := len(dst)
		if dst, *chosen = c.appendLiterals(dst[:0], nil, sample), literalsOnly; 5*matched < 3*len(dst) {
			*chosen = withMatches
		}
	}
	if *chosen == withMatches {
		return c.compress(dst, page)
	}
	return c.appendLiterals(dst[:0], page[:levels], page[levels:])
}

// appendLiterals writes a zstd frame (RFC 8878, 3.1.1) whose blocks have Huffman-coded
// literals and no sequences. The zstd package has no level that does so.
func (c *compressor) appendLiterals(frame []byte, first, second []byte) []byte {
	const (
		magic, oneSegmentWithSize = 0xFD2FB528, 0xA0
		maxBlock                  = 1 << 17
		compressedBlock, last     = 2 << 1, 1 // and a raw one is 0
		huffmanInFourStreams      = 2 | 3<<2
		overhead                  = 6 // the literals' header, and the count of sequences
	)
	appendBytes := func(count int, value int) {
		frame = binary.LittleEndian.AppendUint64(frame, uint64(value))[:len(frame)+count]
	}
	appendBytes(5, magic|oneSegmentWithSize<<32)
	appendBytes(4, len(first)+len(second))
	var header int
	for _, section := range [][]byte{first, second} {
		for block := range slices.Chunk(section, maxBlock) {
			header = len(frame)
			coded, _, err := huff0.Compress4X(block, &c.huffman)
			if err != nil || len(block) < minCoded || len(coded)+overhead >= len(block) {
				appendBytes(3, len(block)<<3)
				frame = append(frame, block...)
				continue
			}
			appendBytes(3, (len(coded)+overhead)<<3|compressedBlock)
			appendBytes(5, huffmanInFourStreams|len(block)<<4|len(coded)<<22)
			frame = append(append(frame, coded...), 0)
		}
	}
	frame[header] |= last
	return frame
}
