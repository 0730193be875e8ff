package conefile

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/fault"
	kit "conesweep/internal/testkit"
)

func saved(t *testing.T, content string) string {
	path := filepath.Join(t.TempDir(), "cones")
	kit.Must(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func try(ctx context.Context, request Request) (*File, error) {
	request.Origin = func(key string) string { return key }
	return Open(ctx, request)
}

func open(t *testing.T, request Request) *File {
	t.Helper()
	file, err := try(t.Context(), request)
	kit.Must(t, err)
	return file
}

func refused(t *testing.T, request Request, want string) {
	t.Helper()
	if _, err := try(t.Context(), request); !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v\nwant %s", err, want)
	}
}

func walked(t *testing.T, walk func(from, to int64, visit Visit) error, from, to int64) (cones []string) {
	kit.Must(t, walk(from, to, func(id int64, edges hnf.Matrix) error {
		cones = append(cones, fmt.Sprint(id, edges))
		return nil
	}))
	return cones
}

func gzipped(t *testing.T, text string) string {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	_, err := writer.Write([]byte(text))
	kit.Must(t, errors.Join(err, writer.Close()))
	return packed.String()
}

// count is such that the last cone ends with the file, just after a bookmark.
const count = 2*conesPerBookmark + 1

func repeated(format string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i+1)
	}
	return text.String()
}

func TestAnyRangeOfAText(t *testing.T) {
	// In UTF-16, Ċ and č hold the bytes of LF and CR.
	table := "Ċones č\r\nid;x1;y1;x2;y2\r\n" + repeated("c;1;0;−1;%d\r\n# Ċ\r\n")
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(table)
	kit.Must(t, err)
	for content, layout := range map[string]string{
		table: "", wide: "", gzipped(t, wide): "", strings.ReplaceAll(table, "\n", ""): "",
		repeated("\n\n1 0\n-1 %d"):                       "rows",
		",edges\n" + repeated("0,\"[1 0\n -1\n %d]\"\n"): "",
		repeated(`{"edges":[1,0,-1,%d]}` + "\n"):         "",
	} {
		file := open(t, Request{Path: saved(t, content), Layout: layout})
		kit.Equal(t, "extent", []any{file.Cones, file.Dimension, file.MaxSine, file.MaxEntry, file.AllSimple, file.Warnings, file.Kind},
			[]any{count, 2, count, count, true, nil, "file"})
		kit.Equal(t, "hash", file.SHA256, fmt.Sprintf("%x", sha256.Sum256([]byte(content))))
		for _, from := range []int64{0, conesPerBookmark - 1, conesPerBookmark, count - 2} {
			want := []string{fmt.Sprintf("%d [[1 -1] [0 %d]]", from, from+1), fmt.Sprintf("%d [[1 -1] [0 %d]]", from+1, from+2)}
			kit.Equal(t, "cones", walked(t, file.Walk, from, from+2), want)
		}
	}
}

func TestAFileThatIsOneCone(t *testing.T) {
	for content, layout := range map[string]string{
		"amb_space 2\ncone 2\n1 0\n-14 9\n": "", "N(1, 0),\nN(-14, 9)\nin 2-d lattice N": "", "Wedge(\nR=>[[1,0],\n[-14,9]])": "rows",
	} {
		file := open(t, Request{Path: saved(t, content), Layout: layout})
		kit.Equal(t, content, []any{file.Cones, file.MaxEntry, walked(t, file.Walk, 0, 1)}, []any{1, 14, []string{"0 [[1 -14] [0 9]]"}})
	}
	refused(t, Request{Path: saved(t, "Wedge(\nR=>[[1,0],\n[4,9]])")}, "set generator.layout to rows")
}

func TestEveryBadLineIsNamed(t *testing.T) {
	path := saved(t, "1,0,5,8\n0,0,1,1\n1,2,2,4\n1,0,5\n\n1,0,0,0,1,0,0,0,1\n1,0,2.5,8\n[[1,0,0],[0,1,0]]\n")
	for _, want := range []string{
		":2: edge 1 is zero", ":3: the edges are linearly dependent", ":4: a row holds", ":6: this is a 3-cone in Z^3, but line 1",
		":7: column 3: 2.5", ":8: this is a 2-cone in Z^3",
	} {
		refused(t, Request{Path: path}, path+want)
	}
}

func TestWhatCannotBeReadHasItsReason(t *testing.T) {
	packed := gzipped(t, "1,0,5,8\n")
	for content, want := range map[string]string{
		"": "no cone in it", "a,b\n": "no cone in it", strings.Repeat("1,2\n", 99): "stopped after 10 bad lines",
		packed[:len(packed)-5]: "not a whole one", "\xfd7zXZ\x00": "with xz", "\x7fELF\x00": "is not text",
		"ARROW1\x00": "an Arrow file", "PAR1": "not a whole one", "[\n {\"hnf\": [1,4,0,9]}\n]": "a JSON array",
	} {
		refused(t, Request{Path: saved(t, content)}, want)
	}
	refused(t, Request{Path: saved(t, "1,0,5,8"), Dimension: 3}, "it is 3, but")
	refused(t, Request{Path: saved(t, "PAR1"), Layout: "rows"}, "it is for text")
	refused(t, Request{Path: filepath.Join(t.TempDir(), "*.csv")}, "not a pattern")
	refused(t, Request{Path: filepath.Join(t.TempDir(), "none")}, "relative to")
	refused(t, Request{Path: os.DevNull}, "regular file")
	refused(t, Request{Path: t.TempDir()}, "not a dataset")
}

func TestReadingCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, path := range []string{saved(t, "1,0,5,8"), saved(t, gzipped(t, "1,0,5,8")), "testdata/forms.parquet"} {
		_, err := try(ctx, Request{Path: path})
		kit.Equal(t, path, errors.Is(err, context.Canceled), true)
	}
}

func TestAFileThatChangesDuringARunIsNoticed(t *testing.T) {
	path := saved(t, "1,0,5,8\n")
	file := open(t, Request{Path: path})
	for _, changed := range []string{"1,0,5,81\n", "1,2,2,4\n\n", ""} {
		kit.Must(t, os.WriteFile(path, []byte(changed), 0o600))
		err := file.Walk(0, 1, func(int64, hnf.Matrix) error { return fmt.Errorf("%q was visited", changed) })
		kit.Equal(t, fmt.Sprint(err), fault.IsInput(err), true)
	}
}

func TestDividingEdgesIsToldOnce(t *testing.T) {
	path := saved(t, "(1,0),(4,9)\n(1,0),(3,9)\n(2,0),(4,9)\n")
	warnings := open(t, Request{Path: path}).Warnings
	kit.Equal(t, "count", len(warnings), 1)
	kit.Equal(t, warnings[0], strings.HasPrefix(warnings[0], path+":2: edge 2 is divided by its gcd, 3"), true)
	kit.Equal(t, "beside H", open(t, Request{Path: saved(t, "edges,hnf\n[2 0 4 9],[1 4 0 9]")}).Warnings, nil)
}

func TestListedEdgesMayDifferInTheirCoordinates(t *testing.T) {
	file := open(t, Request{Path: saved(t, "edges\n[1 0 4 9]\n[1 0 0 0 1 5]\n")})
	kit.Equal(t, "cones", walked(t, file.Walk, 0, 2), []string{"0 [[1 4] [0 9] [0 0]]", "1 [[1 0] [0 1] [0 5]]"})
	kit.Equal(t, "warned", strings.Contains(fmt.Sprint(file.Warnings), ":3: the cones differ"), true)

	file = open(t, Request{Path: saved(t, "edges\n[1 0 0 0 0 1 0 0 1 1 2 0]"), Dimension: 3})
	kit.Equal(t, "the key says how many edges", []int{file.Dimension, file.Ambient}, []int{3, 4})
}

func TestAnyRangeOfASpool(t *testing.T) {
	cones, err := newSpool()
	kit.Must(t, err)
	var want []string
	for id := range 2*conesPerBookmark + 5 {
		edges := hnf.NewMatrix(2+id/1500*(id%3), 2)
		edges.Entries[0] = exact.New(int64(-id))
		cones.add(edges)
		want = append(want, fmt.Sprint(id, edges))
	}
	_, err = cones.finish()
	kit.Must(t, err)
	for _, from := range []int64{0, conesPerBookmark - 1, 1499, 2 * conesPerBookmark} {
		kit.Equal(t, "cones", walked(t, cones.walk, from, from+5), want[from:from+5])
	}
}

// forms.parquet has the column hnf, with (4; 9) and (5; 8). cosines.parquet has sine and cos_1, with (2; 7).
func TestAFolderOfParquetFiles(t *testing.T) {
	dir := t.TempDir()
	add := func(name, source string) {
		data, err := os.ReadFile(filepath.Join("testdata", source))
		kit.Must(t, err)
		kit.Must(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o700))
		kit.Must(t, os.WriteFile(filepath.Join(dir, name), data, 0o600))
	}
	for _, name := range []string{"a.parquet", ".a.parquet", "_logs/b.parquet"} {
		add(name, "forms.parquet")
	}
	add("b=1/0000", "cosines.parquet")
	file := open(t, Request{Path: dir})
	kit.Equal(t, "cones", walked(t, file.Walk, 0, file.Cones), []string{"0 [[1 4] [0 9]]", "1 [[1 5] [0 8]]", "2 [[1 2] [0 7]]"})
	kit.Equal(t, "hash", file.SHA256, fmt.Sprintf("%x", sha256.Sum256([]byte("1,4,0,9,1,5,0,8,1,2,0,7,2 2"))))
	kit.Equal(t, fmt.Sprint(file.Warnings), []any{len(file.Warnings), strings.Contains(file.Warnings[0], "no _SUCCESS")}, []any{2, true})

	var streamed []string
	warn := func(string) { streamed = append(streamed, "warning") }
	kit.Must(t, ScanStored(t.Context(), dir, 0, warn, func(edges hnf.Matrix, err error) error {
		streamed = append(streamed, edges.String())
		return err
	}))
	kit.Equal(t, "streamed", streamed, []string{"[[1 4] [0 9]]", "[[1 5] [0 8]]", "warning", "[[1 2] [0 7]]"})

	kit.Must(t, os.WriteFile(filepath.Join(dir, "c.parquet"), nil, 0o600))
	refused(t, Request{Path: dir}, "c.parquet looks like a Parquet file")
	add("a/_manifest.json", "forms.parquet")
	refused(t, Request{Path: dir}, "has the dataset")
	add("_temporary/0", "forms.parquet")
	refused(t, Request{Path: dir}, "has not finished")
	add("_parts/0", "forms.parquet")
	refused(t, Request{Path: dir}, "it has no _manifest.json")
}
