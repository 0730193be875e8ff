package pipeline

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"conesweep/configs"
	"conesweep/exact"
	"conesweep/hnf"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
)

// table returns a config's first summary, with its rows as "key:count" or, if there is a sum, "key:sum".
func table(t *testing.T, name string, overrides ...string) (rows []string, cones int64) {
	text, _ := configs.Text(name)
	v := must(plan(t, text, "", overrides...).Verify(t.Context(), Options{Workers: 2}, false))
	kit.Equal(t, name+" passed", v.Passed, true)
	for _, row := range v.Summaries[0].Rows() {
		if row.Sum.IsZero() {
			rows = append(rows, fmt.Sprint(row.By, ":", row.Count))
		} else {
			rows = append(rows, fmt.Sprint(row.By, ":", row.Sum))
		}
	}
	return rows, v.Cones
}

func TestThePublishedTotals(t *testing.T) {
	for _, c := range []struct{ k, top, want int64 }{{3, 16, 63}, {4, 100, 33_191}, {5, 24, 3094}, {6, 20, 5841}, {7, 16, 6730}} {
		_, cones := table(t, "simplices", fmt.Sprint("generator.dimension=", c.k), fmt.Sprint("generator.sine.max=", c.top))
		kit.Equal(t, fmt.Sprint("simplices of dimension ", c.k-1), cones, c.want)
	}
	widths, _ := table(t, "empty-simplices", "generator.sine={min: 101, max: 101}")
	kit.Equal(t, "the widest empty simplex", widths[len(widths)-1], "[4]:1")
	for top, want := range map[int]int{40: 2, 41: 3} {
		widths, _ = table(t, "empty-simplices", fmt.Sprint("generator.sine.max=", top))
		kit.Equal(t, "width 3 starts at volume 41", len(widths), want)
	}
	simple, all := table(t, "terminal-quotients", "generator.sine.min=410")
	kit.Equal(t, "index 419", fmt.Sprint(simple, all), "[[419]:74011] 74220")

	text, _ := configs.Text("mld-gap")
	gap := must(plan(t, text, "").Verify(t.Context(), Options{Workers: 2}, false)).Summaries[0].Rows()[0]
	witness := must(invariants.New(gap.MaxAt.Edges...))
	kit.Equal(t, "the gap", []any{gap.Max, must(witness.CongruentUnordered(must(invariants.Quotient(exact.New(13), exact.Ints(3, 4, 5)...))))}, []any{"12/13", true})
}

func TestThePublishedSimplices(t *testing.T) {
	dimension := func(k int) string { return fmt.Sprint("generator.dimension=", k) }
	for k, want := range map[int]string{3: "5 9", 4: "48 72"} {
		text, _ := configs.Text("reflexive-simplices")
		v := must(plan(t, text, "", dimension(k), "summaries=[{name: s, max: sine}]").Verify(t.Context(), Options{Workers: 2}, false))
		kit.Equal(t, "reflexive simplices, and the greatest volume", fmt.Sprint(v.Cones, v.Summaries[0].Rows()[0].Max), want)
	}
	fano, _ := table(t, "fano-tetrahedra")
	kit.Equal(t, "Fano tetrahedra", fano, []string{"[False]:217", "[True]:8"})
	for k, want := range map[int]int{3: 3, 4: 14, 5: 147} {
		_, cones := table(t, "reflexive-weights", dimension(k))
		kit.Equal(t, "reflexive weights", cones, want)
	}
	// That config starts from the criterion on the weights, and this asks every P(w) that is no larger.
	const byTrial = `
generator:
  kind: family
  parameters:
    - {name: a, min: 1, max: 10}
    - {name: b, min: a, max: 14}
    - {name: c, min: b, max: 21}
    - {name: d, min: c, max: 42 - a - b - c}
  when: gcd(a, b, c) * gcd(a, b, d) * gcd(a, c, d) * gcd(b, c, d) == 1
  cone: projective([a, b, c, d])
where: reflexive`
	cones := must(plan(t, byTrial, "").Verify(t.Context(), Options{Workers: 2}, false)).Cones
	kit.Equal(t, "reflexive weights, by trial", cones, 14)

	for _, c := range []struct{ k, top, idp int }{{4, 72, 3800}, {5, 24, 524}, {6, 20, 379}} {
		sum, _ := table(t, "idp-unimodal", dimension(c.k), fmt.Sprint("generator.sine.max=", c.top), "summaries=[{name: s, sum: idp}]")
		kit.Equal(t, "IDP simplices", sum, []string{fmt.Sprint("[]:", c.idp)})
	}
	widths, _ := table(t, "simplices", "generator.sine.max=30", "summaries=[{name: s, by: base_width}]")
	kit.Equal(t, "tetrahedra by width", widths, []string{"[1]:412", "[2]:687", "[3]:162"})
}

// A class up to permutation has k!/symmetries ordered cones. One up to simplex has those of each
// of its k + 1 corners, counted once for every corner that is the same up to permutation.
func TestThePublishedListsAreComplete(t *testing.T) {
	const orders = `define=[{name: orders, value: "prod(range(1, k + 1)) / symmetries"},
		{name: corners, value: "[cone] + [opposite(i) for i in range(1, k + 1)]"},
		{name: s4, value: "[[a, b, c, 10 - a - b - c] for a in range(1, 5) for b in range(1, 5) for c in range(1, 5) if a != b != c != a]"},
		{name: "alike(c)", value: "sum(any(d.permute(s) == c for s in s4) for d in corners)"}]`
	for _, c := range []struct {
		name, weight, filter string
		k, top               int
	}{
		{"simplices", "orders", "gorenstein", 3, 30}, {"simplices", "orders", "gorenstein", 4, 16}, {"simplices", "orders", "gorenstein", 5, 9},
		{"simplices", "orders", "gorenstein", 6, 6}, {"simplices", "orders", "gorenstein", 7, 4},
		{"terminal-quotients", "orders", "terminal", 4, 31}, {"mld-gap", "orders", "simple", 3, 30},
		{"empty-simplices", "sum(c.orders / alike(c) for c in corners)", "terminal", 4, 18},
	} {
		scope := fmt.Sprintf("generator={dimension: %d, sine: {max: %d}}", c.k, c.top)
		classes, _ := table(t, c.name, scope, orders, `summaries=[{name: s, by: sine, sum: "`+c.weight+`"}]`)
		ordered, _ := table(t, c.name, scope, "generator={cones: all, up_to: none}", "where="+c.filter, "summaries=[{name: s, by: sine}]")
		kit.Equal(t, c.name+" "+scope, classes, ordered)
	}
}

func TestSummariesAreThoseOfTheConesOneByOne(t *testing.T) {
	const text = `
generator: {kind: matrices, bound: 4, cones: all, count: 1500}
checks: []
summaries: [{name: s, when: cos(1) != 2, by: [simple, sine % 3 / 2], sum: (cos(1) - 5) / sine, min: cos(2) / sine, max: "None if sine > 50 else sine**12"}]
output: {format: none, part_size: 37}`
	type group struct {
		count        int
		sum, min     big.Rat
		max          big.Int
		minAt, maxAt int64
	}
	p, groups := plan(t, text, t.TempDir()), map[string]*group{}
	kit.Must(t, p.generator.Walk(t.Context(), 0, 1500, func(id int64, edges hnf.Matrix) error {
		c := must(invariants.FromMatrix(edges))
		n, _ := c.Sine().Int64()
		a, _ := c.Cos(1, 3).Int64()
		b, _ := c.Cos(2, 3).Int64()
		if a == 2 {
			return nil
		}
		key := fmt.Sprintf("[%s %s]", map[bool]string{true: "True", false: "False"}[c.Simple()], big.NewRat(n%3, 2).RatString())
		if groups[key] == nil {
			groups[key] = &group{min: *big.NewRat(9, 1)}
		}
		g := groups[key]
		g.count++
		g.sum.Add(&g.sum, big.NewRat(a-5, n))
		if big.NewRat(b, n).Cmp(&g.min) < 0 {
			g.min, g.minAt = *big.NewRat(b, n), id
		}
		if power := new(big.Int).Exp(big.NewInt(n), big.NewInt(12), nil); n <= 50 && power.Cmp(&g.max) > 0 {
			g.max, g.maxAt = *power, id
		}
		return nil
	}))
	must(p.Run(t.Context(), Options{Workers: 3, Shard: Shard{1, 2}}))
	must(p.Run(t.Context(), Options{Workers: 3}))
	var keys []string
	for _, row := range must(ReadStatus(p.config.Output.Dir)).Tally.Summaries[0].Rows() {
		g := groups[fmt.Sprint(row.By)]
		keys = append(keys, fmt.Sprint(row.By))
		kit.Equal(t, "row", fmt.Sprintln(row.Count, row.Sum, row.Min, row.MinAt.ID, row.Max, row.MaxAt.ID), fmt.Sprintln(g.count, g.sum.RatString(), g.min.RatString(), g.minAt, &g.max, g.maxAt))
	}
	kit.Equal(t, "keys", strings.Join(keys, ""), "[False 0][False 1/2][False 1][True 0][True 1/2][True 1]")
}
