package sink

import (
	"bufio"
	"errors"
	"io"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/ipc"
	"github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/compress"
	"github.com/apache/arrow/go/v15/parquet/pqarrow"

	"conesweep/internal/config"
	"conesweep/internal/manifest"
)

const (
	// batchBytes of values make one row group, which bounds a worker's memory.
	batchBytes = 2 << 20
)

// Encoder turns rows into the bytes of one part after another, in the same
// memory. It is for one goroutine.
type Encoder struct {
	output config.Output
	batch  *batch
	guard  guard
	file   interface {
		Write(arrow.Record) error
		Close() error
	}
}

// NewEncoder returns an Encoder for a dataset, or nil if it has no files.
func NewEncoder(m *manifest.Manifest) *Encoder {
	if !m.HasFiles() {
		return nil
	}
	return &Encoder{output: m.Config.Output, batch: newBatch(m), guard: guard{buffer: bufio.NewWriterSize(nil, 256<<10)}}
}

// Start begins a file.
func (e *Encoder) Start(w io.Writer) (err error) {
	e.guard.buffer.Reset(w)
	e.guard.offset, e.guard.err = 0, nil
	e.batch.reset()
	if e.output.Format == config.Arrow {
		options := map[string][]ipc.Option{"zstd": {ipc.WithZstd()}, "lz4": {ipc.WithLZ4()}}[e.output.Compression]
		e.file, err = ipc.NewFileWriter(&e.guard, append(options, ipc.WithSchema(e.batch.schema))...)
	} else {
		e.file, err = pqarrow.NewFileWriter(e.batch.schema, &e.guard, e.parquetProperties(), pqarrow.DefaultWriterProps())
	}
	return err
}

var codecs = map[string]compress.Compression{"zstd": compress.Codecs.Zstd, "snappy": compress.Codecs.Snappy, "gzip": compress.Codecs.Gzip}

func (e *Encoder) parquetProperties() *parquet.WriterProperties {
	properties := []parquet.WriterProperty{
		parquet.WithCompression(codecs[e.output.Compression]),
		parquet.WithCompressionLevel(zstdLevel),
		// With V1 pages, lists take quadratic time.
		parquet.WithDataPageVersion(parquet.DataPageV2),
		// A V2 page must end where a row does, which Arrow does not see to. So each
		// column of a row group is one page.
		parquet.WithDataPageSize(1 << 31),
		parquet.WithBatchSize(1 << 14),
		// A dictionary that overflows makes the bytes differ from run to run.
		parquet.WithDictionaryDefault(false),
	}
	for _, field := range e.batch.schema.Fields() {
		// Delta encoding panics on lists and on nulls.
		if field.Type.ID() == arrow.INT64 && !field.Nullable {
			properties = append(properties, parquet.WithEncodingFor(field.Name, parquet.Encodings.DeltaBinaryPacked))
		}
	}
	return parquet.NewWriterProperties(properties...)
}

// Add adds a row to the file.
func (e *Encoder) Add(row *Row) error {
	if err := e.batch.add(row); err != nil || e.batch.size() < batchBytes {
		return err
	}
	return e.flush()
}

func (e *Encoder) flush() error {
	record, err := e.batch.record()
	if err == nil && e.batch.rows > 0 {
		err = e.file.Write(record)
	}
	e.batch.reset()
	return errors.Join(e.guard.err, err)
}

// Finish ends the file. Unless it returns nil, the file is not whole.
func (e *Encoder) Finish() error {
	if err := e.flush(); err != nil {
		return err
	}
	if err := e.file.Close(); err != nil {
		return err
	}
	return e.guard.buffer.Flush() // which returns the first error again
}

// guard keeps write errors away from Arrow, which may swallow one or panic on it.
// It has no Close, which Arrow would call before the file could be synced.
type guard struct {
	buffer *bufio.Writer // after an error, it drops the rest
	offset int64
	err    error
}

func (g *guard) Write(data []byte) (int, error) {
	_, g.err = g.buffer.Write(data)
	g.offset += int64(len(data))
	return len(data), nil
}

// Seek only tells the position, which is all that Arrow asks of it.
func (g *guard) Seek(offset int64, whence int) (int64, error) {
	if offset != 0 || whence != io.SeekCurrent {
		return 0, errors.ErrUnsupported
	}
	return g.offset, nil
}
