package folder

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/codec"
	"conesweep/internal/config"
	"conesweep/internal/disk"
	"conesweep/internal/manifest"
	"conesweep/internal/tally"
	kit "conesweep/internal/testkit"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func wantError(t *testing.T, err error, phrase string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), phrase) {
		t.Fatalf("the error should say %q: %v", phrase, err)
	}
}

// planned describes a dataset of so many parts, with one row each.
func planned(parts int, overrides ...string) *manifest.Manifest {
	text := fmt.Sprintf("generator: {sine: {max: %d}}\nchecks: []\nsummaries: [{name: s}]\noutput: {part_size: 1}", parts)
	m := manifest.Manifest{Config: *must(config.Parse("test.yaml", []byte(text), overrides)), Positions: int64(parts)}
	m.Layout = manifest.Layout{Dimension: 2, Integers: config.Int64}
	m.ConfigHash = m.Hash()
	m.FormatVersion = m.OldestVersion()
	return m.Unfinished()
}

var formats = []string{"output.format=parquet", "output.format=none"}

// writePart gives the part's row this sine, so that a test can make other bytes.
func writePart(d *Dataset, index int, sine int64) (*manifest.Receipt, error) {
	return d.WritePart(index, codec.NewEncoder(d.Manifest), func(add func(*codec.Row) error) (tally.Tally, error) {
		counts := tally.New(&d.Manifest.Config)
		counts.Cones = 1
		counts.Summaries[0].Count(nil, tally.Figures{}, nil)
		if add == nil {
			return counts, nil
		}
		return counts, add(&codec.Row{ID: int64(index), Edges: hnf.Matrix{Rows: 2, Cols: 2, Entries: exact.Ints(1, 1, 0, sine)}})
	})
}

func wholeManifest(d *Dataset) *manifest.Manifest {
	state := must(d.Survey(0, 1))
	whole := d.Manifest.Unfinished()
	whole.Complete = true
	whole.Tally = state.Tally
	if whole.HasFiles() {
		for _, index := range slices.Sorted(maps.Keys(state.Done)) {
			whole.Parts = append(whole.Parts, state.Done[index])
		}
	}
	return whole
}

// begun writes some parts of a new dataset.
func begun(t *testing.T, m *manifest.Manifest, parts ...int) *Dataset {
	d := must(Begin(t.TempDir(), m, false, disk.Disk{}))
	for _, index := range parts {
		must(writePart(d, index, 5))
	}
	return d
}

func sealed(t *testing.T, overrides ...string) *Dataset {
	d := begun(t, planned(3, overrides...), 0, 1, 2)
	kit.Must(t, d.Seal(wholeManifest(d)))
	return d
}

func names(t *testing.T, dir string) []string { return slices.Sorted(maps.Keys(kit.Contents(t, dir))) }

func put(t *testing.T, path, text string) {
	kit.Must(t, os.MkdirAll(filepath.Dir(path), 0o777))
	kit.Must(t, os.WriteFile(path, []byte(text), 0o600))
}

// flip damages a file, and keeps its size.
func flip(t *testing.T, path string) {
	data := must(os.ReadFile(path))
	data[len(data)/2] ^= 1
	kit.Must(t, os.Remove(path))
	put(t, path, string(data))
}

func TestAPartIsDoneOnlyWithItsFileAndItsReceipt(t *testing.T) {
	d := begun(t, planned(7), 0, 1, 2, 3, 4, 6)
	kit.Must(t, os.Remove(d.PartPath(1)))
	kit.Must(t, os.Truncate(d.PartPath(2), 9))
	kit.Must(t, os.Truncate(d.receiptPath(3), 9))
	state := must(d.Survey(0, 1))
	kit.Equal(t, "all", []any{state.Missing, state.Tally.Cones, state.Tally.Summaries[0].Rows()[0].Count, state.Complete}, []any{[]int{1, 2, 3, 5}, 3, 3, false})
	shard := must(d.Survey(1, 3))
	kit.Equal(t, "a shard", []any{shard.Missing, shard.Done}, []any{[]int{1}, map[int]manifest.Part{4: state.Done[4]}})
	parts := must(d.SurveyParts())
	kit.Equal(t, "without summaries", []any{parts.Done, len(parts.Tally.Summaries[0].Rows())}, []any{state.Done, 0})

	_, torn, _ := d.ExamineReceipt(3, manifest.Whole)
	_, absent, _ := d.ExamineReceipt(5, manifest.Whole)
	kit.Equal(t, "damage", []bool{torn != nil, absent != nil}, []bool{true, false})
}

func TestASealedDatasetNeedsNoReceipts(t *testing.T) {
	for _, format := range formats {
		d := sealed(t, format)
		want := must(d.Survey(0, 1))
		kit.Equal(t, "sealed", []any{want.Complete, len(want.Done), want.Tally.Cones, want.Done[2].Rows > 0}, []any{true, 3, 3, d.Manifest.HasFiles()})
		kit.Must(t, os.RemoveAll(d.path(receiptsName)))
		kit.Equal(t, "a copy", must(must(Open(d.Dir)).Survey(2, 9)), want)
		forRows := must(OpenForRows(d.Dir))
		kit.Equal(t, "for its rows", []any{must(forRows.CheckSealed()), len(forRows.Manifest.Summaries[0].Rows())}, []any{true, 0})
	}
}

func TestSealingRefusesWhatIsNotAsListed(t *testing.T) {
	for format, damage := range map[string]func(*Dataset){
		formats[0]: func(d *Dataset) { flip(t, d.PartPath(2)) },
		formats[1]: func(d *Dataset) { kit.Must(t, d.Forget(2)) },
	} {
		d := begun(t, planned(3, format), 0, 1, 2)
		whole := wholeManifest(d)
		damage(d)
		wantError(t, d.Seal(whole), "has removed or changed")
		kit.Equal(t, "it is left unsealed", []any{must(Open(d.Dir)).Manifest.Complete, kit.Contents(t, d.Dir)[successName]}, []any{false, ""})
	}
}

func TestSealingRemovesTemporaryFilesAlone(t *testing.T) {
	d := begun(t, planned(1), 0)
	temporary := "." + strings.Repeat("A", 26) + ".tmp"
	for _, path := range []string{d.path(temporary), d.path(receiptsName, temporary), d.path(receiptsName, "mine.tmp")} {
		put(t, path, "")
	}
	kit.Must(t, d.Seal(wholeManifest(d)))
	kit.Equal(t, "files", names(t, d.Dir), []string{"_SUCCESS", "_manifest.json", "_parts/mine.tmp", "_parts/part-000000.json", "part-000000.parquet"})
}

func TestAMarkIsTakenBackIfTheDatasetWentAsItWasMade(t *testing.T) {
	for name, meddle := range map[string]func(*Dataset){
		"erased":      func(d *Dataset) { kit.Must(t, os.Remove(d.path(manifestName))) },
		"begun again": func(d *Dataset) { put(t, d.path(manifestName), string(must(d.Manifest.Unfinished().Text()))) },
	} {
		d := sealed(t)
		d.disk = disk.Disk{Before: func(operation string) error {
			if operation == "create" {
				meddle(d)
			}
			return nil
		}}
		kit.Must(t, os.Remove(d.path(successName)))
		kit.Equal(t, name, []any{errors.Is(d.mark(), ErrReplaced), kit.Contents(t, d.Dir)[successName]}, []any{true, ""})
	}
}

func TestOnlyAFalseMarkIsRemoved(t *testing.T) {
	d := sealed(t)
	stale := &Dataset{Dir: d.Dir, Manifest: d.Manifest.Unfinished()} // a shard that began before the sealing
	kit.Must(t, stale.Unseal())
	kit.Equal(t, "a true mark", must(d.CheckSealed()), true)

	kit.Must(t, os.Remove(d.PartPath(1)))
	kit.Equal(t, "with a part gone", []bool{must(d.HasFalseMark()), must(d.CheckSealed()), must(d.CheckPresent(1, d.Manifest.Parts[1]))}, []bool{true, false, false})
	kit.Must(t, d.Unseal())
	kit.Equal(t, "unsealed", []bool{must(d.HasFalseMark()), must(Open(d.Dir)).Manifest.Complete}, []bool{false, false})

	put(t, d.path(successName), "")
	kit.Equal(t, "beside an unfinished manifest", []bool{must(d.HasFalseMark()), must(d.CheckSealed())}, []bool{true, false})
	kit.Must(t, d.Unseal())
	kit.Equal(t, "the mark", kit.Contents(t, d.Dir)[successName], "")
}

func TestAFinishedPartIsNotWrittenOverButADamagedOneIs(t *testing.T) {
	d := begun(t, planned(1))
	first := must(writePart(d, 0, 5))
	other := must(Open(d.Dir))
	kit.Equal(t, "kept", must(writePart(other, 0, 7)).Part, first.Part)
	flip(t, d.PartPath(0))
	second := must(writePart(other, 0, 7))
	kit.Equal(t, "redone", []bool{second.Part == first.Part, must(d.Intact(0, second.Part)), must(d.Intact(0, first.Part))}, []bool{false, true, false})
}

func TestEveryFailureOfTheDiskIsReported(t *testing.T) {
	for failAt, operations := 1, 1; operations >= failAt-1; failAt++ {
		operations = 0
		failing := disk.Disk{Before: func(string) error {
			operations++
			if operations == failAt {
				return syscall.ENOSPC
			}
			return nil
		}}
		dir := sealed(t).Dir
		d, err := Begin(dir, planned(1), true, failing)
		if err == nil {
			_, err = writePart(d, 0, 5)
		}
		if err == nil {
			err = d.Seal(wholeManifest(d))
		}
		kit.Equal(t, fmt.Sprint("operation ", failAt, err), errors.Is(err, syscall.ENOSPC), operations >= failAt)
	}
}

func TestARunWhoseFolderIsTakenChangesNothing(t *testing.T) {
	d := begun(t, planned(3), 0)
	must(Begin(d.Dir, planned(2), true, disk.Disk{}))
	_, writeErr := writePart(d, 1, 5)
	_, reportErr := d.WriteReport(nil)
	_, asideErr := d.SetAside(manifestName)
	for _, err := range []error{writeErr, reportErr, asideErr, d.Forget(0)} {
		kit.Equal(t, fmt.Sprint(err), errors.Is(err, ErrReplaced), true)
	}
	kit.Equal(t, "files", names(t, d.Dir), []string{manifestName})
}

func TestAnotherConfigIsRefusedWithTheRightAdvice(t *testing.T) {
	dir := sealed(t).Dir
	kit.Must(t, Accepts(dir, planned(3)))
	kit.Must(t, Accepts(filepath.Join(dir, "new"), planned(3)))
	samePositions := planned(4)
	samePositions.Positions = 3
	for m, canExtend := range map[*manifest.Manifest]bool{planned(4): true, planned(2): false, samePositions: false, planned(4, "checks=[adjacent]"): false} {
		err := Accepts(dir, m)
		wantError(t, err, "holds another config's data")
		kit.Equal(t, err.Error(), strings.Contains(err.Error(), "--extend"), canExtend)
	}
	_, err := Open(filepath.Join(dir, manifestName))
	wantError(t, err, "is a file")
	_, err = Open(t.TempDir())
	wantError(t, err, "is not a dataset")
}

func TestOnlyADatasetsOwnFilesAreErased(t *testing.T) {
	for name, damage := range map[string]func(*Dataset){
		"a sound manifest": func(*Dataset) {},
		"a damaged one":    func(d *Dataset) { put(t, d.path(manifestName), "{") },
		"a lost one": func(d *Dataset) {
			kit.Must(t, os.Remove(d.path(manifestName)))
			wantError(t, Accepts(d.Dir, planned(3)), "has parts but no")
		},
	} {
		d := sealed(t)
		must(d.WriteReport([]byte("page")))
		damage(d)
		put(t, d.path("notes.txt"), "")
		for _, theirs := range []string{"part-000003.parquet", "part-000001.arrow"} {
			put(t, d.path(theirs), "")
			wantError(t, Replaceable(d.Dir), "has "+theirs+", which sweep cannot tell")
			kit.Must(t, os.Remove(d.path(theirs)))
		}
		must(Begin(d.Dir, planned(1), true, disk.Disk{}))
		kit.Equal(t, name, names(t, d.Dir), []string{manifestName, "notes.txt"})
	}
}

func TestWhatIsNotPlainlyADatasetIsNeverErased(t *testing.T) {
	receipt := string(must(os.ReadFile(sealed(t).receiptPath(1))))
	for name, text := range map[string]string{
		manifestName: `{"format_version": 1}`, successName: "", reportName: "", "part-000000.parquet": "",
		"_parts/part-000000.json": receipt, // of another index
		"_parts/part-000001.json": "{}",
	} {
		dir := t.TempDir()
		put(t, filepath.Join(dir, name), text)
		for _, overwrite := range []bool{false, true} {
			_, err := Begin(dir, planned(1), overwrite, disk.Disk{})
			wantError(t, err, "has "+name+", which sweep cannot tell")
		}
		kit.Equal(t, "files", names(t, dir), []string{name})
	}

	d := sealed(t)
	kit.Must(t, os.Mkdir(d.path(reportName), 0o777))
	wantError(t, Replaceable(d.Dir), "has _report.html")

	d = sealed(t)
	kit.Must(t, os.RemoveAll(d.path(receiptsName)))
	notUnderstood := bytes.Replace(must(os.ReadFile(d.path(manifestName))), []byte(`"kind"`), []byte(`"later": 1, "sort"`), 1)
	put(t, d.path(manifestName), string(notUnderstood))
	wantError(t, Replaceable(d.Dir), "does not understand")
}

func TestForeignFilesAreToldFromStraysAndSetAside(t *testing.T) {
	d := sealed(t)
	plainLines := d.LoadLines()
	for _, name := range []string{"a.arrow", "part-000003.parquet", "notes.txt", "_notes.txt", ".hidden"} {
		put(t, d.path(name), name)
	}
	kit.Equal(t, "names", [][]string{d.Foreign(), d.Strays()}, [][]string{{"a.arrow", "part-000003.parquet"}, {"notes.txt"}})
	first := must(d.SetAside("a.arrow"))
	put(t, d.path("a.arrow"), "again")
	second := must(d.SetAside("a.arrow"))
	kit.Equal(t, "both are kept", []string{string(must(os.ReadFile(first))), string(must(os.ReadFile(second)))}, []string{"a.arrow", "again"})

	kit.Equal(t, "the usual line", plainLines[1][1], "SELECT * FROM '"+d.Dir+"/*.parquet'")
	kit.Equal(t, "the line that goes round them", d.LoadLines()[1][1], "SELECT * FROM '"+d.Dir+"/part-*.parquet'")
	none := sealed(t, "output.format=none")
	put(t, none.path("notes.txt"), "")
	kit.Equal(t, "with no files to load", len(none.Strays())+len(none.LoadLines()), 0)
}

func TestTheLoadingLinesQuoteTheFolder(t *testing.T) {
	for format, want := range map[string][][2]string{
		"parquet": {
			{"pandas", `pandas.read_parquet("it's[1]", engine="pyarrow", dtype_backend="pyarrow")`},
			{"DuckDB", `SELECT * FROM 'it''s[[]1]/*.parquet'`},
			{"polars", `polars.read_parquet("it's[[]1]/*.parquet")`},
		},
		"arrow": {
			{"pandas", `pyarrow.dataset.dataset("it's[1]", format="arrow").to_table().to_pandas(types_mapper=pandas.ArrowDtype)`},
			{"polars", `polars.read_ipc("it's[[]1]/*.arrow")`},
		},
	} {
		d := &Dataset{Dir: "it's[1]", Manifest: planned(1, "output.format="+format)}
		kit.Equal(t, format, d.LoadLines(), want)
	}
}
