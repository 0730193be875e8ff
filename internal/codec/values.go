package codec

import (
	"encoding/binary"
	"slices"
	"unsafe"
)

// This file writes the values of a page, in the encodings of parquet-format's Encodings.md.
// Arrow v15's own encoders take several times as long, and lose values of long lists.
// Every number of a fixed size is little-endian, and bits fill a byte from its low end.

// appendPlain writes each integer in its 4 or 8 bytes.
func appendPlain[T int32 | int64](page []byte, values []T) []byte {
	size := int(unsafe.Sizeof(T(0)))
	page = slices.Grow(page, len(values)*size+8)
	for _, v := range values {
		page = appendLowBytes(page, uint64(v), size)
	}
	return page
}

func appendLowBytes(data []byte, value uint64, count int) []byte {
	return binary.LittleEndian.AppendUint64(data, value)[:len(data)+count]
}

// appendText writes plain text, which is its length in 4 bytes and then its bytes.
func appendText(page, text []byte) []byte {
	page = binary.LittleEndian.AppendUint32(page, uint32(len(text)))
	return append(page, text...)
}

// appendBits writes plain bools, which are a bit each. The values are 0 or 1.
func appendBits(page, values []byte) []byte {
	const gather = 0x0102040810204080 // multiplying by it moves the low bit of byte i to bit 56 + i
	for len(values) > 0 {
		var eight [8]byte
		taken := copy(eight[:], values)
		values = values[taken:]
		gathered := binary.LittleEndian.Uint64(eight[:]) * gather
		page = append(page, byte(gathered>>56))
	}
	return page
}

// appendConsecutive writes first, first + 1, … as DELTA_BINARY_PACKED, which is:
//
//	header  the values in a block, the miniblocks in a block, the count of values, and the first value
//	block   its least delta, the width in bits of each miniblock, and the deltas less the least
//
// Here every delta is 1, so every width is 0 and the deltas take no room.
func appendConsecutive(page []byte, first int64, count int) []byte {
	const blockValues, miniblocks = 128, 4
	page = binary.AppendUvarint(page, blockValues)
	page = binary.AppendUvarint(page, miniblocks)
	page = binary.AppendUvarint(page, uint64(count))
	page = binary.AppendVarint(page, first)
	for done := 1; done < count; done += blockValues {
		page = binary.AppendVarint(page, 1)
		page = append(page, make([]byte, miniblocks)...)
	}
	return page
}

// Levels and indices are in the hybrid encoding, which is a series of runs. Each starts with a varint, whose low bit
// says whether there follows one value to be repeated, in whole bytes, or groups of eight values, packed in bits.

func appendRepeatHeader(page []byte, count int) []byte {
	return binary.AppendUvarint(page, uint64(count)<<1)
}

func appendPackedHeader(page []byte, groups int) []byte {
	return binary.AppendUvarint(page, uint64(groups)<<1|1)
}

// A page of indices into the dictionary is their width in bits, as a byte, and then one run.

// appendRun writes one index so many times.
func appendRun(page []byte, index uint16, count int) []byte {
	const width = 16
	page = append(page, width)
	page = appendRepeatHeader(page, count)
	return binary.LittleEndian.AppendUint16(page, index)
}

// appendIndices writes each value less base, which must be at most lastIndex. Their width is a power
// of two, so that none straddles a byte, which the compressor codes far better.
func appendIndices[T int32 | int64](page []byte, values []T, base T, lastIndex int) []byte {
	width := 1
	for lastIndex >= 1<<width {
		width *= 2
	}
	groups := (len(values) + 7) / 8
	page = append(page, byte(width))
	page = appendPackedHeader(page, groups)
	start := len(page)
	page = append(page, make([]byte, groups*width)...)
	packed := page[start:]
	switch width {
	case 16:
		for i, v := range values {
			binary.LittleEndian.PutUint16(packed[2*i:], uint16(v-base))
		}
	case 8:
		packed = packed[:len(values)] // which spares the loop its bounds checks
		for i, v := range values {
			packed[i] = byte(v - base)
		}
	default:
		for i, v := range values {
			bit := uint(i * width)
			packed[bit/8] |= byte(v-base) << (bit % 8)
		}
	}
	return page
}
