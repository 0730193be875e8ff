package codec

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/disk"
	"conesweep/internal/manifest"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
	"conesweep/invariants/approx"
)

// tests/test_encodings.py has other programs read what we encode.

func layout(t *testing.T, integers string, overrides ...string) *manifest.Manifest {
	m := described(t, `
generator: {}
checks: [adjacent]
tree: {max_nodes: 3}
extras: [lls, plucker]
columns: [{name: long, value: "[]", type: list}, {name: ratio, value: "1/2", type: fraction}]
output: {part_size: 1e9}`, overrides...)
	m.Integers = integers
	return m
}

// madeUpRow has a list of this length, whose values do not compress. For length 0,
// its cone is not simple and it has all the nulls that it can.
func madeUpRow(id int64, length int) *Row {
	random := rand.New(rand.NewPCG(uint64(id), 0))
	row := &Row{
		ID:       id,
		Edges:    hnf.Matrix{Rows: 3, Cols: 3, Entries: exact.Ints(1, 0, 99_999+id, 0, 1, int64(min(length, 1)), 0, 0, 100_000+id)},
		Outcomes: []invariants.Outcome{invariants.Outcome(id % 3)},
		Values:   []catalogue.Value{catalogue.Nothing, catalogue.Nothing},
	}
	if length == 0 {
		return row
	}
	items := make([]catalogue.Value, length)
	for i := range items {
		items[i] = catalogue.Int(exact.New(int64(random.Uint64())))
	}
	ratio := catalogue.NewSubject(approx.Options{}, false).Ratio(exact.New(id), exact.New(6))
	row.Values = []catalogue.Value{catalogue.ListOf(items), ratio}
	return row
}

// written is a part's file.
type written struct {
	path   string
	layout *manifest.Manifest
}

func (w written) scan(part manifest.Part, names []string, visit func(*Group) error) error {
	return Scan(w.path, w.layout, part, names, visit)
}

func write(t *testing.T, m *manifest.Manifest, rows int64, row func(id int64) *Row) (written, manifest.Part) {
	return writeWith(t, m, rows, func(encoder *Encoder) {
		for id := range rows {
			kit.Must(t, encoder.Add(row(id)))
		}
	})
}

// writeWith makes a part of the rows that addAll adds.
func writeWith(t *testing.T, m *manifest.Manifest, rows int64, addAll func(*Encoder)) (written, manifest.Part) {
	var data bytes.Buffer
	encoder := NewEncoder(m)
	kit.Must(t, encoder.Start(&data))
	addAll(encoder)
	kit.Must(t, encoder.Finish())
	path := filepath.Join(t.TempDir(), m.PartName(0))
	kit.Must(t, os.WriteFile(path, data.Bytes(), 0o600))
	hash, err := disk.HashFile(path)
	kit.Must(t, err)
	return written{path, m}, manifest.Part{Rows: rows, SHA256: hash}
}

func TestRowsReadBackInEveryFormat(t *testing.T) {
	shapes := map[string]func(id int64) *Row{
		"some nulls": func(id int64) *Row { return madeUpRow(id, int(id%4)) },
		"all null":   func(id int64) *Row { return madeUpRow(id*3, 0) },
	}
	for format, compressions := range map[string][]string{
		config.Parquet: {"zstd", "snappy", "gzip", "none"},
		config.Arrow:   {"zstd", "lz4", "none"},
	} {
		for _, compression := range compressions {
			for _, integers := range []string{config.Int64, config.Text} {
				m := layout(t, integers, "output.format="+format, "output.compression="+compression)
				t.Run(fmt.Sprint(format, " ", compression, " ", integers), func(t *testing.T) {
					readBack(t, m, 0, nil)
					readBack(t, m, 1, shapes["all null"])
					for _, row := range shapes {
						readBack(t, m, 20, row)
					}
				})
			}
		}
	}
}

func readBack(t *testing.T, m *manifest.Manifest, rows int64, row func(id int64) *Row) (groups int) {
	d, part := write(t, m, rows, row)
	var id int64
	kit.Must(t, d.scan(part, []string{"id"}, func(g *Group) error {
		kit.Must(t, g.LoadAll())
		for i := range g.Rows {
			kit.Must(t, g.Compare(i, row(id)))
			id++
		}
		groups++
		return nil
	}))
	kit.Equal(t, "rows", id, rows)
	return groups
}

func TestLongListsLoseNothingAcrossRowGroups(t *testing.T) {
	groups := readBack(t, layout(t, config.Int64), 17, func(id int64) *Row { return madeUpRow(id, []int{270_000, 0, 1, 20_000}[id%4]) })
	kit.Equal(t, "there are several row groups", groups > 1, true)
}

type failingWriter struct{ writes, failAt int }

var errFull = errors.New("the disk is full")

func (w *failingWriter) Write(data []byte) (int, error) {
	w.writes++
	if w.writes == w.failAt {
		return 0, errFull
	}
	return len(data), nil
}

func TestNoFailedWriteIsSwallowed(t *testing.T) {
	for _, format := range []string{config.Parquet, config.Arrow} {
		encoder := NewEncoder(layout(t, config.Int64, "output.format="+format))
		for failAt := 1; ; failAt++ {
			w := &failingWriter{failAt: failAt}
			err := encoder.Start(w)
			for id := int64(0); id < 40 && err == nil; id++ {
				err = encoder.Add(madeUpRow(id, 7500))
			}
			if err == nil {
				err = encoder.Finish()
			}
			kit.Equal(t, fmt.Sprint(format, " reports write ", failAt), errors.Is(err, errFull), w.writes >= failAt)
			if err == nil {
				kit.Equal(t, "several writes were failed", failAt > 3, true)
				break
			}
		}
	}
}

func TestWhatAColumnCannotHoldIsAnError(t *testing.T) {
	tooLarge, notSimple := madeUpRow(0, 1), madeUpRow(0, 0)
	tooLarge.Values[0].Items()[0] = catalogue.Int(exact.New(1 << 62).Mul(exact.New(2)))
	m := layout(t, config.Int64)
	m.AllSimple = true
	for _, row := range []*Row{tooLarge, notSimple} {
		encoder := NewEncoder(m)
		kit.Must(t, encoder.Start(new(bytes.Buffer)))
		if encoder.Add(row) == nil || encoder.Finish() == nil {
			t.Error("the row was written")
		}
	}
}

func TestACorruptPartIsAnErrorEvenWithAMatchingHash(t *testing.T) {
	d, part := write(t, layout(t, config.Int64), 50, func(id int64) *Row { return madeUpRow(id, 3) })
	whole, err := os.ReadFile(d.path)
	kit.Must(t, err)
	for _, damaged := range [][]byte{whole[:len(whole)/2], append(bytes.Repeat([]byte{0xff}, 3000), whole[3000:]...)} {
		kit.Must(t, os.WriteFile(d.path, damaged, 0o600))
		part.SHA256, err = disk.HashFile(d.path)
		kit.Must(t, err)
		if d.scan(part, []string{"id", "sine"}, (*Group).LoadAll) == nil {
			t.Error("the part was read")
		}
	}
}

func TestAPartMustBeTheOneThatWasRecorded(t *testing.T) {
	d, part := write(t, layout(t, config.Int64), 5, func(id int64) *Row { return madeUpRow(id, 3) })
	otherHash, otherRows := part, part
	otherHash.SHA256 = "0"
	otherRows.Rows = 6
	kit.Equal(t, "hash", d.scan(otherHash, nil, (*Group).LoadAll), errors.New("its SHA-256 is not the one recorded"))
	kit.Equal(t, "rows", d.scan(otherRows, nil, (*Group).LoadAll), errors.New("it has 5 rows, and 6 were recorded"))
	kit.Equal(t, "the visitor's error", d.scan(part, nil, func(*Group) error { return errFull }), errFull)
	d.layout = layout(t, config.Text)
	kit.Equal(t, "columns", d.scan(part, nil, (*Group).LoadAll), errors.New("its columns are not those of the manifest"))
}

func TestCompareNamesTheColumnsThatDiffer(t *testing.T) {
	d, part := write(t, layout(t, config.Int64), 5, func(id int64) *Row { return madeUpRow(id, 3) })
	kit.Must(t, d.scan(part, []string{"id"}, func(g *Group) error {
		kit.Equal(t, "columns read", len(g.columns), 1)
		kit.Equal(t, "what is not loaded is not taken for equal", g.Compare(2, madeUpRow(2, 3)) != nil, true)
		kit.Must(t, g.LoadAll())
		other := madeUpRow(2, 4)
		other.Outcomes[0] = invariants.Outcome(1)
		kit.Equal(t, "error", g.Compare(2, other), errors.New("the row with id 2 differs from its recomputation in ok_adjacent, long"))
		return nil
	}))
}

func TestAnEncoderStartsEachFileAfresh(t *testing.T) {
	for _, format := range []string{config.Parquet, config.Arrow} {
		encoder := NewEncoder(layout(t, config.Int64, "output.format="+format))
		encode := func(length int) []byte {
			var file bytes.Buffer
			kit.Must(t, encoder.Start(&file))
			for id := range int64(20) {
				kit.Must(t, encoder.Add(madeUpRow(id, length*int(id%2))))
			}
			kit.Must(t, encoder.Finish())
			return file.Bytes()
		}
		first := encode(2)
		encode(50)
		kit.Equal(t, format+" has the same bytes", bytes.Equal(encode(2), first), true)
	}
}

func TestABatchIsMeasuredAtEachLargeRowAndEverySixteenthSmallOne(t *testing.T) {
	m := described(t, "{generator: {}, checks: [], tree: {store: none}, columns: [{name: x, value: '[]', type: list}]}")
	rowsInABatch := func(length int) (rows, measured int) {
		encoder := NewEncoder(m)
		kit.Must(t, encoder.Start(new(bytes.Buffer)))
		row := madeUpRow(1, 1)
		row.Values[0] = integers(make([]int64, length)...)
		for rows == encoder.batch.rows {
			rows++
			if rows >= encoder.measureAt {
				measured++
			}
			kit.Must(t, encoder.Add(row))
		}
		return rows, measured
	}
	// Besides its list, a row has 22 integers and 3 offsets. A batch has 3 more offsets.
	rowsToFill := func(length int) int {
		rowBytes := 8*(length+22) + 4*3
		return (batchBytes - 4*3 + rowBytes - 1) / rowBytes
	}
	for _, length := range []int{300, 5000, batchBytes/8 - 22 - 3} { // the last fills a batch to the byte
		rows, measured := rowsInABatch(length)
		kit.Equal(t, fmt.Sprint("lists of ", length), []int{rows, measured}, []int{rowsToFill(length), rowsToFill(length)})
	}
	rows, measured := rowsInABatch(100) // which are measured at 1, 3, 7, 15, 31, 47, …
	kit.Equal(t, "small rows", []int{rows, measured}, []int{rowsToFill(100) | 15, 4 + rowsToFill(100)/16})
}

func TestTheOutputTellsItsPositionAndCannotMove(t *testing.T) {
	out := newOutput()
	out.put([]byte(magic))
	position, err := out.Seek(0, io.SeekCurrent)
	kit.Must(t, err)
	kit.Equal(t, "position", position, len(magic))
	_, forwards := out.Seek(1, io.SeekCurrent)
	_, toStart := out.Seek(0, io.SeekStart)
	kit.Equal(t, "moves", []bool{forwards != nil, toStart != nil}, []bool{true, true})
}
