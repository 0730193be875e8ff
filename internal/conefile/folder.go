package conefile

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"conesweep/internal/codec"
	"conesweep/internal/fault"
	"conesweep/internal/folder"
	"conesweep/internal/phrase"
)

// What a folder's writer leaves beside the rows.
const (
	manifestName   = "_manifest.json"
	receiptsName   = "_parts"
	successName    = "_SUCCESS"   // from us or from Spark, at the end
	unfinishedName = "_temporary" // from Spark, until the end
)

func holds(dir, name string) bool {
	_, err := os.Lstat(filepath.Join(dir, name))
	return err == nil
}

func (s *survey) readFolder(ctx context.Context) error {
	paths, err := parquetFilesIn(s.Path)
	if err != nil {
		return err
	}
	if paths == nil && s.Layout != "" {
		return s.layoutIsForText()
	}
	if paths == nil {
		s.file.Kind = "dataset"
		return s.readRows(func(visit visitRow) error { return scanDataset(ctx, s.Path, visit) })
	}
	s.file.Kind = "folder"
	scanner, err := s.parquetScanner()
	if err != nil {
		return err
	}
	if !holds(s.Path, successName) {
		s.warn(s.Path, "it has no "+successName+" to show that it is whole; it is read as its "+phrase.Count(len(paths), "Parquet file"))
	}
	return s.readRows(func(visit visitRow) error { return scanner.scanAll(ctx, paths, visit) })
}

// parquetFilesIn lists those of another program's folder and its subfolders, in the order of their names.
// It lists none for a dataset of ours, even a damaged one, whose parts must be checked against its manifest.
func parquetFilesIn(dir string) (paths []string, err error) {
	if holds(dir, manifestName) || holds(dir, receiptsName) {
		return nil, nil
	}
	if holds(dir, unfinishedName) {
		return nil, fault.Inputf("%s has %s in it, so its writer has not finished; wait, or write it again", dir, unfinishedName)
	}
	err = fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		path := filepath.Join(dir, name)
		isHidden := name != "." && strings.ContainsAny(filepath.Base(name)[:1], "._")
		switch {
		case err != nil:
			return fault.Inputf("%s: %w", dir, err)
		case isHidden && entry.IsDir():
			return fs.SkipDir
		case entry.IsDir() && holds(path, manifestName):
			return fault.Inputf("%s is not a dataset, but has the dataset %s in it; give that folder", dir, path)
		case !isHidden && isParquet(path):
			paths = append(paths, path)
		}
		return nil
	})
	return paths, err
}

// isParquet goes by the name as well as by the first bytes, so that a damaged file is refused and not passed over.
func isParquet(path string) bool {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		return false
	}
	if strings.EqualFold(filepath.Ext(path), ".parquet") {
		return true
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	return startsWith(file, parquetMagic)
}

func scanDataset(ctx context.Context, dir string, visit visitRow) error {
	dataset, err := openFinished(dir)
	if err != nil {
		return err
	}
	at := place{path: dir}
	parts := maps.Collect(slices.All(dataset.Manifest.Parts))
	err = folder.EachRow(ctx, dataset, parts, []string{"edges", "hnf"}, func(group *codec.Group, row int) error {
		at.number++
		return visit(found{edges: group.Edges(row), place: at, listed: true, besideForm: true}, nil)
	})
	if _, isUnreadable := errors.AsType[*folder.UnreadablePartError](err); isUnreadable {
		return fault.Input(err)
	}
	return err
}

func openFinished(dir string) (*folder.Dataset, error) {
	dataset, err := folder.OpenForRows(dir)
	if err != nil {
		return nil, err
	}
	sealed, err := dataset.CheckSealed()
	switch {
	case err != nil:
		return nil, err
	case !dataset.Manifest.HasFiles():
		return nil, fault.Inputf("%s has no rows, as its format is none; run it with output.format: parquet", dir)
	case !sealed:
		return nil, fault.Inputf("%s is incomplete; finish it first (see `%s`)", dir, phrase.Shell("sweep", "status", dir))
	}
	return dataset, nil
}
