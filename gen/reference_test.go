package gen

import (
	"fmt"
	"slices"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
)

// The reference for enumerations. It writes out every Hermite form of a sine, asks each
// cone what it is, and strikes out a class by trying every order of its edges or vertices.
// It prunes nothing, and uses no code of this package.

// plainForm is a k×k matrix, row by row, for k up to 6.
type plainForm [36]int16

func (f plainForm) matrix(k int) hnf.Matrix {
	m := hnf.NewMatrix(k, k)
	for at := range m.Entries {
		m.Entries[at] = exact.New(int64(f[at]))
	}
	return m
}

// hermiteForms returns, in order, all of sine n whose first pivot is 1.
func hermiteForms(k int, n int16) (all []plainForm) {
	form := plainForm{1}
	var choosePivot func(col int, rest int16)
	var chooseEntry func(row, col int, rest int16)
	choosePivot = func(col int, rest int16) {
		if col == k {
			if rest == 1 {
				all = append(all, form)
			}
			return
		}
		for pivot := int16(1); pivot <= rest; pivot++ {
			if rest%pivot == 0 {
				form[col*k+col] = pivot
				chooseEntry(0, col, rest/pivot)
			}
		}
	}
	chooseEntry = func(row, col int, rest int16) {
		if row == col {
			choosePivot(col+1, rest)
			return
		}
		for entry := range form[col*k+col] {
			form[row*k+col] = entry
			chooseEntry(row+1, col, rest)
		}
	}
	choosePivot(1, n)
	slices.SortFunc(all, func(a, b plainForm) int { return slices.Compare(a[:k*k], b[:k*k]) })
	return all
}

// orders returns the permutations of 0, …, size−1.
func orders(size int) (all [][]int) {
	if size == 0 {
		return [][]int{{}}
	}
	for _, shorter := range orders(size - 1) {
		for at := range size {
			all = append(all, slices.Insert(slices.Clone(shorter), at, size-1))
		}
	}
	return all
}

// relabellings returns the orders of a simplex's vertices that stay within a class. The
// vertex k is the origin, and the last vertex of an order becomes the apex.
func relabellings(k int, upTo string) [][]int {
	switch upTo {
	case "simplex":
		return orders(k + 1)
	case "permutation":
		return slices.DeleteFunc(orders(k+1), func(order []int) bool { return order[k] != k })
	}
	return nil
}

func (f plainForm) relabelled(t *testing.T, k int, order []int) (other plainForm) {
	coordinate := func(vertex, row int) int64 {
		if vertex == k {
			return 0
		}
		return int64(f[row*k+vertex])
	}
	var edges [len(f)]int64
	for row := range k {
		for col := range k {
			edges[row*k+col] = coordinate(order[col], row) - coordinate(order[k], row)
		}
	}
	if err := hnf.FormInt64(edges[:k*k], k, k); err != nil {
		t.Fatal(err)
	}
	for at, entry := range edges[:k*k] {
		other[at] = int16(entry)
	}
	return other
}

func sure[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// definitions has each value of generator.cones.
var definitions = map[string]func(*invariants.Cone) bool{
	"all":        func(*invariants.Cone) bool { return true },
	"simple":     (*invariants.Cone).Simple,
	"gorenstein": (*invariants.Cone).Gorenstein,
	"canonical":  func(c *invariants.Cone) bool { return sure(c.Canonical()) },
	"terminal":   func(c *invariants.Cone) bool { return sure(c.Terminal()) },
}

var everyUpTo = []string{"none", "permutation", "simplex"}

// plainSine is all the forms of one sine.
type plainSine struct {
	k      int
	forms  []plainForm
	wanted map[string][]bool // by the value of cones, for each form
}

func newPlainSine(k, n int, kinds []string) plainSine {
	s := plainSine{k: k, forms: hermiteForms(k, int16(n)), wanted: map[string][]bool{}}
	for _, kind := range kinds {
		s.wanted[kind] = make([]bool, len(s.forms))
	}
	for i, form := range s.forms {
		edges := form.matrix(k)
		cone := sure(invariants.FromMatrix(edges))
		if !cone.Arctangent().Equal(edges) { // a column is not primitive
			continue
		}
		for _, kind := range kinds {
			s.wanted[kind][i] = definitions[kind](cone)
		}
	}
	return s
}

// hasPosition says which forms take up an id.
func (s plainSine) hasPosition(i int, kind, upTo string) bool {
	if kind != "all" && kind != "simple" {
		return true
	}
	if kind == "all" || upTo == "none" {
		return s.wanted[kind][i]
	}
	var cosines []int16
	for row := range s.k - 1 {
		cosines = append(cosines, s.forms[i][row*s.k+s.k-1])
	}
	return s.wanted[kind][i] && slices.IsSorted(cosines)
}

type listed struct {
	id   int64
	form plainForm
}

// list returns the first wanted cone of each class, and the id after the sine's last.
func (s plainSine) list(t *testing.T, kind, upTo string, id int64) (cones []listed, next int64) {
	class := relabellings(s.k, upTo)
	struck := map[plainForm]bool{}
	for i, form := range s.forms {
		if s.wanted[kind][i] && !struck[form] {
			cones = append(cones, listed{id, form})
			for _, order := range class {
				struck[form.relabelled(t, s.k, order)] = true
			}
		}
		if s.hasPosition(i, kind, upTo) {
			id++
		}
	}
	return cones, id
}

func listOf(t *testing.T, g *Generator, from, to int64) (cones []listed) {
	kit.Must(t, g.Walk(t.Context(), from, to, func(id int64, edges hnf.Matrix) error {
		cone := listed{id: id}
		for at, entry := range edges.Entries {
			small, _ := entry.Int64()
			cone.form[at] = int16(small)
		}
		cones = append(cones, cone)
		return nil
	}))
	return cones
}

func requireSameList(t *testing.T, what string, k int, got, want []listed) {
	t.Helper()
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			t.Fatalf("%s: %d cones for %d; got %v at id %d, want %v at id %d",
				what, len(got), len(want), got[i].form.matrix(k), got[i].id, want[i].form.matrix(k), want[i].id)
		}
	}
	kit.Equal(t, what+": the number of cones", len(got), len(want))
}

// compareWithReference compares whole lists and their ids, for each up_to. It returns their lengths, by "cones up_to".
func compareWithReference(t *testing.T, k, first, last int, kinds ...string) map[string]int {
	lengths := map[string]int{}
	positions := map[string]int64{}
	generators := map[string]*Generator{}
	for _, kind := range kinds {
		for _, upTo := range everyUpTo {
			generators[kind+" "+upTo] = open(t, "dimension: %d, sine: {min: %d, max: %d}, cones: %s, up_to: %s", k, first, last, kind, upTo)
		}
	}
	for n := first; n <= last; n++ {
		sine := newPlainSine(k, n, kinds)
		for _, kind := range kinds {
			for _, upTo := range everyUpTo {
				name := kind + " " + upTo
				want, next := sine.list(t, kind, upTo, positions[name])
				got := listOf(t, generators[name], positions[name], next)
				requireSameList(t, fmt.Sprintf("k = %d, sine %d, %s", k, n, name), k, got, want)
				positions[name] = next
				lengths[name] += len(want)
			}
		}
	}
	for name, g := range generators {
		kit.Equal(t, name+": positions", g.Positions, positions[name])
	}
	return lengths
}
