package codec

import (
	"io"

	"conesweep/internal/config"
	"conesweep/internal/manifest"
)

// batchBytes of values are gathered at a time, which bounds a worker's memory.
const batchBytes = 2 << 20

// Measuring a batch costs as much as adding a small row, so while its rows are small it is done only now and then.
const (
	smallRowBytes     = 2 << 10
	maxUnmeasuredRows = 15
)

// Encoder turns rows into the bytes of one part after another, in the same
// memory. It is for one goroutine.
type Encoder struct {
	batch     *batch
	measureAt int // so many rows
	out       *output
	file      fileWriter
}

// fileWriter writes the Encoder's batch to its output, in one format. It leaves failed writes to the output.
type fileWriter interface {
	start() error
	writeBatch() error
	finish() error
}

// NewEncoder returns an Encoder for a dataset, or nil if it has no files.
func NewEncoder(m *manifest.Manifest) *Encoder {
	if !m.HasFiles() {
		return nil
	}
	e := &Encoder{batch: newBatch(m), out: newOutput()}
	if m.Config.Output.Format == config.Arrow {
		e.file = newArrowWriter(e.batch, e.out)
	} else {
		e.file = newParquetWriter(e.batch, e.out)
	}
	return e
}

// Start begins a file.
func (e *Encoder) Start(w io.Writer) error {
	e.out.reset(w)
	e.emptyBatch()
	return e.file.start()
}

// Add adds a row to the file.
func (e *Encoder) Add(row *Row) error {
	if err := e.batch.add(row); err != nil {
		return err
	}
	rows := e.batch.rows
	if rows < e.measureAt {
		return nil
	}
	size := e.batch.size()
	if size >= batchBytes {
		return e.flush()
	}
	e.measureAt = rows + 1
	if size < smallRowBytes*rows {
		e.measureAt += min(rows, maxUnmeasuredRows)
	}
	return nil
}

func (e *Encoder) flush() error {
	if e.batch.err != nil {
		return e.batch.err
	}
	if e.batch.rows == 0 {
		return nil
	}
	err := e.file.writeBatch()
	e.emptyBatch()
	if e.out.err != nil {
		return e.out.err
	}
	return err
}

func (e *Encoder) emptyBatch() {
	e.batch.reset()
	e.measureAt = 0
}

// Finish ends the file. Unless it returns nil, the file is not whole.
func (e *Encoder) Finish() error {
	if err := e.flush(); err != nil {
		return err
	}
	if err := e.file.finish(); err != nil {
		return err
	}
	return e.out.flush()
}
