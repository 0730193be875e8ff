package gen

import (
	"bufio"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"math"
	"os"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/conefile"
	"conesweep/internal/disk"
	"conesweep/internal/fault"
)

// startsWith reports whether the file has a format's magic bytes.
func (f *coneFile) startsWith(magic string) bool {
	file, err := os.Open(f.path)
	if err != nil {
		return false
	}
	defer file.Close()
	start := make([]byte, len(magic))
	_, _ = io.ReadFull(file, start)
	return string(start) == magic
}

// scanStored copies the cones' numbers to a temporary file, because Parquet cannot be
// read from any one row on. That file has no name, and so goes when the process does.
func (f *coneFile) scanStored(ctx context.Context, k int) error {
	spool, err := os.CreateTemp("", "sweep-cones")
	if err == nil {
		err = os.Remove(spool.Name())
	}
	if err != nil {
		return fmt.Errorf("%w; set TMPDIR to a folder with room for a copy of the cones", err)
	}
	hash := sha256.New()
	writer := bufio.NewWriterSize(io.MultiWriter(spool, hash), 1<<20)
	var row int
	var offset int64
	var text []byte
	warn := func(doubt string) { f.Warnings = append(f.Warnings, f.path+": "+doubt) }
	err = conefile.ScanStored(ctx, f.path, k, warn, func(edges hnf.Matrix, err error) error {
		if f.Positions%conesPerBookmark == 0 {
			f.bookmarks = append(f.bookmarks, bookmark{offset: offset})
		}
		row++
		if f.admit(edges, row, err); len(f.badLines) == maxBadLines {
			return errWalked
		}
		text = text[:0]
		for _, entry := range edges.Entries {
			text, _ = entry.AppendText(text)
			text = append(text, ',')
		}
		offset += int64(len(text))
		_, _ = writer.Write(text) // Flush has the error
		return nil
	})
	if err != nil && len(f.badLines) == 0 {
		return err
	} else if err = writer.Flush(); err != nil {
		return fmt.Errorf("%w; set TMPDIR to a folder with room for a copy of the cones", err)
	}
	f.walk = func(_ context.Context, from, to int64, visit Visit) error { return f.walkSpool(spool, from, to, visit) }
	if !f.info.IsDir() {
		f.InputSHA256, err = disk.HashFile(f.path)
		return fault.Input(err)
	}
	// A dataset is known by its cones, since another build may compress them differently.
	_, _ = fmt.Fprint(hash, f.Dimension, f.ambient)
	f.InputSHA256 = hex.EncodeToString(hash.Sum(nil))
	return nil
}

func (f *coneFile) walkSpool(spool *os.File, from, to int64, visit Visit) error {
	start := f.bookmarks[from/conesPerBookmark].offset
	reader, edges := bufio.NewReaderSize(io.NewSectionReader(spool, start, math.MaxInt64-start), 16<<10), hnf.NewMatrix(f.ambient, f.Dimension)
	for id := from - from%conesPerBookmark; id < to; id++ {
		for at := range edges.Entries {
			text, err := reader.ReadString(',')
			if err == nil && id >= from {
				edges.Entries[at], err = exact.Parse(text[:len(text)-1])
			}
			if err != nil {
				return err
			}
		}
		if id >= from {
			if err := visit(id, edges); err != nil {
				return err
			}
		}
	}
	return nil
}
