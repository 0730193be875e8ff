package codec

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/file"
	"github.com/apache/arrow/go/v15/parquet/schema"

	"conesweep/internal/fault"
	"conesweep/internal/notation"
	kit "conesweep/internal/testkit"
)

// foreignLeaf is one column to write. A row is a value, nil, or a []any of those, as deep as the leaf's lists.
type foreignLeaf struct {
	physical parquet.Type
	logical  schema.LogicalType
	depth    int
	rows     []any
	inRecord bool
}

func wordLeaf(depth int, rows ...any) foreignLeaf {
	return foreignLeaf{physical: parquet.Types.Int64, logical: schema.NoLogicalType{}, depth: depth, rows: rows}
}

func typedLeaf(physical parquet.Type, logical schema.LogicalType, depth int, rows ...any) foreignLeaf {
	return foreignLeaf{physical: physical, logical: logical, depth: depth, rows: rows}
}

// node has required lists and optional values, so that a value is defined at the level depth + 1.
func (l foreignLeaf) node(name string) schema.Node {
	const fixedBytes = 9
	value := func(name string) schema.Node {
		return schema.MustPrimitive(schema.NewPrimitiveNodeLogical(name, parquet.Repetitions.Optional, l.logical, l.physical, fixedBytes, -1))
	}
	group := func(name string, repetition parquet.Repetition, fields ...schema.Node) schema.Node {
		return schema.MustGroup(schema.NewGroupNode(name, repetition, fields, -1))
	}
	if l.inRecord {
		return group(name, parquet.Repetitions.Required, value("x"), value("y"))
	}
	if l.depth == 0 {
		return value(name)
	}
	l.depth--
	return group(name, parquet.Repetitions.Required, group("list", parquet.Repetitions.Repeated, l.node("element")))
}

type shredded struct {
	values                   []any
	definitions, repetitions []int16
}

func (s *shredded) add(item any, level, repetition int16) {
	list, isList := item.([]any)
	for _, inner := range list {
		s.add(inner, level+1, repetition)
		repetition = level + 1
	}
	if len(list) > 0 {
		return
	}
	if item != nil && !isList {
		s.values = append(s.values, item)
		level++
	}
	s.definitions = append(s.definitions, level)
	s.repetitions = append(s.repetitions, repetition)
}

func writeShredded[T any](s shredded, write func([]T, []int16, []int16) (int64, error), convert func(any) T) error {
	values := make([]T, len(s.values))
	for i, v := range s.values {
		values[i] = convert(v)
	}
	_, err := write(values, s.definitions, s.repetitions)
	return err
}

func writeLeaf(writer file.ColumnChunkWriter, rows []any) error {
	var s shredded
	for _, row := range rows {
		s.add(row, 0, 0)
	}
	switch w := writer.(type) {
	case *file.Int64ColumnChunkWriter:
		return writeShredded(s, w.WriteBatch, func(v any) int64 { return int64(v.(int)) })
	case *file.Int32ColumnChunkWriter:
		return writeShredded(s, w.WriteBatch, func(v any) int32 { return int32(v.(int)) })
	case *file.Float32ColumnChunkWriter:
		return writeShredded(s, w.WriteBatch, func(v any) float32 { return float32(v.(int)) })
	case *file.Float64ColumnChunkWriter:
		return writeShredded(s, w.WriteBatch, func(v any) float64 { return float64(v.(int)) })
	case *file.BooleanColumnChunkWriter:
		return writeShredded(s, w.WriteBatch, func(v any) bool { return v.(bool) })
	case *file.ByteArrayColumnChunkWriter:
		return writeShredded(s, w.WriteBatch, func(v any) parquet.ByteArray { return []byte(v.(string)) })
	case *file.FixedLenByteArrayColumnChunkWriter:
		return writeShredded(s, w.WriteBatch, func(v any) parquet.FixedLenByteArray { return []byte(v.(string)) })
	}
	return fmt.Errorf("no writer for %T", writer)
}

// foreignFile writes the columns c0, c1, …, with all their rows in each of some groups.
func foreignFile(t *testing.T, groups int, leaves ...foreignLeaf) []byte {
	var fields schema.FieldList
	for i, leaf := range leaves {
		fields = append(fields, leaf.node(fmt.Sprint("c", i)))
	}
	var data strings.Builder
	root := schema.MustGroup(schema.NewGroupNode("schema", parquet.Repetitions.Required, fields, -1))
	writer := file.NewParquetWriter(&data, root, file.WithWriterProps(parquet.NewWriterProperties(parquet.WithDictionaryDefault(false))))
	for range groups {
		group := writer.AppendRowGroup()
		for _, leaf := range leaves {
			for range map[bool]int{false: 1, true: 2}[leaf.inRecord] {
				column, err := group.NextColumn()
				kit.Must(t, err)
				kit.Must(t, writeLeaf(column, leaf.rows))
			}
		}
		kit.Must(t, group.Close())
	}
	kit.Must(t, writer.Close())
	return []byte(data.String())
}

func scanBytes(ctx context.Context, t *testing.T, data []byte, visit func(*ForeignRow) error) error {
	path := filepath.Join(t.TempDir(), "in.parquet")
	kit.Must(t, os.WriteFile(path, data, 0o600))
	source, err := os.Open(path)
	kit.Must(t, err)
	defer source.Close()
	return ScanForeign(ctx, "in.parquet", source, visit)
}

// asked returns what each row answers, and last of all the scan's error if there is one.
func asked(t *testing.T, data []byte, ask func(*ForeignRow) string) string {
	var answers []string
	err := scanBytes(t.Context(), t, data, func(row *ForeignRow) error {
		answers = append(answers, ask(row))
		return nil
	})
	if err != nil {
		kit.Equal(t, "it is bad input", fault.IsInput(err), true)
		return "ended: " + err.Error()
	}
	return strings.Join(answers, " | ")
}

func askList(row *ForeignRow) string {
	list, err := row.List(0)
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(list.Entries, list.Inner)
}

func askInteger(row *ForeignRow) string {
	v, err := row.Integer(0)
	if err != nil {
		return err.Error()
	}
	return v.String()
}

func askText(row *ForeignRow) string   { return "<" + row.Text(0) + ">" }
func askLength(row *ForeignRow) string { return fmt.Sprint(row.Length(0), row.MayBeList(0)) }

func TestEachTypeOfForeignColumn(t *testing.T) {
	type list = []any
	types, plain, text := parquet.Types, schema.NoLogicalType{}, schema.StringLogicalType{}
	whole := schema.NewDecimalLogicalType(20, 0)
	longest := slices.Repeat(list{1}, notation.MaxEntries)
	const null = "it is null or empty, or has a null in it; leave such rows out"
	const notList = "is not a list of integers or of decimal text: "
	for _, c := range []struct {
		leaf foreignLeaf
		ask  func(*ForeignRow) string
		want string // a start, if the scan ends
	}{
		{wordLeaf(1, list{1, -2}, list{}, list{3, nil, 4}, list{5}), askList, "[1 -2] 0 | " + null + " | " + null + " | [5] 0"},
		{wordLeaf(2, list{list{1, 2}, list{3, 4}, list{5, 6}}, list{list{7}}), askList, "[1 2 3 4 5 6] 3 | [7] 1"},
		{wordLeaf(2, list{list{1, 2, 3}, list{4}, list{5, 6}}), askList, "its lists are not all of one length"},
		{wordLeaf(1, longest, append(longest, 1)), askList, fmt.Sprint(longest, " 0 | it has 1025 numbers, and a cone has at most 1024")},
		{typedLeaf(types.Int32, plain, 1, list{-7, 8}), askList, "[-7 8] 0"},
		{typedLeaf(types.Int32, schema.NewIntLogicalType(16, true), 1, list{-7}), askList, "[-7] 0"},
		{typedLeaf(types.Int32, schema.NewIntLogicalType(32, false), 1, list{-1, 2}), askList, "[4294967295 2] 0"},
		{typedLeaf(types.Int64, schema.NewIntLogicalType(64, false), 1, list{-1, 2}), askList, "[18446744073709551615 2] 0"},
		{typedLeaf(types.Int64, schema.NewDecimalLogicalType(18, 0), 1, list{-3}), askList, "[-3] 0"},
		{typedLeaf(types.FixedLenByteArray, whole, 1, list{"\x01" + strings.Repeat("\x00", 8), strings.Repeat("\xff", 9)}), askList,
			"[18446744073709551616 -1] 0"},
		{typedLeaf(types.ByteArray, whole, 1, list{"\x7f", "\x80", "\x00\x80", ""}), askList, "[127 -128 128 0] 0"},
		{typedLeaf(types.ByteArray, text, 1, list{"-99999999999999999999", "2"}), askList, "[-99999999999999999999 2] 0"},
		{typedLeaf(types.ByteArray, text, 1, list{"2.5", "2"}), askList, "2.5 is not a whole number"},
		{typedLeaf(types.ByteArray, text, 0, "[1, 4]", "[2]"), askList, "[1 4] 0 | [2] 0"},

		{typedLeaf(types.Double, plain, 1, list{1}), askList, "ended: in.parquet: c0.list.element " + notList + "it holds floats"},
		{typedLeaf(types.Float, plain, 1, list{1}), askList, "ended: in.parquet: c0.list.element " + notList + "it holds floats"},
		{typedLeaf(types.Int32, schema.NewDecimalLogicalType(9, 1), 1, list{1}), askList,
			"ended: in.parquet: c0.list.element " + notList + "it is a DECIMAL with 1 places"},
		{typedLeaf(types.Int32, schema.DateLogicalType{}, 1, list{1}), askList,
			"ended: in.parquet: c0.list.element " + notList + "it holds INT32 (Date)"},
		{typedLeaf(types.ByteArray, plain, 1, list{"1"}), askList, "ended: in.parquet: c0.list.element " + notList + "it holds BYTE_ARRAY"},
		{typedLeaf(types.Boolean, plain, 1, list{true}), askList, "ended: in.parquet: c0.list.element " + notList + "it holds BOOLEAN"},
		{wordLeaf(3, list{list{list{1}}}), askList, "ended: in.parquet: c0.list.element.list.element.list.element " + notList},
		{wordLeaf(0, 1), askList, "ended: in.parquet: c0 " + notList},
		{typedLeaf(types.Int64, schema.NewDecimalLogicalType(18, 0), 0, 1), askList, "ended: in.parquet: c0 " + notList + "it holds INT64"},

		{wordLeaf(0, 5, nil, -6), askInteger, "5 | c0: " + null + " | -6"},
		{typedLeaf(types.ByteArray, text, 0, "12"), askInteger, "12"},
		{wordLeaf(1, list{1}), askInteger, "ended: in.parquet: c0.list.element is not a column of integers"},
		{typedLeaf(types.Boolean, plain, 0, true), askInteger, "ended: in.parquet: c0 is not a column of integers"},
		{foreignLeaf{types.Int64, plain, 0, list{1}, true}, askInteger, "ended: in.parquet: c0.x is not a column of integers"},

		{typedLeaf(types.Boolean, plain, 0, true, nil, false), askText, "<1> | <> | <0>"},
		{typedLeaf(types.ByteArray, text, 0, "yes", nil), askText, "<yes> | <>"},
		{typedLeaf(types.Double, plain, 0, 1), askText, "<>"},
		{wordLeaf(1, list{1}), askText, "<>"},

		{wordLeaf(2, list{list{1, 2}, list{3, 4}}, list{list{5}}), askLength, "4 true | 1 true"},
		{typedLeaf(types.ByteArray, text, 0, "[1, 22, 3]"), askLength, "3 true"},
		{typedLeaf(types.Double, plain, 1, list{1}), askLength, "0 true"},
		{typedLeaf(types.Double, plain, 0, 1), askLength, "0 false"},
	} {
		got := asked(t, foreignFile(t, 1, c.leaf), c.ask)
		if strings.HasPrefix(c.want, "ended") {
			got = got[:min(len(got), len(c.want))]
		}
		kit.Equal(t, "the answers", got, c.want)
	}
}

func TestForeignColumnsKeepInStepAcrossBatchesAndGroups(t *testing.T) {
	const rows = queuedItems + 100
	ids, lists, records := wordLeaf(0), wordLeaf(1), wordLeaf(0)
	records.inRecord = true
	for i := range rows {
		ids.rows = append(ids.rows, i)
		lists.rows = append(lists.rows, []any{i, -i, 7})
		records.rows = append(records.rows, 0)
	}
	visited := 0
	kit.Must(t, scanBytes(t.Context(), t, foreignFile(t, 2, records, lists, ids), func(row *ForeignRow) error {
		i := visited % rows
		visited++
		list, err := row.List(1)
		if got, want := fmt.Sprint(row.Names, list.Entries, err), fmt.Sprint("[c0 c1 c2] ", []int{i, -i, 7}, nil); got != want {
			return fmt.Errorf("%s, and not %s", got, want)
		}
		if i%7 == 3 { // a column may be passed over, and asked for twice
			kit.Equal(t, "id", row.Text(2)+" "+row.Text(2), fmt.Sprint(i, i))
		}
		return nil
	}))
	kit.Equal(t, "rows", visited, 2*rows)
}

func TestAForeignScanStopsWhenAsked(t *testing.T) {
	data := foreignFile(t, 2, wordLeaf(0, 1, 2))
	enough := errors.New("enough")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for ctx, want := range map[context.Context]error{t.Context(): enough, cancelled: context.Canceled} {
		visits := 0
		err := scanBytes(ctx, t, data, func(*ForeignRow) error {
			visits++
			if ctx == cancelled {
				return nil
			}
			return enough
		})
		kit.Equal(t, "stopped", []any{visits, errors.Is(err, want)}, []any{1, true})
	}
}

// withFooter rewrites what a file's footer says.
func withFooter(t *testing.T, data []byte, change func(*file.Reader)) []byte {
	reader, err := file.NewParquetReader(strings.NewReader(string(data)))
	kit.Must(t, err)
	start := len(data) - 8 - reader.MetaData().Size()
	change(reader)
	footer, err := reader.MetaData().Serialize(t.Context())
	kit.Must(t, err)
	return slices.Concat(data[:start], footer, []byte{byte(len(footer)), byte(len(footer) >> 8), 0, 0}, []byte("PAR1"))
}

func TestAForeignFileThatCannotBeReadSaysWhy(t *testing.T) {
	data := foreignFile(t, 1, wordLeaf(1, []any{1, 2}, []any{3, 4}))
	for want, damaged := range map[string][]byte{
		"is not a whole one": data[:len(data)-3],
		"BYTE_STREAM_SPLIT is not supported": withFooter(t, data, func(r *file.Reader) {
			r.MetaData().RowGroups[0].Columns[0].MetaData.Encodings[0] = 9
		}),
		"compression is not supported": withFooter(t, data, func(r *file.Reader) { r.MetaData().RowGroups[0].Columns[0].MetaData.Codec = 7 }),
		"ends before its footer says":  withFooter(t, data, func(r *file.Reader) { r.MetaData().RowGroups[0].NumRows++ }),
		"it is damaged":                withFooter(t, data, func(r *file.Reader) { r.MetaData().RowGroups[0].Columns[0].MetaData.NumValues++ }),
		"in.parquet is damaged":        withFooter(t, data, func(r *file.Reader) { r.MetaData().RowGroups[0].Columns[0].MetaData = nil }),
		"only has 0 columns":           withFooter(t, data, func(r *file.Reader) { r.MetaData().RowGroups[0].Columns = nil }),
	} {
		if got := asked(t, damaged, askList); !strings.HasPrefix(got, "ended") || !strings.Contains(got, want) {
			t.Errorf("%s; want %s", got, want)
		}
	}
}
