package manifest

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"conesweep/internal/config"
	"conesweep/internal/tally"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
)

func planned(t *testing.T, text string, positions int64) *Manifest {
	c, err := config.Parse("test.yaml", []byte(text), nil)
	kit.Must(t, err)
	m := Manifest{Config: *c, Positions: positions, Layout: Layout{Dimension: 3, Integers: config.Int64}}
	if m.Config.Output.PartSize == 0 {
		m.Config.Output.PartSize = 10
	}
	m.ColumnTypes = slices.Repeat([]string{config.Int64}, len(c.Columns))
	m.ConfigHash = m.Hash()
	m.FormatVersion = m.OldestVersion()
	return m.Unfinished()
}

func upTo(t *testing.T, sine int, positions int64) *Manifest {
	return planned(t, fmt.Sprintf("generator: {sine: {max: %d}}", sine), positions)
}

func textOf(t *testing.T, m interface{ Text() ([]byte, error) }) []byte {
	text, err := m.Text()
	kit.Must(t, err)
	return text
}

func says(err error, phrase string) bool { return err != nil && strings.Contains(err.Error(), phrase) }

func TestAManifestHasTheOldestVersionThatKnowsItsWords(t *testing.T) {
	for text, want := range map[string]int{
		"generator: {}\nextras: [lls]\nwhere: cos(1) // 2 == 1\ncolumns: [{name: width, value: sine}]": 1,
		"generator: {kind: matrices, cones: all}\ntree: {max_depth: 0}":                                1,
		"generator: {}\nsummaries: [{name: s}]":                                                        2,
		"generator: {}\nextras: [width]":                                                               2,
		"generator: {}\nchecks: [face_cycle]":                                                          2,
		"generator: {up_to: simplex}":                                                                  2,
		"generator: {sine: {where: sine > 1}}":                                                         2,
		"generator: {}\nwhere: swap(1, 2).width > 1":                                                   2,
		"generator: {}\nwhere: sine / 2 > 1":                                                           2,
		"generator: {}\nconjectures: [{name: c, holds: floor(sine) > 0}]":                              2,
	} {
		kit.Equal(t, text, planned(t, text, 1).FormatVersion, want)
	}
	m := upTo(t, 9, 1)
	m.ColumnTypes = []string{config.Fraction}
	kit.Equal(t, "a type that the expression chose", m.OldestVersion(), 2)
	m.Config.Extras = append(m.Config.Extras, "of_no_release")
	kit.Equal(t, "a word that no release knows", m.OldestVersion(), 3)
}

func TestOnlyWhatIsNotJSONIsCalledDamaged(t *testing.T) {
	m := planned(t, "generator: {sine: {max: 9}}\nextras: [lls]", 25)
	text := string(textOf(t, m))
	rehashed := func(change func(*Manifest)) string {
		changed := *m
		change(&changed)
		changed.ConfigHash = changed.Hash()
		return string(textOf(t, &changed))
	}
	for edited, want := range map[string]string{
		strings.Replace(text, `"format_version": 1`, `"format_version": 4`, 1):           "its format_version is 4",
		`{"config": {"where": 1}, "format_version": 4}`:                                  "its format_version is 4",
		strings.Replace(text, `"format_version": 1,`, ``, 1):                             "it has no format_version",
		strings.Replace(text, `"max": 9`, `"max": 99`, 1):                                "does not match its config_hash",
		strings.Replace(text, `"positions": 25`, `"positions": "many"`, 1):               "does not understand",
		rehashed(func(m *Manifest) { m.Config.Extras = []invariants.Extra{"later"} }):    `it has "later" in extras`,
		rehashed(func(m *Manifest) { m.Config.Generator.Kind = "later" }):                `it has "later" in generator.kind`,
		rehashed(func(m *Manifest) { m.Dimension = 1 }):                                  "out of range",
		rehashed(func(m *Manifest) { m.Dimension = 17 }):                                 "out of range",
		rehashed(func(m *Manifest) { m.Positions = 0 }):                                  "out of range",
		rehashed(func(m *Manifest) { m.Positions = 10*MaxParts + 1 }):                    "out of range",
		rehashed(func(m *Manifest) { m.Config.Output.PartSize = 0 }):                     "out of range",
		rehashed(func(m *Manifest) { m.Stages = []Stage{{Positions: 26, PartSize: 1}} }): "out of range",
		rehashed(func(m *Manifest) { m.ColumnTypes = []string{config.Bool} }):            "columns or results",
		rehashed(func(m *Manifest) { m.Results = nil }):                                  "columns or results",
		rehashed(func(m *Manifest) { m.Complete = true }):                                "it lists 0 of 3 parts",
	} {
		_, err := Parse([]byte(edited), Whole)
		advisesRemoval := says(err, "damaged") || says(err, "overwrite") || says(err, "remove")
		kit.Equal(t, fmt.Sprint(want, ": ", err), []bool{says(err, want), says(err, "newer sweep"), advisesRemoval}, []bool{true, true, false})
	}
	for _, sound := range []func(*Manifest){
		func(m *Manifest) { m.Dimension = 2 }, func(m *Manifest) { m.Dimension = 16 }, func(m *Manifest) { m.FormatVersion = NewestVersion },
		func(m *Manifest) { m.Positions = 10 * MaxParts }, func(m *Manifest) { m.Positions, m.Config.Output.PartSize = 1, 1 },
	} {
		_, err := Parse([]byte(rehashed(sound)), Whole)
		kit.Must(t, err)
	}
	torn := []byte(text[:len(text)-9])
	_, err := Parse(torn, Whole)
	kit.Equal(t, "torn", []bool{errors.Is(err, ErrDamaged), Recognised(torn)}, []bool{true, true})
	kit.Equal(t, "another program's", []bool{Recognised([]byte(`{"format_version": 1, "coverage": 1}`)), Recognised(textOf(t, Receipt{ConfigHash: m.ConfigHash}))}, []bool{false, false})
}

func withGroups(t *testing.T, groups int) *Manifest {
	m := planned(t, "generator: {}\nsummaries: [{name: s, by: sine}]", 25)
	for key := range groups {
		m.Summaries[0].Count(fmt.Append(nil, key), tally.Figures{}, nil)
	}
	return m
}

func TestSummariesReadBackOrAreLeftUnread(t *testing.T) {
	for groups, isIndented := range map[int]bool{3: true, 50_000: false} {
		m := withGroups(t, groups)
		text := textOf(t, m)
		plain, err := config.Marshal(m, "  ")
		kit.Must(t, err)
		kit.Equal(t, "it is laid out as any JSON", bytes.Equal(text, plain), isIndented)
		whole, err := Parse(text, Whole)
		kit.Must(t, err)
		kit.Equal(t, "whole", []any{whole, m.Describes(text), upTo(t, 9, 25).Describes(text)}, []any{m, true, false})

		unreadable := bytes.Replace(text, []byte(`"count"`), []byte("?"), 1)
		rest, err := Parse(unreadable, NoSummaries)
		kit.Must(t, err)
		kit.Equal(t, "the rest", rest, m.Unfinished())
	}
	oneLine, err := json.Marshal(withGroups(t, 3))
	kit.Must(t, err)
	_, err = Parse(oneLine, NoSummaries)
	kit.Must(t, err)
}

func TestAReceiptIsValidOnlyAsItWasWritten(t *testing.T) {
	for _, m := range []*Manifest{withGroups(t, 3), upTo(t, 9, 25)} {
		receipt := Receipt{ConfigHash: m.ConfigHash, Index: 1, Tally: m.Tally}
		text := textOf(t, receipt)
		released, err := config.Marshal(receipt, "")
		kit.Must(t, err)
		for detail, want := range map[Detail]tally.Tally{Whole: m.Tally, NoSummaries: m.Unfinished().Tally} {
			for _, valid := range [][]byte{text, released} {
				read, err := m.ParseReceipt(valid, 1, detail)
				kit.Must(t, err)
				kit.Equal(t, "the tally", read.Tally, want)
			}
			for invalid, reason := range map[string]string{
				strings.Replace(string(text), `"cones":0`, `"cones":1`, 1):      "has changed",
				strings.Replace(string(text), `{"checksum"`, `{ "checksum"`, 1): "has changed",
				string(text[:100]):    "cannot be read",
				`{"results":[]}`:      "lacks some fields",
				`{"config_hash":"a"}`: "lacks some fields",
				strings.Replace(string(released), `"index":1`, `"index":2`, 1): "another part",
				strings.Replace(string(released), m.ConfigHash, "other", 1):    "another part",
			} {
				_, err := m.ParseReceipt([]byte(invalid), 1, detail)
				kit.Equal(t, fmt.Sprint(invalid, err), says(err, reason), true)
			}
		}
	}
}

func ranges(m *Manifest) (bounds [][2]int64) {
	for index := range m.PartCount() {
		from, to := m.Range(index)
		bounds = append(bounds, [2]int64{from, to})
	}
	return bounds
}

func extended(t *testing.T, m, next *Manifest, reached int64) *Manifest {
	result, err := m.Extension(next, reached)
	kit.Must(t, err)
	return result
}

func TestAnExtensionsPartsStartWhereTheOldOnesEnd(t *testing.T) {
	first := upTo(t, 5, 25)
	second := extended(t, first, upTo(t, 6, 25), 25) // a sine may have no position
	third := extended(t, second, planned(t, "generator: {sine: {max: 9}}\noutput: {part_size: 20}", 50), 25)
	kit.Equal(t, "ranges", ranges(third), [][2]int{{0, 10}, {10, 20}, {20, 25}, {25, 45}, {45, 50}})
	kit.Equal(t, "stages", []any{third.FormatVersion, third.StageOf(2).ConfigHash, third.StageOf(3).ConfigHash, third.StageOf(5)},
		[]any{2, first.ConfigHash, third.ConfigHash, Stage{}})
	kit.Equal(t, "its text", []bool{third.Describes(textOf(t, third)), third.Describes(textOf(t, second))}, []bool{true, false})

	huge := planned(t, "generator: {}\noutput: {part_size: 5e18}", math.MaxInt64)
	kit.Equal(t, "no overflow", ranges(huge), [][2]int64{{0, 5e18}, {5e18, math.MaxInt64}})
	_, err := first.Extension(upTo(t, 9, 10*MaxParts), 25)
	kit.Equal(t, fmt.Sprint(err), says(err, "more than 1,000,000 parts"), true)
}

func TestCuttingBackKeepsEveryFinishedPartAndEveryEarlierStage(t *testing.T) {
	first := upTo(t, 5, 25)
	tooFar := extended(t, first, upTo(t, 90, 900), 10)
	kit.Equal(t, "to the finished parts", ranges(extended(t, tooFar, upTo(t, 7, 35), 35)), [][2]int{{0, 10}, {10, 20}, {20, 25}, {25, 35}})
	kit.Equal(t, "not into the first stage", ranges(extended(t, tooFar, upTo(t, 6, 30), 10)), [][2]int{{0, 10}, {10, 20}, {20, 25}, {25, 30}})

	complete := *tooFar
	complete.Complete = true
	for _, c := range []struct {
		m, next *Manifest
		reached int64
		want    string
	}{
		{tooFar, upTo(t, 6, 34), 35, "finished parts up to id 34"},
		{tooFar, upTo(t, 4, 20), 10, "finished parts up to id 24"},
		{&complete, upTo(t, 7, 35), 0, "cannot shrink"},
		{first, upTo(t, 4, 25), 0, "cannot shrink"},
	} {
		_, err := c.m.Extension(c.next, c.reached)
		kit.Equal(t, fmt.Sprint(c.want, ": ", err), says(err, c.want), true)
	}
}

func TestOnlyTheExtentMayChange(t *testing.T) {
	const sample = "generator: {kind: sample, count: 5}"
	for _, c := range [][3]string{
		{sample, "generator: {kind: sample, count: 9}", "[]"},
		{sample, "generator: {kind: sample, count: 5, sine: {max: 9}}", "only its count can grow"},
		{"generator: {}", "generator: {}\nchecks: []", "checks is"},
	} {
		reasons := fmt.Sprint(planned(t, c[0], 5).Obstacles(planned(t, c[1], 9)))
		kit.Equal(t, reasons, strings.Contains(reasons, c[2]), true)
	}
	old, next := upTo(t, 5, 5), upTo(t, 9, 9)
	next.Integers = config.Text
	next.InputSHA256 = "new"
	kit.Equal(t, "integers", old.Obstacles(next), []string{"its integers are int64, and these cones need text"})
	old.InputSHA256 = "old"
	kit.Equal(t, "the input", []bool{strings.Contains(old.Obstacles(next)[0], "has changed"), old.Hash() == old.ConfigHash}, []bool{true, false})
}

func TestWhatFollowsFromTheConfig(t *testing.T) {
	for text, want := range map[string][]any{
		"generator: {}":                                       {"part-000007.parquet", false, false},
		"generator: {}\nwhere: sine > 1":                      {"part-000007.parquet", false, true},
		"generator: {up_to: permutation}":                     {"part-000007.parquet", false, true},
		"generator: {kind: matrices}\noutput: {format: none}": {"part-000007", true, false},
	} {
		m := planned(t, text, 1)
		kit.Equal(t, text, []any{m.PartName(7), m.HasEdges(), m.Filtered()}, want)
	}
}
