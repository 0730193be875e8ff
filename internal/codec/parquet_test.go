package codec

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/file"
	"github.com/apache/arrow/go/v15/parquet/metadata"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	kit "conesweep/internal/testkit"
	"conesweep/invariants/approx"
)

// columnGroups are the cells of one column, by row group and by page.
type columnGroups [][][]catalogue.Value

// writeColumn writes a file whose last column has a type and these cells, and checks that they read back.
func writeColumn(t *testing.T, columnType, compression string, groups columnGroups) *file.Reader {
	m := described(t, "{generator: {}, checks: [], tree: {store: none}}",
		"columns=[{name: x, value: '1', type: "+columnType+"}]", "output.compression="+compression)
	subject := catalogue.NewSubject(approx.Options{}, false)
	subject.Load(hnf.Matrix{Rows: 3, Cols: 3, Entries: exact.Ints(1, 0, 3, 0, 1, 2, 0, 0, 5)})
	cone, err := subject.Cone()
	kit.Must(t, err)
	want := slices.Concat(slices.Concat(groups...)...)
	var id int64
	d, part := writeWith(t, m, int64(len(want)), func(encoder *Encoder) {
		for _, pages := range groups {
			for _, page := range pages {
				for i := range page {
					kit.Must(t, encoder.Add(&Row{ID: id, Cone: cone, Values: page[i:]}))
					id++
				}
				kit.Must(t, encoder.flush())
			}
			kit.Must(t, encoder.file.(*parquetWriter).endGroup())
		}
	})
	next := 0
	kit.Must(t, d.scan(part, []string{"id", "x"}, func(g *Group) error {
		for row := range g.Rows {
			got := g.Value("x", row, subject)
			if got.Text() != want[next].Text() || !g.Integers("id")(row).Value.Is(int64(next)) {
				t.Fatalf("row %d has %v, and not %v", next, got, want[next])
			}
			next++
		}
		return nil
	}))
	reader, err := file.OpenParquetFile(d.path, false)
	kit.Must(t, err)
	t.Cleanup(func() { reader.Close() })
	return reader
}

func lastChunk(t *testing.T, reader *file.Reader, group int) *metadata.ColumnChunkMetaData {
	chunks := reader.MetaData().RowGroup(group)
	chunk, err := chunks.ColumnChunk(chunks.NumColumns() - 1)
	kit.Must(t, err)
	return chunk
}

// statisticsOf describes those of the last column, as Arrow reads them.
func statisticsOf(t *testing.T, reader *file.Reader, group int) string {
	statistics, err := lastChunk(t, reader, group).Statistics()
	kit.Must(t, err)
	nulls := fmt.Sprint(statistics.NullCount(), " null")
	if !statistics.HasMinMax() {
		return nulls
	}
	switch s := statistics.(type) {
	case *metadata.Int64Statistics:
		return fmt.Sprint(s.Min(), " to ", s.Max(), ", ", nulls)
	case *metadata.BooleanStatistics:
		return fmt.Sprint(s.Min(), " to ", s.Max(), ", ", nulls)
	}
	texts := statistics.(*metadata.ByteArrayStatistics)
	return fmt.Sprintf("%.5s to %.5s, %s", texts.Min().String(), texts.Max().String(), nulls)
}

func TestStatisticsAreOfAllThePagesOfOneGroup(t *testing.T) {
	null, no, yes := catalogue.Nothing, catalogue.Truth(false), catalogue.Truth(true)
	n := catalogue.Count
	ones := func(digits int) catalogue.Value {
		value, err := exact.Parse(strings.Repeat("1", digits))
		kit.Must(t, err)
		return catalogue.Int(value)
	}
	for _, test := range []struct {
		columnType string
		groups     columnGroups
		want       []string
	}{
		{
			config.Int64,
			columnGroups{
				{{n(3), null, n(-7)}, {n(90), n(4), null}, {n(5), null}},
				{{n(8), n(6)}},
				{{null}, {null}},
				{{n(0), n(math.MaxInt64), n(math.MinInt64)}},
			},
			[]string{"-7 to 90, 3 null", "6 to 8, 0 null", "2 null", "-9223372036854775808 to 9223372036854775807, 0 null"},
		},
		{
			config.Bool,
			columnGroups{{{yes, null}, {no}}, {{no}, {yes}}, {{yes, null}}, {{no}}},
			[]string{"false to true, 1 null", "false to true, 0 null", "true to true, 1 null", "false to false, 0 null"},
		},
		{
			config.Text, // which is in the order of its bytes
			columnGroups{{{n(30), n(100), null}, {n(9), n(31)}, {n(50)}}, {{n(7), n(6)}}, {{ones(4096), n(2)}}, {{ones(4097), n(2)}}},
			[]string{"100 to 9, 1 null", "6 to 7, 0 null", "11111 to 2, 0 null", "0 null"},
		},
		{
			config.List, // where an empty list counts as a null too
			columnGroups{{{integers(4, -1), null}, {integers(), integers(12, 5)}, {integers(6)}}},
			[]string{"-1 to 12, 2 null"},
		},
	} {
		reader := writeColumn(t, test.columnType, "none", test.groups)
		var got []string
		for group := range reader.NumRowGroups() {
			got = append(got, statisticsOf(t, reader, group))
		}
		kit.Equal(t, test.columnType, got, test.want)
	}
}

// Old readers know only the statistics that are compared with signs.
func TestOnlyIntegersHaveTheOldStatistics(t *testing.T) {
	for columnType, cell := range map[string]catalogue.Value{config.Int64: catalogue.Count(1), config.Bool: catalogue.Truth(true)} {
		chunks := writeColumn(t, columnType, "none", columnGroups{{{cell}}}).MetaData().RowGroups[0].Columns
		kit.Equal(t, columnType, chunks[len(chunks)-1].MetaData.Statistics.IsSetMin(), columnType == config.Int64)
	}
}

// randomGroups have pages whose ranges, lengths and nulls differ, on either side of every limit of the encodings.
func randomGroups(random *rand.Rand, columnType string) (groups columnGroups) {
	pick := func(choices ...int64) int64 { return choices[random.IntN(len(choices))] }
	for range 2 {
		var pages [][]catalogue.Value
		low := pick(0, 1, -3, 200, math.MinInt64, math.MaxInt64-300)
		for range 4 {
			spread := pick(1, 2, 3, 4, 5, 16, 17, 256, 257)
			nullsInFour := pick(0, 0, 1, 4)
			shortest := pick(0, 1)
			draw := func() int64 { return low + random.Int64N(spread) }
			page := make([]catalogue.Value, pick(1, 7, 8, 9, 64, 1100))
			for i := range page {
				switch {
				case random.Int64N(4) < nullsInFour:
					page[i] = catalogue.Nothing
				case columnType == config.Bool:
					page[i] = catalogue.Truth(draw()%2 == 0)
				case columnType == config.List:
					page[i] = integers([]int64{draw(), draw(), draw()}[:shortest+random.Int64N(3)]...)
				default:
					page[i] = catalogue.Int(exact.New(draw()))
				}
			}
			pages = append(pages, page)
		}
		groups = append(groups, pages)
	}
	return groups
}

func TestRandomPagesReadBack(t *testing.T) {
	for seed := range uint64(12) {
		for _, columnType := range []string{config.Int64, config.List, config.Bool, config.Text} {
			t.Run(fmt.Sprint(columnType, " ", seed), func(t *testing.T) {
				writeColumn(t, columnType, "zstd", randomGroups(rand.New(rand.NewPCG(seed, 0)), columnType))
			})
		}
	}
}

func TestTheFooterSaysWhereEachChunkIsAndHowLarge(t *testing.T) {
	groups := randomGroups(rand.New(rand.NewPCG(3, 0)), config.List)
	plain := writeColumn(t, config.List, "none", groups).MetaData()
	compressed := writeColumn(t, config.List, "zstd", groups).MetaData()
	offset := int64(len(magic))
	for g, group := range plain.RowGroups {
		kit.Equal(t, "ordinal", group.GetOrdinal(), g)
		groupStart := offset
		for c, column := range group.Columns {
			chunk := column.MetaData
			start := chunk.DataPageOffset
			if chunk.IsSetDictionaryPageOffset() {
				start = chunk.GetDictionaryPageOffset()
			}
			kit.Equal(t, "it follows the last chunk", start, offset)
			kit.Equal(t, "its two sizes", chunk.TotalUncompressedSize, chunk.TotalCompressedSize)
			offset += chunk.TotalCompressedSize

			// The headers of five pages have a compressed size each, which may differ in length by two bytes.
			excess := chunk.TotalUncompressedSize - compressed.RowGroups[g].Columns[c].MetaData.TotalUncompressedSize
			kit.Equal(t, "compression leaves the uncompressed size", max(excess, -excess) <= 10, true)
		}
		kit.Equal(t, "the group's size", group.TotalByteSize, offset-groupStart)
	}
}

func TestTheFooterListsDeltasWhereThereAreAny(t *testing.T) {
	page := slices.Repeat([]catalogue.Value{catalogue.Count(1)}, 257)
	reader := writeColumn(t, config.Int64, "none", columnGroups{{page, page}, {page[:256]}})
	for group, want := range []bool{true, false} {
		ids, err := reader.MetaData().RowGroup(group).ColumnChunk(0)
		kit.Must(t, err)
		kit.Equal(t, "deltas", slices.Contains(ids.Encodings(), parquet.Encodings.DeltaBinaryPacked), want)
		kit.Equal(t, "a dictionary", ids.HasDictionaryPage(), !want)
	}
}

func TestARowGroupTakesMoreMemoryOnlyToReach20000Rows(t *testing.T) {
	for _, test := range []struct {
		rows, valueBytes int
		fileBytes        int64
		full             bool
	}{
		{122_879, 64<<20 - 1, 4<<20 - 1, false},
		{122_880, 0, 0, true},
		{1, 64 << 20, 0, true},
		{1, 0, 4<<20 - 1, false},
		{1, 0, 4 << 20, true},
		{20_000, 0, 4 << 20, true},
		{19_999, 0, 4 << 20, false},
		{10_000, 0, 4 << 20, false},
		{10_000, 0, 4<<20 + 1, true},
	} {
		kit.Equal(t, fmt.Sprint(test), groupIsFull(test.rows, test.valueBytes, test.fileBytes), test.full)
	}
}

func TestARowGroupEndsAt64MBOfValuesHoweverWellTheyCompress(t *testing.T) {
	row := madeUpRow(1, 1)
	row.Values[0] = integers(make([]int64, batchBytes/8)...)
	d, part := write(t, layout(t, config.Int64), 33, func(int64) *Row { return row })
	var rows []int
	kit.Must(t, d.scan(part, []string{"id"}, func(g *Group) error {
		rows = append(rows, g.Rows)
		return nil
	}))
	kit.Equal(t, "rows", rows, []int{32, 1})
}
