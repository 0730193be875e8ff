package inspect

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/notation"
	"conesweep/internal/tally"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
	"conesweep/invariants/plane"
)

// printed is what a user can copy from a sheet.
type printed struct {
	page, object string
	fields       map[string]json.RawMessage
}

func printOf(t *rapid.T, sheet *Sheet, err error) (p printed) {
	kit.Must(t, err)
	object, err := json.Marshal(sheet)
	kit.Must(t, err)
	kit.Must(t, json.Unmarshal(object, &p.fields))
	p.page, p.object = sheet.String(), string(object)
	return p
}

// value returns the rest of the first line with this label.
func (p printed) value(t *rapid.T, label string) string {
	found := regexp.MustCompile(`(?m)^  ` + regexp.QuoteMeta(label) + `  +(.*(\n +│.*│$)*)`).FindStringSubmatch(p.page)
	if found == nil {
		t.Fatalf("no %s in\n%s", label, p.page)
	}
	return found[1]
}

func (p printed) member(key string) string { return fmt.Sprintf("%q:%s", key, p.fields[key]) }

func sure(t *rapid.T) notation.Reader {
	return notation.Reader{Warn: func(_ int, doubt string) { t.Fatalf("%s", doubt) }}
}

func TestEveryPrintOfAConeReadsBack(t *testing.T) {
	kit.CheckFew(t, func(t *rapid.T) {
		k := rapid.IntRange(2, 4).Draw(t, "k")
		m := k + rapid.IntRange(0, 1).Draw(t, "more")
		edges := hnf.Matrix{Rows: m, Cols: k, Entries: rapid.SliceOfN(kit.Small(4), k*m, k*m).Draw(t, "entries")}
		cone, err := invariants.FromMatrix(edges)
		if err != nil {
			t.Skip("dependent")
		}
		same := func(want *invariants.Cone, texts ...string) {
			for _, text := range texts {
				_, got, err := parse(text, sure(t))
				kit.Must(t, err)
				kit.Equal(t, text, got.Arctangent(), want.Arctangent())
			}
		}
		c, err := Read(ConeRequest{Text: edges.String(), Reader: notation.Reader{Layout: notation.Columns}, Rule: "corrected", MaxNodes: 4})
		kit.Must(t, err)
		sheet, err := c.Sheet()
		p := printOf(t, sheet, err)
		same(cone, p.page, p.object, p.value(t, "edges"), p.value(t, "H"), "H  "+p.value(t, "H"), p.member("edges"), p.member("primitive_edges"), p.member("hnf"))
		for i := 1; i <= k; i++ {
			same(cone.Rotate(i-1), p.value(t, fmt.Sprint("rotation τ^", i-1)))
			same(cone.Adjacent(i), p.value(t, fmt.Sprintf("adjacent π_%d − α", i)))
			same(cone.Opposite(i), p.value(t, fmt.Sprint("at vertex ", i)))
		}
		same(cone.Swap(1, k), p.value(t, fmt.Sprintf("transpose (1,%d)", k)))
		least, err := cone.Least()
		kit.Must(t, err)
		same(least, p.value(t, "least transpose"), p.member("least_hnf"))
		if p.fields["singularity"] != nil {
			same(cone, p.value(t, "type"), string(p.fields["singularity"]), p.member("singularity"))
		}
		if reduced, applies := cone.Reduce(1); applies {
			same(reduced, p.value(t, "E_1"))
		}
		if cone.Simple() {
			var nodes []json.RawMessage
			kit.Must(t, json.Unmarshal(p.fields["tree"], &nodes))
			same(cone, p.value(t, "tree"), string(nodes[0]))
			if branch := regexp.MustCompile(`[├└]─ T_.*`).FindString(p.page); branch != "" {
				child, err := invariants.FromColumn(c.tree.Nodes[1].Column)
				kit.Must(t, err)
				same(child, branch, string(nodes[1]))
			}
		}
		example := tally.Counterexample{ID: 3, Sine: cone.Sine(), HNF: cone.Arctangent().ToRows(), Edges: cone.Edges(),
			Sides: rapid.SampledFrom([]string{"", "left [[1, 2]], right -1 ≡ 2 (mod 3)"}).Draw(t, "sides")}
		object, err := json.Marshal(example)
		kit.Must(t, err)
		same(cone, example.String(), regexp.MustCompile(`H = [^:]*`).FindString(example.String()), string(object),
			strings.Trim(strings.TrimPrefix(example.Inspect(), "sweep inspect "), "'"))
	})
}

func TestEveryPrintOfAnAngleReadsBack(t *testing.T) {
	kit.CheckFew(t, func(t *rapid.T) {
		v := rapid.SliceOfN(kit.Small(20), 4, 4).Draw(t, "edges")
		angle, err := plane.Between(plane.Point{X: v[0], Y: v[1]}, plane.Point{X: v[2], Y: v[3]})
		if err != nil || angle.Sin().Is(0) {
			t.Skip("no sail")
		}
		same := func(want plane.Angle, texts ...string) {
			for _, text := range texts {
				got, _, _, err := readAngle(sure(t), text)
				kit.Equal(t, text, fmt.Sprint(got, err), fmt.Sprint(want, nil))
			}
		}
		sheet, err := Angle(sure(t), []string{tuples([][]exact.Int{v[:2], v[2:]})})
		p := printOf(t, sheet, err)
		same(angle, p.page, p.object, string(p.fields["ltan"]), string(p.fields["lls"]))
		for _, label := range []string{"ltan", "larctan", "LLS sequence", "odd", "even", "Hirzebruch–Jung"} {
			same(angle, p.value(t, label), label+"  "+p.value(t, label))
		}
		for _, key := range []string{"edges", "ltan", "larctan", "lls", "odd_fraction", "even_fraction", "hirzebruch_jung"} {
			same(angle, p.member(key))
		}
		if !angle.Sin().Is(1) {
			resolution := p.value(t, "resolution")
			fraction, _, _ := strings.Cut(resolution, " resolves")
			same(angle, resolution, "resolution  "+resolution, "resolution  "+fraction, p.member("resolution"))
		}
		same(angle.Transpose(), p.value(t, "transpose α^t"))
		same(angle.Adjacent(), p.value(t, "adjacent π − α"))
		for i, text := range strings.Split(p.value(t, "iterates of T"), ",") {
			same(angle.Iterates()[i], text)
		}
	})
}
