package codec

import (
	"slices"

	"github.com/klauspost/compress/huff0"
)

// This file writes zstd frames (RFC 8878, 3.1.1) that have Huffman-coded literals and no matches.
// The zstd package has no level that does so. Fields are little-endian, and are listed from the low bits up.
//
//	frame            magic number (4 bytes), descriptor (1), size of the content (4), blocks
//	block            header (3 bytes), and then either the raw bytes, or literals and a count of 0 sequences (1)
//	block header     whether it is the last (1 bit), type (2), size of the rest of the block (21)
//	literals         header (5 bytes), Huffman table and four streams
//	literals header  type (2 bits), format of the sizes (2), size when decoded (18), size as coded (18)
const (
	zstdMagic          = 0xFD2FB528
	oneSegmentWithSize = 0xA0 // the descriptor: no window, and the content's size in 4 bytes
	maxBlockBytes      = 1 << 17

	lastBlock        = 1
	rawBlock         = 0 << 1
	compressedBlock  = 2 << 1
	blockHeaderBytes = 3

	huffmanLiterals     = 2
	fourStreams18Bits   = 3 << 2
	literalsHeaderBytes = 5
	noSequences         = 0
)

// minCodedBytes or more may be worth coding.
const minCodedBytes = 64

// appendLiteralFrame writes the levels and then the indices, which are not empty. They go in
// separate blocks, so that each has a Huffman code of its own.
func (c *compressor) appendLiteralFrame(frame, levels, indices []byte) []byte {
	frame = appendLowBytes(frame, zstdMagic, 4)
	frame = append(frame, oneSegmentWithSize)
	frame = appendLowBytes(frame, uint64(len(levels)+len(indices)), 4)
	var blockStart int
	for _, section := range [][]byte{levels, indices} {
		for block := range slices.Chunk(section, maxBlockBytes) {
			blockStart = len(frame)
			frame = c.appendBlock(frame, block)
		}
	}
	frame[blockStart] |= lastBlock
	return frame
}

func (c *compressor) appendBlock(frame, block []byte) []byte {
	if len(block) < minCodedBytes {
		return appendRawBlock(frame, block)
	}
	coded, _, err := huff0.Compress4X(block, &c.huffman)
	size := literalsHeaderBytes + len(coded) + 1
	if err != nil || size >= len(block) { // the error says that it has one symbol only, or would not shrink
		return appendRawBlock(frame, block)
	}
	literalsHeader := huffmanLiterals | fourStreams18Bits | uint64(len(block))<<4 | uint64(len(coded))<<22
	frame = appendLowBytes(frame, compressedBlock|uint64(size)<<3, blockHeaderBytes)
	frame = appendLowBytes(frame, literalsHeader, literalsHeaderBytes)
	frame = append(frame, coded...)
	return append(frame, noSequences)
}

func appendRawBlock(frame, block []byte) []byte {
	frame = appendLowBytes(frame, rawBlock|uint64(len(block))<<3, blockHeaderBytes)
	return append(frame, block...)
}
