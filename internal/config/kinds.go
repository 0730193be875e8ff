package config

import "slices"

// The kinds of generator.
const (
	Enumerate = "enumerate"
	Sample    = "sample"
	Matrices  = "matrices"
	File      = "file"
	Family    = "family"
)

// Kind is all that the program knows of a kind of generator, besides the code in package gen
// that makes its cones. Other code asks the entry, and never compares a kind's name.
//
// A field that is left out makes no promise: the edges are then stored, any position may lack
// a cone, the dataset cannot be extended, and so on. That may cost time, but is never wrong.
type Kind struct {
	Name string

	EdgesAreForm     bool  // a cone's edges are the columns of its H, so a row need not keep them
	FixedCoordinates bool  // all the cones have the same number of coordinates
	Enumerates       bool  // the cones are all that Sine, Cones and UpTo describe, in the order of their forms
	Random           bool  // the cones are independent draws, so the first are as good as any
	ReadsFile        bool  // the cones come from Generator.Path, which may since have changed or gone
	SmallestPart     int64 // the fewest cones in a part of the default size; released datasets depend on it
	Beyond           Beyond

	keys         []string // besides generator.kind and generator.dimension
	textKeys     []string // those among them that hold free text
	read         func(*loader, *Generator)
	ownDimension bool                 // the cones tell their dimension, so generator.dimension has no default
	gapless      func(Generator) bool // whether every position has a cone
	growth       growth
}

// Beyond is where there are more cones like those of a range.
type Beyond int

// With neither of these, there are none.
const (
	LargerSines      Beyond = iota + 1 // all those of Generator.Cones, or else the simple ones, past the generator's largest sine
	LargerParameters                   // those of the tuples past the bounds
)

// growth is a key that can be raised without changing any cone that there already is.
type growth struct {
	key  string
	copy func(to *Generator, from Generator)
}

var (
	bySine  = growth{"generator.sine.max", func(to *Generator, from Generator) { to.Sine.Max = from.Sine.Max }}
	byCount = growth{"generator.count", func(to *Generator, from Generator) { to.Count = from.Count }}
)

// Cones that are drawn or read may be large, and slow.
const (
	partOfSmallCones = 500
	partOfLargeCones = 50
)

// kinds has the default first.
var kinds = []*Kind{
	{
		Name: Enumerate, Enumerates: true, EdgesAreForm: true, FixedCoordinates: true, SmallestPart: partOfSmallCones,
		Beyond:   LargerSines,
		keys:     []string{"generator.sine.min", "generator.sine.max", "generator.sine.where", "generator.cones", "generator.up_to"},
		textKeys: []string{"generator.sine.where"},
		read:     (*loader).readEnumerate,
		gapless:  func(g Generator) bool { return !g.Unordered() && !g.Direct() },
		growth:   bySine,
	},
	{
		Name: Sample, EdgesAreForm: true, FixedCoordinates: true, Random: true, SmallestPart: partOfLargeCones, Beyond: LargerSines,
		keys:    []string{"generator.sine.min", "generator.sine.max", "generator.count", "generator.seed"},
		read:    (*loader).readSample,
		gapless: always,
		growth:  byCount,
	},
	{
		Name: Matrices, FixedCoordinates: true, Random: true, SmallestPart: partOfLargeCones, Beyond: LargerSines,
		keys:    []string{"generator.count", "generator.seed", "generator.cones", "generator.bound", "generator.ambient"},
		read:    (*loader).readMatrices,
		gapless: always,
		growth:  byCount,
	},
	{
		Name: File, FixedCoordinates: true, ReadsFile: true, SmallestPart: partOfLargeCones,
		keys:         []string{"generator.path", "generator.layout"},
		textKeys:     []string{"generator.path"},
		read:         (*loader).readFile,
		ownDimension: true,
		gapless:      always,
	},
	{
		Name: Family, SmallestPart: partOfSmallCones, Beyond: LargerParameters,
		keys:         []string{"generator.parameters", "generator.when", "generator.cone"},
		textKeys:     []string{"generator.when", "generator.cone"},
		read:         (*loader).readFamily,
		ownDimension: true,
		gapless:      func(g Generator) bool { return g.When.Source == Always },
	},
}

func always(Generator) bool { return true }

// KindNames returns what generator.kind may be, with the default first.
func KindNames() (names []string) {
	for _, kind := range kinds {
		names = append(names, kind.Name)
	}
	return names
}

// kindNamed returns, for a name that it does not know, an entry that promises nothing.
func kindNamed(name string) *Kind {
	for _, kind := range kinds {
		if kind.Name == name {
			return kind
		}
	}
	return &Kind{Name: name}
}

// kindsTaking returns the names of the kinds that have a key of their own.
func kindsTaking(key string) (names []string) {
	for _, kind := range kinds {
		if slices.Contains(kind.keys, key) {
			names = append(names, kind.Name)
		}
	}
	return names
}

// refuses reports whether a key belongs to other kinds only.
func (k *Kind) refuses(key string) bool {
	return kindsTaking(key) != nil && !slices.Contains(k.keys, key)
}

// HasSineRange reports whether Generator.Sine says which sines the cones have.
func (k *Kind) HasSineRange() bool { return slices.Contains(k.keys, "generator.sine.max") }

// Entry returns the entry of the generator's kind.
func (g Generator) Entry() *Kind { return kindNamed(g.Kind) }

// HasGaps reports whether some positions may have no cone.
func (g Generator) HasGaps() bool {
	gapless := g.Entry().gapless
	return gapless == nil || !gapless(g)
}

// WithExtentOf returns g with old's value for the key by which old may grow. If that
// equals old, then the two have the same cones at the positions that they share.
func (g Generator) WithExtentOf(old Generator) Generator {
	if copyExtent := old.Entry().growth.copy; copyExtent != nil {
		copyExtent(&g, old)
	}
	return g
}
