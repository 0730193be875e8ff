package codec

import (
	"errors"

	"github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/file"
)

// queuedItems is how many items of a leaf are in memory at once.
const queuedItems = 4096

var errShortColumn = errors.New("it is damaged, for it ends before its footer says")

// itemQueue holds the next items of a leaf in one row group. Each has two levels, and those that are not null have a value.
type itemQueue struct {
	definitions, repetitions []int16
	words                    []int64  // the values, if they are integers or bools
	bytes                    [][]byte // or else these
	next, length             int      // of the items
	nextValue                int
	unread                   int64
	read                     func(q *itemQueue, count int64) (int64, error)
}

func newItemQueue(reader file.ColumnChunkReader, count int64) itemQueue {
	q := itemQueue{
		definitions: make([]int16, queuedItems),
		repetitions: make([]int16, queuedItems),
		unread:      count,
	}
	switch r := reader.(type) {
	case *file.Int64ColumnChunkReader:
		q.words, q.read = converting(r.ReadBatch, func(v int64) int64 { return v })
	case *file.Int32ColumnChunkReader:
		q.words, q.read = converting(r.ReadBatch, func(v int32) int64 { return int64(v) })
	case *file.BooleanColumnChunkReader:
		q.words, q.read = converting(r.ReadBatch, zeroOrOne)
	case *file.ByteArrayColumnChunkReader:
		q.bytes, q.read = converting(r.ReadBatch, parquet.ByteArray.Bytes)
	case *file.FixedLenByteArrayColumnChunkReader:
		q.bytes, q.read = converting(r.ReadBatch, parquet.FixedLenByteArray.Bytes)
	}
	return q
}

func zeroOrOne(v bool) int64 {
	if v {
		return 1
	}
	return 0
}

// converting returns room for a queue's values, and the function that fills it from one of Arrow's typed readers.
func converting[From, To any](
	readBatch func(int64, []From, []int16, []int16) (int64, int, error), convert func(From) To,
) ([]To, func(*itemQueue, int64) (int64, error)) {
	raw := make([]From, queuedItems)
	converted := make([]To, queuedItems)
	return converted, func(q *itemQueue, count int64) (int64, error) {
		items, values, err := readBatch(count, raw, q.definitions, q.repetitions)
		for i, v := range raw[:values] {
			converted[i] = convert(v)
		}
		return items, err
	}
}

func (q *itemQueue) isEmpty() bool { return q.next == q.length }

// refill leaves the queue empty only at the end of the row group.
func (q *itemQueue) refill() error {
	if !q.isEmpty() || q.unread == 0 {
		return nil
	}
	return q.readMore()
}

func (q *itemQueue) readMore() error {
	items, err := q.read(q, min(q.unread, queuedItems))
	if err != nil {
		return err
	}
	if items == 0 { // Arrow may stop early without an error
		return errShortColumn
	}
	q.unread -= items
	q.length = int(items)
	q.next = 0
	q.nextValue = 0
	return nil
}

// take removes the next item, and returns the place of its value. It has one only at the full definition level.
func (q *itemQueue) take(fullyDefined int16) (value int, isNull bool) {
	isNull = q.definitions[q.next] < fullyDefined
	value = q.nextValue
	q.next++
	if !isNull {
		q.nextValue++
	}
	return value, isNull
}
