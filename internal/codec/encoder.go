package codec

import (
	"bufio"
	"cmp"
	"errors"
	"io"

	"github.com/apache/arrow/go/v15/arrow/ipc"

	"conesweep/internal/config"
	"conesweep/internal/manifest"
)

// batchBytes of values are gathered at a time, which bounds a worker's memory.
const batchBytes = 2 << 20

const smallRowBytes = 2 << 10

// Encoder turns rows into the bytes of one part after another, in the same
// memory. It is for one goroutine.
type Encoder struct {
	measureAt int // so many rows
	batch     *batch
	guard     guard
	file      interface {
		start() error
		writeBatch() error
		finish() error
	}
}

// NewEncoder returns an Encoder for a dataset, or nil if it has no files.
func NewEncoder(m *manifest.Manifest) *Encoder {
	if !m.HasFiles() {
		return nil
	}
	e := &Encoder{batch: newBatch(m), guard: guard{buffer: bufio.NewWriterSize(nil, 256<<10)}}
	if m.Config.Output.Format == config.Arrow {
		e.file = &arrowFile{batch: e.batch, out: &e.guard}
	} else {
		e.file = newParquetFile(e.batch, &e.guard)
	}
	return e
}

// Start begins a file.
func (e *Encoder) Start(w io.Writer) (err error) {
	e.guard.buffer.Reset(w)
	e.guard.offset, e.guard.err, e.measureAt = 0, nil, 0
	e.batch.reset()
	return e.file.start()
}

// Add adds a row to the file.
func (e *Encoder) Add(row *Row) error {
	if err := e.batch.add(row); err != nil || e.batch.rows < e.measureAt {
		return err
	}
	// Measuring costs as much as adding a small row, so those go in by the run.
	size := e.batch.size()
	if e.measureAt = e.batch.rows + 1; size < smallRowBytes*e.batch.rows {
		e.measureAt += min(e.batch.rows, 15)
	}
	if size < batchBytes {
		return nil
	}
	return e.flush()
}

func (e *Encoder) flush() error {
	if e.batch.err != nil || e.batch.rows == 0 {
		return e.batch.err
	}
	err := e.file.writeBatch()
	e.batch.reset()
	e.measureAt = 0
	return cmp.Or(e.guard.err, err)
}

// Finish ends the file. Unless it returns nil, the file is not whole.
func (e *Encoder) Finish() error {
	if err := e.flush(); err != nil {
		return err
	}
	return cmp.Or(e.file.finish(), e.guard.buffer.Flush()) // which returns the first error again
}

// arrowFile is Arrow's IPC format, with a record for each batch.
type arrowFile struct {
	*batch
	out    *guard
	writer *ipc.FileWriter
}

func (a *arrowFile) start() (err error) {
	options := map[string][]ipc.Option{"zstd": {ipc.WithZstd()}, "lz4": {ipc.WithLZ4()}}[a.layout.Config.Output.Compression]
	a.writer, err = ipc.NewFileWriter(a.out, append(options, ipc.WithSchema(a.schema))...)
	return err
}

func (a *arrowFile) writeBatch() error { return a.writer.Write(a.record()) }
func (a *arrowFile) finish() error     { return a.writer.Close() }

// guard keeps write errors away from Arrow, which may swallow one or panic on it.
type guard struct {
	buffer *bufio.Writer // after an error, it drops the rest
	offset int64
	err    error
}

func (g *guard) put(data []byte) {
	_, g.err = g.buffer.Write(data)
	g.offset += int64(len(data))
}

func (g *guard) Write(data []byte) (int, error) {
	g.put(data)
	return len(data), nil
}

// Seek only tells the position, which is all that Arrow asks of it.
func (g *guard) Seek(offset int64, whence int) (int64, error) {
	if offset != 0 || whence != io.SeekCurrent {
		return 0, errors.ErrUnsupported
	}
	return g.offset, nil
}
