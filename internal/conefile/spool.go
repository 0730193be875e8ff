package conefile

import (
	"bufio"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"hash"
	"io"
	"os"
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
)

// spool is a temporary copy of the cones' numbers, because Parquet cannot be read from any one row on.
// It has the entries of each matrix, row by row, each followed by a comma.
type spool struct {
	file      *os.File
	writer    *bufio.Writer
	hash      hash.Hash
	k         int
	ambients  []uint8 // of each cone, from the first that differs from the very first
	ambient   int     // of the cones before that
	cones     int64
	offset    int64
	bookmarks []int64
	text      []byte
}

func newSpool() (*spool, error) {
	file, err := newTemporary()
	if err != nil {
		return nil, err
	}
	s := &spool{file: file, hash: sha256.New()}
	s.writer = bufio.NewWriterSize(io.MultiWriter(file, s.hash), 1<<20)
	return s, nil
}

func (s *spool) add(edges hnf.Matrix) {
	if s.cones == 0 {
		s.k = edges.Cols
		s.ambient = edges.Rows
	}
	if s.ambients != nil || edges.Rows != s.ambient {
		s.ambients = append(s.ambients, uint8(edges.Rows))
	}
	if s.cones%conesPerBookmark == 0 {
		s.bookmarks = append(s.bookmarks, s.offset)
	}
	s.text = s.text[:0]
	for _, entry := range edges.Entries {
		s.text, _ = entry.AppendText(s.text)
		s.text = append(s.text, ',')
	}
	_, _ = s.writer.Write(s.text) // Flush has the error
	s.offset += int64(len(s.text))
	s.cones++
}

// finish returns a hash of the cones.
func (s *spool) finish() (string, error) {
	if err := s.writer.Flush(); err != nil {
		return "", needsRoom(err)
	}
	_, _ = fmt.Fprint(s.hash, s.k, s.ambient)
	_, _ = s.hash.Write(s.ambients)
	return hex.EncodeToString(s.hash.Sum(nil)), nil
}

func (s *spool) ambientOf(id int64) int {
	uniform := s.cones - int64(len(s.ambients))
	if id < uniform {
		return s.ambient
	}
	return int(s.ambients[id-uniform])
}

func (s *spool) walk(from, to int64, visit Visit) error {
	reader := bufio.NewReaderSize(restOf(s.file, s.bookmarks[from/conesPerBookmark]), 16<<10)
	edges := hnf.Matrix{Cols: s.k}
	for id := from - from%conesPerBookmark; id < to; id++ {
		edges.Rows = s.ambientOf(id)
		count := edges.Rows * s.k
		edges.Entries = slices.Grow(edges.Entries[:0], count)[:count]
		err := readEntries(reader, edges.Entries)
		if err == nil && id >= from {
			err = visit(id, edges)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func readEntries(reader *bufio.Reader, entries []exact.Int) error {
	for i := range entries {
		text, err := reader.ReadString(',')
		if err != nil {
			return err
		}
		if entries[i], err = exact.Parse(text[:len(text)-1]); err != nil {
			return err
		}
	}
	return nil
}
