package export

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"conesweep/internal/config"
	"conesweep/internal/fault"
	kit "conesweep/internal/testkit"
	"conesweep/pipeline"
)

// tests/test_export.py has GP and Python read the exports.

// angles has the angles (1; 2), (1; 3) and (1; 4), in a part each. The last lies in Z^3.
const angles = `
name: angles
generator:
  kind: family
  parameters: [{name: n, min: 2, max: 4}]
  cone: "from_edges([[1, 0], [1, n]]) if n < 4 else from_edges([[1, 0, 0], [1, n, 0]])"
checks: []
conjectures: [{name: is small, when: n > 2, holds: n < 4, expect: refuted}]
tree: {max_nodes: 1}
define: [{name: twice, value: 2 * sine}]
columns:
  - {name: width, value: "-10**(10 * n)", type: text}
  - {name: some, value: "[n] * (n - 2)"}
output: {part_size: 1}
`

func dataset(t *testing.T, overrides ...string) *pipeline.Status {
	dir := t.TempDir()
	c, err := config.Parse("angles.yaml", []byte(angles), append(overrides, "output.dir="+dir))
	kit.Must(t, err)
	plan, err := pipeline.NewPlan(t.Context(), c)
	kit.Must(t, err)
	_, err = plan.Run(t.Context(), pipeline.Options{Workers: 1})
	kit.Must(t, err)
	return statusOf(t, dir)
}

func statusOf(t *testing.T, dir string) *pipeline.Status {
	status, err := pipeline.ReadStatus(dir)
	kit.Must(t, err)
	return status
}

func everyRow(format string, columns ...string) Request {
	return Request{Format: format, Columns: columns, Where: config.Always, Limit: -1}
}

func exported(t *testing.T, status *pipeline.Status, request Request) string {
	t.Helper()
	var out strings.Builder
	kit.Must(t, Write(t.Context(), &out, status, request))
	return out.String()
}

// withoutComments also leaves out the function that a Sage export defines.
func withoutComments(text string) (kept string) {
	for line := range strings.Lines(strings.Replace(text, sageReader, "", 1)) {
		if !strings.HasPrefix(line, "# ") && !strings.HasPrefix(line, `\\ `) {
			kept += line
		}
	}
	return kept
}

func TestEachFormatWritesEachKindOfValue(t *testing.T) {
	columns := []string{"hnf", "edges", "ok_is small", "some", "tree"}
	want := map[string]string{
		"csv": `hnf,edges,ok_is small,some,tree
"[1,1,0,2]","[1,0,1,2]",,"[]","[{""parent"":-1,""step"":0,""sine"":2,""cos_1"":1}]"
"[1,1,0,3]","[1,0,1,3]",true,"[3]","[{""parent"":-1,""step"":0,""sine"":3,""cos_1"":1}]"
"[1,1,0,4]","[1,0,0,1,4,0]",false,"[4,4]","[{""parent"":-1,""step"":0,""sine"":4,""cos_1"":1}]"
`,
		"jsonl": `{"hnf":[1,1,0,2],"edges":[1,0,1,2],"ok_is small":null,"some":[],"tree":[{"parent":-1,"step":0,"sine":2,"cos_1":1}]}
{"hnf":[1,1,0,3],"edges":[1,0,1,3],"ok_is small":true,"some":[3],"tree":[{"parent":-1,"step":0,"sine":3,"cos_1":1}]}
{"hnf":[1,1,0,4],"edges":[1,0,0,1,4,0],"ok_is small":false,"some":[4,4],"tree":[{"parent":-1,"step":0,"sine":4,"cos_1":1}]}
`,
		"gp": `columns = ["hnf", "edges", "ok_is small", "some", "tree"];
rows = List();
listput(rows,[[1,1;0,2],[1,0;1,2]~,'null,[],[[-1,0,2,1]]]);
listput(rows,[[1,1;0,3],[1,0;1,3]~,1,[3],[[-1,0,3,1]]]);
listput(rows,[[1,1;0,4],[1,0,0;1,4,0]~,0,[4,4],[[-1,0,4,1]]]);
`,
		"sage": `columns = ["hnf", "edges", "ok_is small", "some", "tree"]
rows = _read_rows(columns, {"tree": ["parent", "step", "sine", "cos_1"]}, """
[[[1,1],[0,2]],[[1,0],[1,2]],null,[],[[-1,0,2,1]]]
[[[1,1],[0,3]],[[1,0],[1,3]],true,[3],[[-1,0,3,1]]]
[[[1,1],[0,4]],[[1,0,0],[1,4,0]],false,[4,4],[[-1,0,4,1]]]
""")
del _read_rows
`,
	}
	for _, storage := range []string{"output.format=parquet", "output.format=arrow", "output.integers=text"} {
		status := dataset(t, storage)
		for _, format := range Formats() {
			kit.Equal(t, storage+" "+format, withoutComments(exported(t, status, everyRow(format, columns...))), want[format])
		}
	}
}

// The cone of 1/2(1,1,1) has a sail of one face, whose triangle is empty and at distance 2.
func TestThePointsInsideARecordAreAMatrixToo(t *testing.T) {
	status := dataset(t, "extras=[sail]", "generator.cone='from_cosines([1, 1], n)'")
	for format, want := range map[string]string{
		"gp":    "listput(rows,[[[[0,1,0;1,0,0;1,1,2]~,1,2]]]);\n",
		"sage":  "\n[[[[[0,1,0],[1,0,0],[1,1,2]],1,2]]]\n",
		"jsonl": `{"sail":[{"vertices":[0,1,0,1,0,0,1,1,2],"area":1,"distance":2}]}`,
	} {
		if got := exported(t, status, everyRow(format, "sail")); !strings.Contains(got, want) {
			t.Errorf("%s has no %s:\n%s", format, want, got)
		}
	}
}

func TestALoneNullIsNotAnEmptyLine(t *testing.T) {
	status := dataset(t)
	kit.Equal(t, "alone", exported(t, status, everyRow("csv", "ok_is small")), "ok_is small\n\"\"\ntrue\nfalse\n")
	kit.Equal(t, "beside another", exported(t, status, everyRow("csv", "ok_is small", " n ")), "ok_is small,n\n,2\ntrue,3\nfalse,4\n")
}

func TestEveryColumnIsExportedUnlessSomeAreChosen(t *testing.T) {
	status := dataset(t)
	var names []string
	for _, column := range status.Dictionary() {
		names = append(names, column[0])
	}
	header, rows, _ := strings.Cut(exported(t, status, everyRow("csv")), "\n")
	kit.Equal(t, "header", strings.Split(header, ","), names)
	kit.Equal(t, "every digit", strings.Contains(rows, ",-1"+strings.Repeat("0", 40)+","), true)
}

func TestWhereAndLimitChooseTheRows(t *testing.T) {
	status := dataset(t)
	for _, test := range []struct {
		where string
		limit int64
		want  string
	}{
		{config.Always, 0, ""},
		{config.Always, 2, "0 1"},
		{"n > 2", 1, "1"},
		{" twice == 4 or id == 2 ", -1, "0 2"},
		{"cos_1 == cos(1) and len(some) == 1", -1, "1"},
		{"width < -10**25", -1, "1 2"}, // the user's column, and not the cone's width
		{"hnf[1] == [0, 4]", -1, "2"},  // the cone's rows, and not the flat column
	} {
		request := Request{Format: "csv", Columns: []string{"id"}, Where: test.where, Limit: test.limit}
		ids := strings.Fields(exported(t, status, request))[1:]
		kit.Equal(t, test.where, strings.Join(ids, " "), test.want)
	}
}

func TestTheCommentSaysWhichRowsTheseAre(t *testing.T) {
	whole := dataset(t)
	first := []string{"From the conesweep dataset angles, with config_hash " + whole.Manifest.ConfigHash + ".", whole.Manifest.Coverage}
	kit.Equal(t, "all", notes(whole, everyRow("gp")), first)

	kit.Must(t, os.Remove(whole.PartPath(1)))
	partial := statusOf(t, whole.Dir)
	request := Request{Format: "gp", Where: "(n >\n  2)", Limit: 0, Incomplete: true}
	want := slices.Concat(first, []string{
		"That dataset is INCOMPLETE: these are the rows of its finished parts.",
		"Only the rows where (n > 2).",
		"At most the first 0 rows.",
	})
	kit.Equal(t, "some", strings.HasPrefix(exported(t, partial, request), `\\ `+strings.Join(want, "\n\\\\ ")+"\n"), true)

	request = everyRow("csv", "id")
	request.Incomplete = true
	kit.Equal(t, "the finished parts", exported(t, partial, request), "id\n0\n2\n")
}

func TestABadRequestIsRefusedBeforeAnythingIsWritten(t *testing.T) {
	whole, rowless, partial := dataset(t), dataset(t, "output.format=none"), dataset(t)
	kit.Must(t, os.Remove(partial.PartPath(1)))
	for _, test := range []struct {
		status  *pipeline.Status
		request Request
		want    string
	}{
		{whole, everyRow(""), "--as and one of csv, gp, jsonl, sage"},
		{whole, everyRow("json"), `did you mean "jsonl"`},
		{whole, everyRow("csv", "sien"), `did you mean "sine"`},
		{whole, everyRow("csv", "id", "n", "id"), "id is there twice"},
		{whole, Request{Format: "csv", Where: "cos_2 > 0"}, "cos_2"},
		{rowless, everyRow("csv"), "has no rows"},
		{statusOf(t, partial.Dir), everyRow("csv"), "--incomplete"},
	} {
		var out strings.Builder
		err := Write(t.Context(), &out, test.status, test.request)
		if !fault.IsInput(err) || !strings.Contains(err.Error(), test.want) || out.Len() > 0 {
			t.Errorf("want %q, and got %v after %q", test.want, err, out.String())
		}
	}
}

type fullDisk struct{}

var errFull = errors.New("the disk is full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestAnExportThatCannotFinishSaysWhy(t *testing.T) {
	status := dataset(t)
	request := everyRow("sage")
	kit.Equal(t, "a full disk", Write(t.Context(), fullDisk{}, status, request), errFull)

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	var out strings.Builder
	kit.Equal(t, "cancelled", Write(cancelled, &out, status, request), context.Canceled)

	err := Write(t.Context(), &out, status, Request{Format: "sage", Where: "1 // (n - 3) < 5", Limit: -1})
	kit.Equal(t, "the row is named", strings.HasSuffix(err.Error(), "on the row with id 1"), true)

	kit.Must(t, os.WriteFile(status.PartPath(2), []byte("PAR1"), 0o600))
	err = Write(t.Context(), &out, status, request)
	kit.Equal(t, "the part is named", strings.HasPrefix(err.Error(), status.PartPath(2)+": its SHA-256"), true)
	kit.Equal(t, "nothing passes for a whole export", strings.Contains(out.String(), sageFooter), false)
}
