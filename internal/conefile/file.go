package conefile

import (
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"

	"conesweep/internal/disk"
	"conesweep/internal/fault"
)

// How the files of each format begin.
const (
	gzipMagic    = "\x1f\x8b"
	parquetMagic = "PAR1"
	arrowMagic   = "ARROW1\x00"
)

func startsWith(file *os.File, magic string) bool {
	start := make([]byte, len(magic))
	_, _ = file.ReadAt(start, 0) // a shorter file does not match
	return string(start) == magic
}

// readFile tells a file's format by how it begins, whatever its name.
func (s *survey) readFile(ctx context.Context, info fs.FileInfo) error {
	file, err := os.Open(s.Path)
	if err != nil {
		return fault.Input(err)
	}
	defer file.Close()
	var content content = onDisk{s.Path, info}
	if startsWith(file, gzipMagic) {
		if file, err = s.unpack(ctx, file); err != nil {
			return err
		}
		content = unpacked{file}
	}
	switch {
	case startsWith(file, arrowMagic):
		return fault.Inputf("%s: %s is an Arrow file; give its dataset's folder, or write it as Parquet", s.Origin("generator.path"), s.Path)
	case startsWith(file, parquetMagic):
		err = s.readParquet(ctx, file)
	default:
		err = s.readText(ctx, file, content)
	}
	if err != nil {
		return err
	}
	// Were the file changed between the reading and the hashing, the hash would not be that of these cones.
	if s.file.SHA256, err = disk.HashFile(s.Path); err != nil {
		return fault.Input(err)
	}
	return onDisk{s.Path, info}.checkUnchanged()
}

// content is a text that can be read again from any offset.
type content interface {
	readFrom(offset int64, read func(io.Reader) error) error
}

// onDisk is the user's own file, which might be changed during a run.
type onDisk struct {
	path string
	info fs.FileInfo
}

func (d onDisk) readFrom(offset int64, read func(io.Reader) error) error {
	file, err := os.Open(d.path)
	if err != nil {
		return err
	}
	defer file.Close()
	if err := d.checkUnchanged(); err != nil {
		return err
	}
	if err := read(io.NewSectionReader(file, offset, d.info.Size()-offset)); err != nil {
		return err
	}
	return d.checkUnchanged()
}

func (d onDisk) checkUnchanged() error {
	now, err := os.Stat(d.path)
	if err != nil {
		return err
	}
	if now.Size() != d.info.Size() || !now.ModTime().Equal(d.info.ModTime()) {
		return changed(d.path)
	}
	return nil
}

func changed(path string) error {
	return fault.Inputf("%s changed while it was being read; leave it alone during a run, and start again with --overwrite", path)
}

// unpacked is a temporary copy of what a gzip file holds.
type unpacked struct{ file *os.File }

func (u unpacked) readFrom(offset int64, read func(io.Reader) error) error {
	return read(restOf(u.file, offset))
}

// unpack makes that copy, because gzip cannot be read from the middle.
func (s *survey) unpack(ctx context.Context, packed *os.File) (*os.File, error) {
	const step = 1 << 20 // how many bytes are copied between two looks at ctx
	plain, err := newTemporary()
	if err != nil {
		return nil, err
	}
	reader, err := gzip.NewReader(packed)
	for err == nil && ctx.Err() == nil {
		_, err = io.CopyN(plain, reader, step)
	}
	if errors.Is(err, io.EOF) {
		return plain, nil
	}
	plain.Close()
	if err == nil {
		return nil, context.Cause(ctx)
	}
	if failed, onFile := errors.AsType[*fs.PathError](err); onFile && failed.Path == plain.Name() {
		return nil, needsRoom(err)
	}
	return nil, fault.Inputf("%s starts as a gzip file does, but is not a whole one (%w); copy or compress it again", s.Path, err)
}

// newTemporary returns a file that has no name, and so goes when the process does.
func newTemporary() (*os.File, error) {
	file, err := os.CreateTemp("", "sweep-cones")
	if err != nil {
		return nil, needsRoom(err)
	}
	if err := os.Remove(file.Name()); err != nil {
		return nil, needsRoom(err)
	}
	return file, nil
}

func needsRoom(err error) error {
	return fmt.Errorf("%w; set TMPDIR to a folder with room for a copy of the cones", err)
}

func restOf(file *os.File, offset int64) io.Reader {
	return io.NewSectionReader(file, offset, math.MaxInt64-offset)
}
