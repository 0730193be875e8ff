package codec

import "encoding/binary"

// dictionary is a chunk's. It is the range of integers base, base + 1, …, so a value's index needs no hashing.
// The first page fixes the base, and later ones may add entries at the top.
type dictionary struct {
	base, entries int64
	closed        bool // a page has done without it, and so must every later one
}

// A dictionary may always have smallDictionary entries. It may have a quarter as many
// as a page has values, up to the largeDictionary that two bytes can index.
const (
	smallDictionary = 1 << 8
	largeDictionary = 1 << 16
)

// cover extends the dictionary to a page of count values from low to high, and reports whether it could.
func (d *dictionary) cover(low, high int64, count int) bool {
	if d.closed {
		return false
	}
	room := uint64(max(d.entries, smallDictionary, int64(min(count/4, largeDictionary))))
	if d.entries == 0 {
		d.base = low
		if low > 0 && uint64(high) < room { // later pages may well go down to 0
			d.base = 0
		}
	}
	lastIndex := uint64(high) - uint64(d.base) // which is exact, unless low is below the base
	if low < d.base || lastIndex >= room {
		return false
	}
	d.entries = max(d.entries, int64(lastIndex)+1)
	return true
}

// dictionaryHeader returns the header of a dictionary's page. Arrow would insist on compressing
// the page too, and for that builds a new zstd encoder for each CPU of the machine.
//
// It is this struct of parquet.thrift, in Thrift's compact form. There a field starts with a byte that has the step
// from the last field's number, above the field's type. An integer is a zigzag varint, and a struct ends with a 0.
//
//	PageHeader {1: type, 2: uncompressed size, 3: compressed size, 7: DictionaryPageHeader {1: entries, 2: encoding}}
func dictionaryHeader(entries, size, compressedSize int) []byte {
	const (
		nextFieldIsInt32   = 1<<4 | 5
		fieldSevenIsStruct = (7-3)<<4 | 12
		endOfStruct        = 0
		dictionaryPageType = 2
		plainEncoding      = 0
	)
	var header []byte
	appendField := func(value int) {
		header = append(header, nextFieldIsInt32)
		header = binary.AppendVarint(header, int64(value))
	}
	appendField(dictionaryPageType)
	appendField(size)
	appendField(compressedSize)
	header = append(header, fieldSevenIsStruct)
	appendField(entries)
	appendField(plainEncoding)
	return append(header, endOfStruct, endOfStruct)
}
