package codec

import (
	"os"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/array"
	"github.com/apache/arrow/go/v15/arrow/ipc"
)

// An Arrow part is in the IPC file format, with a record for each batch. The library writes and reads all of it.

type arrowWriter struct {
	batch  *batch
	out    *output
	schema *arrow.Schema
	file   *ipc.FileWriter
}

func newArrowWriter(b *batch, out *output) *arrowWriter {
	return &arrowWriter{batch: b, out: out, schema: b.arrowSchema()}
}

func (w *arrowWriter) start() (err error) {
	options := []ipc.Option{ipc.WithSchema(w.schema)}
	switch w.batch.layout.Config.Output.Compression {
	case "zstd":
		options = append(options, ipc.WithZstd())
	case "lz4":
		options = append(options, ipc.WithLZ4())
	}
	w.file, err = ipc.NewFileWriter(w.out, options...)
	return err
}

func (w *arrowWriter) writeBatch() error {
	arrays := make([]arrow.Array, len(w.batch.columns))
	for i, c := range w.batch.columns {
		arrays[i] = c.array()
	}
	return w.file.Write(array.NewRecord(w.schema, arrays, int64(w.batch.rows)))
}

func (w *arrowWriter) finish() error { return w.file.Close() }

type arrowReader struct{ file *ipc.FileReader }

func openArrow(source *os.File) (fileReader, error) {
	reader, err := ipc.NewFileReader(source)
	return arrowReader{reader}, err
}

func (r arrowReader) groups() int { return r.file.NumRecords() }

// read returns every column, as a record is read whole.
func (r arrowReader) read(group int, _ []string) (rows int, columns arrays, err error) {
	record, err := r.file.RecordAt(group)
	if err != nil {
		return 0, nil, err
	}
	columns = arrays{}
	for i, values := range record.Columns() {
		columns[record.ColumnName(i)] = values
	}
	return int(record.NumRows()), columns, nil
}
