package codec

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/apache/arrow/go/v15/parquet/compress"
	"github.com/apache/arrow/go/v15/parquet/file"
	"github.com/apache/arrow/go/v15/parquet/metadata"
	"github.com/klauspost/compress/zstd"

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
	const text = `
generator: {}
checks: [adjacent]
tree: {max_nodes: 3}
extras: [lls, plucker]
columns: [{name: long, value: "[]"}, {name: ratio, value: "1/2"}]
output: {part_size: 1e9}`
	c, err := config.Parse("test.yaml", []byte(text), overrides)
	kit.Must(t, err)
	m := manifest.Manifest{FormatVersion: manifest.FormatVersion, Config: *c, Positions: 1}
	m.Layout = manifest.Layout{Dimension: 3, Integers: integers, ColumnTypes: []string{config.List, config.Fraction}}
	m.ConfigHash = m.Hash()
	return m.Unfinished()
}

// madeUpRow has a list of this length, whose values do not compress. For length 0,
// its cone is not simple and it has all the nulls that it can.
func madeUpRow(id int64, length int) *Row {
	random := rand.New(rand.NewPCG(uint64(id), 0))
	row := &Row{ID: id, Outcomes: []invariants.Outcome{invariants.Outcome(id % 3)}, Values: []catalogue.Value{catalogue.Nothing, catalogue.Nothing}}
	row.Edges = hnf.Matrix{Rows: 3, Cols: 3, Entries: exact.Ints(1, 0, 99_999+id, 0, 1, int64(min(length, 1)), 0, 0, 100_000+id)}
	if subject := catalogue.NewStudy(approx.Options{}, false).NewSubject(); length > 0 {
		items := subject.Items(length)
		for i := range items {
			items[i] = catalogue.Int(exact.New(int64(random.Uint64())))
		}
		row.Values = []catalogue.Value{subject.List(items), subject.Ratio(exact.New(id), exact.New(6))}
	}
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
	var data bytes.Buffer
	encoder := NewEncoder(m)
	kit.Must(t, encoder.Start(&data))
	for id := range rows {
		kit.Must(t, encoder.Add(row(id)))
	}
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
	for _, output := range []string{"parquet, compression: zstd", "parquet, compression: snappy", "parquet, compression: gzip", "parquet, compression: none", "arrow, compression: zstd", "arrow, compression: lz4", "arrow, compression: none"} {
		for _, integers := range []string{config.Int64, config.Text} {
			for name, row := range shapes {
				for _, rows := range []int64{0, 1, 70} {
					t.Run(fmt.Sprint(output, integers, name, rows), func(t *testing.T) {
						readBack(t, layout(t, integers, "output={format: "+output+"}"), rows, row)
					})
				}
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

func TestARowGroupTakesMoreMemoryOnlyToReach20000Rows(t *testing.T) {
	for rowBytes, want := range map[int]int{10: 122_880, 128: 32_768, 256: 20_000, 419: 20_000, 512: 8192} {
		rows := 1
		for !groupIsFull(rows, rows*rowBytes, int64(rows*rowBytes)) {
			rows++
		}
		kit.Equal(t, fmt.Sprint("rows of ", rowBytes, " bytes"), rows, want)
	}
}

func TestTextStatisticsSurviveTheNextRowGroup(t *testing.T) {
	d, _ := write(t, layout(t, config.Text), 600, func(id int64) *Row { return madeUpRow(id, 2500) })
	reader, err := file.OpenParquetFile(d.path, false)
	kit.Must(t, err)
	defer reader.Close()
	kit.Equal(t, "there are several row groups", reader.NumRowGroups() > 1, true)
	first := int64(100_000)
	for i := range reader.NumRowGroups() {
		group := reader.MetaData().RowGroup(i)
		chunk, err := group.ColumnChunk(1)
		kit.Must(t, err)
		statistics, err := chunk.Statistics()
		kit.Must(t, err)
		sines := statistics.(*metadata.ByteArrayStatistics)
		kit.Equal(t, "sines", fmt.Sprint(sines.Min(), " ", sines.Max()), fmt.Sprint(first, first+group.NumRows()-1))
		first += group.NumRows()
	}
}

type failingWriter struct{ writes, failAt int }

var errFull = errors.New("the disk is full")

func (w *failingWriter) Write(data []byte) (int, error) {
	if w.writes++; w.writes == w.failAt {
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

func TestARowMayBeMadeOfARecordAndCells(t *testing.T) {
	m := layout(t, config.Int64, "columns=[{name: a, value: '7'}, {name: b, value: 'True'}]")
	m.ColumnTypes = []string{config.Int64, config.Bool}
	recorder, err := invariants.NewRecorder(invariants.Options{})
	kit.Must(t, err)
	record, err := recorder.Record(madeUpRow(0, 1).Edges)
	kit.Must(t, err)
	d, part := write(t, m, 1, func(int64) *Row {
		return &Row{Record: record, Outcomes: []invariants.Outcome{invariants.Held}, Cells: []Cell{{exact.New(7), true}, {exact.New(1), true}}}
	})
	kit.Must(t, d.scan(part, nil, func(g *Group) error {
		kit.Equal(t, "row", []any{g.Integers("a")(0).Value, g.Integers("b")(0).Value, g.List("plucker", 0)}, []any{7, 1, []int{-99_999, -1, 1}})
		return nil
	}))
}

func TestFramesOfLiteralsAreZstd(t *testing.T) {
	decoder, err := zstd.NewReader(nil)
	kit.Must(t, err)
	random, c := rand.New(rand.NewPCG(8, 0)), newCompressor(compress.Codecs.Zstd)
	section := func(least int) []byte {
		data, symbols := make([]byte, least+random.IntN([]int{1, 70, 2000, 300_000}[random.IntN(4)])), []int{1, 2, 9, 256}[random.IntN(4)]
		for i := range data {
			data[i] = byte(random.IntN(symbols))
		}
		return data
	}
	for range 200 {
		first, second := section(0), section(1)
		got, err := decoder.DecodeAll(c.appendLiteralFrame(nil, first, second), nil)
		kit.Must(t, err)
		kit.Equal(t, "the frame has its bytes", bytes.Equal(got, append(first, second...)), true)
	}
}
