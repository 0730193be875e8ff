package codec

import (
	"bufio"
	"errors"
	"io"
)

// output is a part's file. It keeps write errors away from Arrow, which may swallow one or panic on it.
type output struct {
	buffer *bufio.Writer // after an error, it drops the rest, and returns that error again
	offset int64
	err    error
}

func newOutput() *output { return &output{buffer: bufio.NewWriterSize(nil, 256<<10)} }

func (o *output) reset(w io.Writer) {
	o.buffer.Reset(w)
	o.offset = 0
	o.err = nil
}

func (o *output) put(data []byte) {
	_, o.err = o.buffer.Write(data)
	o.offset += int64(len(data))
}

// flush returns the first error that there was.
func (o *output) flush() error { return o.buffer.Flush() }

func (o *output) Write(data []byte) (int, error) {
	o.put(data)
	return len(data), nil
}

// Seek only tells the position, which is all that Arrow asks of it.
func (o *output) Seek(offset int64, whence int) (int64, error) {
	if offset != 0 || whence != io.SeekCurrent {
		return 0, errors.ErrUnsupported
	}
	return o.offset, nil
}
