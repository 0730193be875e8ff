package codec

import (
	"encoding/binary"

	"github.com/apache/arrow/go/v15/arrow"
)

// Parquet keeps a leaf as a flat series of items: one for each value, each null and each empty list. An item has two levels.
//
//   - Its repetition level is 0 if it starts a row. Otherwise it is the depth of the list in which it starts a new entry.
//   - Its definition level counts, on the way down to the leaf, the optional things that are not null and
//     the lists that are not empty. Only an item that reaches the leaf has a value.
//
// So an optional list of optional integers with the rows [7, 8], null and [] has the repetition levels 0 1 0 0, the
// definition levels 3 3 0 1, and the values 7 8. A page starts with the repetition levels, if the leaf is in a list, and
// then the definition levels, if anything on its path is a list or optional. Each has its length before it, in 4 bytes.

// levels makes those of one page after another, in the same memory.
type levels struct {
	count                  int // of items
	repetition, definition runs

	// Inside just one list a repetition level is 0 or 1, and a bit for each item is smaller than two runs for each row.
	packed         bool
	repetitionBits []byte // bits past count are 1
}

// hasLevels is false for the leaf that is a whole column, and cannot be null.
func hasLevels(path []*vector) bool { return len(path) > 1 || path[0].isOptional() }

// encode writes the levels of the leaf at the end of a path, which has so many lists on it.
func (l *levels) encode(page []byte, path []*vector, lists int) []byte {
	rows := path[0].length
	if !hasLevels(path) {
		l.count = rows
		return page
	}
	l.reset(lists)
	l.add(path, 0, rows, place{})
	switch {
	case l.packed:
		run := appendPackedHeader(nil, len(l.repetitionBits))
		page = binary.LittleEndian.AppendUint32(page, uint32(len(run)+len(l.repetitionBits)))
		page = append(page, run...)
		page = append(page, l.repetitionBits...)
	case lists > 0:
		page = l.repetition.appendTo(page)
	}
	return l.definition.appendTo(page)
}

func (l *levels) reset(lists int) {
	l.count = 0
	l.repetition.reset()
	l.definition.reset()
	l.packed = lists == 1
	l.repetitionBits = l.repetitionBits[:0]
}

// place is where some entries of a vector stand in their column.
type place struct {
	first   int // the repetition level of the first of them
	depth   int // that of the rest, which is the number of lists round them
	defined int // the definition level that they have reached
}

// inside returns the place of the items of a list that is in this place, and is not empty.
func (p place) inside() place {
	p.depth++
	p.defined++
	return p
}

// add describes the entries [from, to) of the first vector of a path.
func (l *levels) add(path []*vector, from, to int, at place) {
	v := path[0]
	present := at // the place of an entry that is not null
	if v.isOptional() {
		present.defined++
	}
	isList := v.kind == arrow.LIST
	switch {
	case v.kind == arrow.STRUCT: // which is never null
		l.add(path[1:], from, to, present)
		return
	case !isList && v.nulls == 0:
		l.put(present, to-from)
		return
	case isList && l.packed && v.allListsHaveItems():
		l.addFullLists(path, present)
		return
	}
	for i := from; i < to; i++ {
		switch {
		case v.isNull(i):
			l.put(at, 1)
		case !isList || v.isEmptyList(i):
			l.put(present, 1)
		default:
			start, end := v.extent(i)
			l.add(path[1:], start, end, present.inside())
		}
		at.first = at.depth
		present.first = at.depth
	}
}

// addFullLists is a quicker way with a column of lists of which none is null or empty, when the bits are packed.
// It adds all their items as if they were one list, and then marks where each list starts.
func (l *levels) addFullLists(path []*vector, at place) {
	lists := path[0]
	l.add(path[1:], 0, lists.items().length, at.inside())
	for _, start := range lists.int32s[:lists.length] {
		clearBit(l.repetitionBits, int(start))
	}
}

// put adds so many items, which all have one definition level.
func (l *levels) put(at place, count int) {
	if l.packed {
		l.repetitionBits = growOnes(l.repetitionBits, l.count+count)
		if at.first == 0 {
			clearBit(l.repetitionBits, l.count)
		}
	} else {
		l.repetition.add(at.first, 1)
		l.repetition.add(at.depth, count-1)
	}
	l.definition.add(at.defined, count)
	l.count += count
}

// runs is levels in the hybrid encoding, as repeats alone. No level here needs more than a byte.
type runs struct {
	encoded      []byte
	level, count int // of the run that is still open
}

func (r *runs) reset() {
	r.encoded = r.encoded[:0]
	r.count = 0
}

func (r *runs) add(level, count int) {
	if level != r.level && count > 0 {
		r.endRun()
		r.level = level
	}
	r.count += count
}

func (r *runs) endRun() {
	if r.count == 0 {
		return
	}
	r.encoded = appendRepeatHeader(r.encoded, r.count)
	r.encoded = append(r.encoded, byte(r.level))
	r.count = 0
}

// appendTo adds the levels, after their length.
func (r *runs) appendTo(page []byte) []byte {
	r.endRun()
	page = binary.LittleEndian.AppendUint32(page, uint32(len(r.encoded)))
	return append(page, r.encoded...)
}
