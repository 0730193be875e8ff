package codec

import (
	"errors"
	"fmt"
	"slices"

	"github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/compress"
	"github.com/apache/arrow/go/v15/parquet/file"
	"github.com/apache/arrow/go/v15/parquet/metadata"
	"github.com/apache/arrow/go/v15/parquet/schema"

	"conesweep/exact"
	"conesweep/internal/notation"
)

// foreignColumn reads a column of another program's file a row at a time. Unlike readLeaf it is pulled
// and not pushed, so that several columns can keep in step.
type foreignColumn struct {
	*schema.Column
	leaf  int
	kind  foreignKind
	depth int // of its lists

	group *file.RowGroupReader // the one that is open
	items itemQueue
	rows  int64 // how many of the group's have been read
	cell  foreignCell
}

// foreignCell is the last row that a column read.
type foreignCell struct {
	length  int
	entries []exact.Int // up to notation.MaxEntries of them
	starts  []int       // of the inner lists
	text    string      // of a single text
	wrong   error
}

func newForeignColumn(leaf *schema.Column, index int) *foreignColumn {
	return &foreignColumn{Column: leaf, leaf: index, kind: foreignKindOf(leaf), depth: int(leaf.MaxRepetitionLevel())}
}

// advance reads on until the cell is that of a row of the group.
func (c *foreignColumn) advance(group *file.RowGroupReader, row int64, withNumbers bool) error {
	var err error
	if c.group != group {
		err = c.open(group)
	}
	for ; err == nil && c.rows <= row; c.rows++ {
		err = c.readRow(withNumbers)
	}
	if err != nil {
		return fmt.Errorf("%s cannot be read (%w); write the file again with the default options", c.Path(), err)
	}
	return nil
}

func (c *foreignColumn) open(group *file.RowGroupReader) error {
	chunk, err := group.MetaData().ColumnChunk(c.leaf)
	if err != nil {
		return err
	}
	if err := checkSupported(chunk); err != nil {
		return err
	}
	reader, err := group.Column(c.leaf)
	if err != nil {
		return err
	}
	c.group = group
	c.rows = 0
	c.items = newItemQueue(reader, chunk.NumValues())
	return nil
}

// byteStreamSplit is Parquet's number for that encoding, for which Arrow exports no name.
const byteStreamSplit parquet.Encoding = 9

// checkSupported names what Arrow cannot decode, where Arrow itself would just stop early.
func checkSupported(chunk *metadata.ColumnChunkMetaData) error {
	if slices.Contains(chunk.Encodings(), byteStreamSplit) {
		return errors.New("the encoding BYTE_STREAM_SPLIT is not supported")
	}
	if _, err := compress.GetCodec(chunk.Compression()); err != nil {
		return errors.New("its compression is not supported: only snappy, zstd, gzip and brotli are")
	}
	return nil
}

var errNull = errors.New("it is null or empty, or has a null in it; leave such rows out")

func (c *foreignColumn) readRow(withNumbers bool) error {
	c.cell = foreignCell{entries: c.cell.entries[:0], starts: c.cell.starts[:0]}
	items := &c.items
	for {
		if err := items.refill(); err != nil {
			return err
		}
		if items.isEmpty() && c.cell.length == 0 {
			return errShortColumn
		}
		if items.isEmpty() {
			return nil
		}
		repetition := items.repetitions[items.next]
		if repetition == 0 && c.cell.length > 0 {
			return nil // it starts the next row
		}
		c.addItem(repetition, withNumbers)
	}
}

// addItem takes the next item into the cell.
func (c *foreignColumn) addItem(repetition int16, withNumbers bool) {
	cell := &c.cell
	value, isNull := c.items.take(c.MaxDefinitionLevel())
	cell.length++
	if isNull {
		cell.wrong = errNull
		return
	}
	if c.depth == 0 && c.kind == decimalText {
		cell.text = string(c.items.bytes[value])
	}
	if !withNumbers || cell.length > notation.MaxEntries {
		return
	}
	if c.depth == maxListDepth && repetition < maxListDepth {
		cell.starts = append(cell.starts, len(cell.entries))
	}
	v, err := c.integer(value)
	if err != nil {
		cell.wrong = err
	}
	cell.entries = append(cell.entries, v)
}

func (c *foreignColumn) integer(value int) (exact.Int, error) {
	switch c.kind {
	case decimalText:
		return notation.StoredInteger(string(c.items.bytes[value]))
	case signedBytes:
		return fromSignedBytes(c.items.bytes[value]), nil
	case unsignedWord:
		return fromUnsigned(c.items.words[value], c.PhysicalType()), nil
	}
	return exact.New(c.items.words[value]), nil
}
