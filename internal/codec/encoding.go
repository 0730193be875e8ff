package codec

import (
	"encoding/binary"
	"slices"
	"unsafe"

	"github.com/apache/arrow/go/v15/arrow"
)

// This file is all of Parquet that we encode ourselves: levels as runs, plain values, consecutive
// values, and indices into a dictionary. Each is as parquet-format's Encodings.md describes it.
// Arrow v15's own encoders take several times as long, and lose values of long lists.

// runs is levels in the RLE form of the hybrid encoding. No level here needs more than a byte.
type runs struct {
	encoded      []byte
	level, count int
}

func (r *runs) add(level, count int) {
	if level != r.level && count > 0 {
		r.flush()
		r.level = level
	}
	r.count += count
}

func (r *runs) flush() {
	if r.count > 0 {
		r.encoded, r.count = append(binary.AppendUvarint(r.encoded, uint64(r.count)<<1), byte(r.level)), 0
	}
}

// appendTo adds the levels, after their length, and empties r.
func (r *runs) appendTo(page []byte) []byte {
	r.flush()
	page = append(binary.LittleEndian.AppendUint32(page, uint32(len(r.encoded))), r.encoded...)
	r.encoded = r.encoded[:0]
	return page
}

// levels say where each value of a leaf stands in its row, and what is null or empty.
type levels struct {
	repetition, definition runs
	count                  int

	// Inside just one list, repetition is a bit for each entry, which is smaller than a run for each row.
	packed bool
	bits   []byte
}

// add describes the entries [from, to) of the first vector of a path, which is inside depth lists
// and so many defined things. The first entry repeats at the level first, and the rest at depth.
func (l *levels) add(path []*vector, from, to, first, depth, defined int) {
	v := path[0]
	present := defined + v.optional()
	switch {
	case v.kind == arrow.STRUCT:
		l.add(path[1:], from, to, first, depth, present)
	case v.kind != arrow.LIST && v.nulls == 0:
		l.put(first, depth, present, to-from)
	case l.packed && v.kind == arrow.LIST && v.nulls == 0 && !v.hasEmptyList(): // so its items are one run
		l.add(path[1:], 0, path[1].length, 1, 1, present+1)
		for _, start := range v.int32s[:v.length] {
			l.bits[start>>3] &^= 1 << (start & 7)
		}
	default:
		for i := from; i < to; i, first = i+1, depth {
			switch {
			case v.isNull(i):
				l.put(first, depth, defined, 1)
			case v.kind != arrow.LIST || v.int32s[i] == v.int32s[i+1]:
				l.put(first, depth, present, 1)
			default:
				l.add(path[1:], int(v.int32s[i]), int(v.int32s[i+1]), first, depth+1, present+1)
			}
		}
	}
}

func (l *levels) put(first, rest, defined, count int) {
	if l.packed {
		for len(l.bits)*8 < l.count+count {
			l.bits = append(l.bits, 0xff)
		}
		l.bits[l.count/8] &^= byte(1-first) << (l.count % 8)
	} else {
		l.repetition.add(first, 1)
		l.repetition.add(rest, count-1)
	}
	l.definition.add(defined, count)
	l.count += count
}

// encode writes the levels of a leaf that is inside so many lists, as they start its page.
func (l *levels) encode(page []byte, path []*vector, lists int) []byte {
	l.count, l.packed, l.bits = 0, lists == 1, l.bits[:0]
	if lists == 0 && path[0].optional() == 0 {
		l.count = path[0].length
		return page
	}
	if l.add(path, 0, path[0].length, 0, 0, 0); l.packed {
		l.repetition.encoded = append(binary.AppendUvarint(l.repetition.encoded, uint64(len(l.bits))<<1|1), l.bits...)
	}
	if withRepetition := l.repetition.appendTo(page); lists > 0 {
		page = withRepetition
	}
	return l.definition.appendTo(page)
}

func appendPlain[T int32 | int64](page []byte, values []T) []byte {
	size := int(unsafe.Sizeof(T(0)))
	page = slices.Grow(page, len(values)*size+8)
	for _, v := range values {
		page = binary.LittleEndian.AppendUint64(page, uint64(v))[:len(page)+size]
	}
	return page
}

// appendConsecutive writes first, first + 1, … as deltas, which then take no bits.
func appendConsecutive(page []byte, first int64, count int) []byte {
	const block, miniblocks, zigzagOne = 128, 4, 2
	page = append(binary.AppendUvarint(page, block), miniblocks)
	page = binary.AppendVarint(binary.AppendUvarint(page, uint64(count)), first)
	for done := 1; done < count; done += block {
		page = append(page, zigzagOne, 0, 0, 0, 0) // the least delta, and each miniblock's width
	}
	return page
}

// appendBits packs values that are 0 or 1.
func appendBits(page, values []byte) []byte {
	for ; len(values) > 0; values = values[min(8, len(values)):] {
		var eight [8]byte
		copy(eight[:], values)
		page = append(page, byte(binary.LittleEndian.Uint64(eight[:])*0x0102040810204080>>56)) // byte i lands on bit 56 + i
	}
	return page
}

func appendText(page, text []byte) []byte {
	return append(binary.LittleEndian.AppendUint32(page, uint32(len(text))), text...)
}

// appendRun writes one index so many times.
func appendRun(page []byte, index uint16, count int) []byte {
	return binary.LittleEndian.AppendUint16(binary.AppendUvarint(append(page, 16), uint64(count)<<1), index)
}

// appendIndices writes each value less base, which must be below size. They are bit-packed
// at a power of two, so that none straddles a byte, which the compressor codes far better.
func appendIndices[T int32 | int64](page []byte, values []T, base T, size int) []byte {
	width, groups := 1, (len(values)+7)/8
	for size > 1<<width {
		width *= 2
	}
	page = binary.AppendUvarint(append(page, byte(width)), uint64(groups)<<1|1)
	page = append(page, make([]byte, groups*width)...)
	switch indices := page[len(page)-groups*width:]; width {
	case 16:
		for i, v := range values {
			binary.LittleEndian.PutUint16(indices[2*i:], uint16(v-base))
		}
	case 8:
		indices = indices[:len(values)]
		for i, v := range values {
			indices[i] = byte(v - base)
		}
	default:
		for i, v := range values {
			bit := uint(i * width)
			indices[bit/8] |= byte(v-base) << (bit % 8)
		}
	}
	return page
}

// appendDictionaryHeader writes a PageHeader in Thrift's compact form. Arrow would insist on
// compressing the page too, and for that builds a new zstd encoder for each CPU of the machine.
func appendDictionaryHeader(header []byte, entries, size, compressedSize int) []byte {
	const nextInt32, dictionaryStruct, dictionaryPage, plain, stop = 0x15, 0x4c, 2, 0, 0
	field := func(value int) { header = binary.AppendVarint(append(header, nextInt32), int64(value)) }
	field(dictionaryPage)
	field(size)
	field(compressedSize)
	header = append(header, dictionaryStruct)
	field(entries)
	field(plain)
	return append(header, stop, stop)
}
