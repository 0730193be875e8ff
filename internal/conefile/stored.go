package conefile

import (
	"context"
	"errors"
	"os"
	"slices"

	"conesweep/hnf"
	"conesweep/internal/codec"
	"conesweep/internal/fault"
	"conesweep/internal/notation"
)

// visitRow receives the cone of a row, or why the row has none. An error ends the scan.
type visitRow func(cone found, unread error) error

// ScanStored streams the cones of a dataset's folder, a Parquet file or a folder of them.
// It gives visit each row's edges, as columns, or what is wrong with the row.
// The edges of a flat list are k, unless that is 0; if it has to guess, it tells warn.
func ScanStored(ctx context.Context, path string, k int, warn func(string), visit func(hnf.Matrix, error) error) error {
	each := func(cone found, unread error) error { return visit(cone.edges, unread) }
	paths := []string{path}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		if paths, err = parquetFilesIn(path); err != nil {
			return err
		}
	}
	if paths == nil {
		return scanDataset(ctx, path, each)
	}
	told := map[string]bool{}
	scanner := parquetScanner{reader: Request{Dimension: k}.reader(func(_ int, doubt string) {
		if !told[doubt] {
			told[doubt] = true
			warn(doubt)
		}
	})}
	return scanner.scanAll(ctx, paths, each)
}

// parquetScanner reads other programs' files. Those with the same columns share a header, and so its warnings.
type parquetScanner struct {
	reader notation.Reader
	names  []string
	header *notation.Header
}

func (p *parquetScanner) scanAll(ctx context.Context, paths []string, visit visitRow) error {
	for _, path := range paths {
		file, err := os.Open(path)
		if err != nil {
			return fault.Input(err)
		}
		err = p.scan(ctx, path, file, visit)
		file.Close()
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *parquetScanner) scan(ctx context.Context, path string, file *os.File, visit visitRow) error {
	at := place{path: path}
	return codec.ScanForeign(ctx, path, file, func(row *codec.ForeignRow) error {
		at.number++
		if at.number == 1 && !slices.Equal(row.Names, p.names) {
			header, err := notation.NewHeader(row.Names, p.reader.Layout, row.MayBeList)
			if err != nil {
				return fault.Inputf("%s: %w", path, err)
			}
			p.header = header
			p.names = row.Names
		}
		edges, err := p.header.Cone(p.reader, row)
		return visit(foundUnder(p.header, edges, at), err)
	})
}

// parquetScanner refuses the layouts in which a cone takes several rows.
func (s *survey) parquetScanner() (*parquetScanner, error) {
	if s.Layout == notation.Rows || s.Layout == notation.Columns {
		return nil, s.layoutIsForText()
	}
	return &parquetScanner{reader: s.reader(func(_ int, doubt string) { s.warn(s.Path, doubt) })}, nil
}

func (s *survey) layoutIsForText() error {
	return fault.Inputf("%s: it is for text, and %s has named columns; remove the key", s.Origin("generator.layout"), s.Path)
}

func (s *survey) readParquet(ctx context.Context, file *os.File) error {
	scanner, err := s.parquetScanner()
	if err != nil {
		return err
	}
	return s.readRows(func(visit visitRow) error { return scanner.scan(ctx, s.Path, file, visit) })
}

var errSeenEnough = errors.New("there are enough bad rows")

// readRows admits and spools what a scan visits. The cones give the hash, since another build may compress them differently.
func (s *survey) readRows(scan func(visitRow) error) error {
	s.inRows = true
	cones, err := newSpool()
	if err != nil {
		return err
	}
	err = scan(func(cone found, unread error) error {
		s.admit(cone, unread)
		if s.hasSeenEnough() {
			return errSeenEnough
		}
		cones.add(cone.edges)
		return nil
	})
	if err != nil && !errors.Is(err, errSeenEnough) {
		return err
	}
	s.file.walk = cones.walk
	s.file.SHA256, err = cones.finish()
	return err
}
