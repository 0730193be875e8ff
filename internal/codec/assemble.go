package codec

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/parquet/file"

	"conesweep/internal/manifest"
)

// parquetReader puts the leaves of one of our own Parquet files together again, as columns.
type parquetReader struct {
	file   *file.Reader
	layout *manifest.Manifest
}

func openParquet(source *os.File, m *manifest.Manifest) (fileReader, error) {
	reader, err := file.NewParquetReader(source)
	if err != nil {
		return nil, err
	}
	if !reader.MetaData().Schema.Equals(newTable(m).parquetSchema()) {
		return nil, errors.New("its columns are not those of the manifest")
	}
	return parquetReader{reader, m}, nil
}

func (r parquetReader) groups() int { return r.file.NumRowGroups() }

func (r parquetReader) read(index int, names []string) (rows int, columns arrays, err error) {
	group := r.file.RowGroup(index)
	columns = arrays{}
	firstLeaf := 0
	for _, c := range newTable(r.layout).columns {
		if names == nil || slices.Contains(names, c.field.Name) {
			if err := readColumn(group, firstLeaf, c.vector); err != nil {
				return 0, nil, err
			}
			columns[c.field.Name] = c.array()
		}
		firstLeaf += len(c.leafPaths())
	}
	return int(group.NumRows()), columns, nil
}

// readColumn fills an empty column from a row group, in which its leaves start at firstLeaf.
func readColumn(group *file.RowGroupReader, firstLeaf int, column *vector) error {
	var previous []*vector
	for i, path := range column.leafPaths() {
		built := sharedStart(previous, path)
		err := readLeaf(group, firstLeaf+i, func(it *item) error {
			assemble(path, built, it)
			return nil
		})
		if err != nil {
			return err
		}
		previous = path
	}
	if int64(column.length) != group.NumRows() {
		return fmt.Errorf("its column %s is not as long as its footer says", column.field.Name)
	}
	return *column.err
}

// sharedStart returns how many vectors the paths to two different leaves have in common.
func sharedStart(previous, path []*vector) int {
	for i, v := range previous {
		if v != path[i] {
			return i
		}
	}
	return 0 // there was no previous leaf
}

// assemble undoes levels.add for one item of the leaf at the end of a path. It goes down the path as far as the item
// is defined. The first vectors, as many as built, are shared with an earlier leaf, which has already filled them.
func assemble(path []*vector, built int, it *item) {
	var depth, defined int // as in a place
	for i, v := range path {
		isOurs := i >= built
		startsEntry := isOurs && it.repetition <= depth
		if v.isOptional() {
			defined++
		}
		if it.definition < defined {
			if startsEntry {
				v.addNull()
			}
			return
		}
		if startsEntry {
			v.startEntry(it)
		}
		if v.kind != arrow.LIST {
			continue
		}
		depth++
		defined++
		if it.definition < defined { // the list is empty
			return
		}
		if isOurs && it.repetition <= depth {
			v.int32s[v.length]++ // the last list has one more item
		}
	}
}

// startEntry adds an item's value to a leaf, or else an entry that the vectors below will fill.
func (v *vector) startEntry(it *item) {
	switch v.kind {
	case arrow.LIST:
		v.addEmpty()
	case arrow.STRUCT:
		v.length++
	case arrow.STRING:
		v.text = append(v.text, it.text...)
		v.endText()
	case arrow.BOOL:
		v.addBool(it.integer == 1)
	case arrow.INT32:
		v.addInt32(int(it.integer))
	default:
		v.addInt64(it.integer)
	}
}
