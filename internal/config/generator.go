package config

import (
	"math"
	"math/big"
	"path/filepath"

	"conesweep/exact"
	"conesweep/internal/notation"
	"conesweep/internal/phrase"
)

// Generator says which cones. Fields that its Kind does not use are zero.
type Generator struct {
	Kind      string    `json:"kind"`
	Dimension int       `json:"dimension,omitzero"`
	Sine      Range     `json:"sine,omitzero"`
	Cones     string    `json:"cones,omitzero"`
	UpTo      string    `json:"up_to,omitzero"`
	Count     int64     `json:"count,omitzero"`
	Seed      *uint64   `json:"seed,omitzero"`
	Bound     exact.Int `json:"bound,omitzero"`
	Ambient   int       `json:"ambient,omitzero"`
	Path      string    `json:"path,omitzero"`
	Layout    string    `json:"layout,omitzero"`

	Parameters []Parameter `json:"parameters,omitempty"`
	When       Expression  `json:"when,omitzero"`
	Cone       Expression  `json:"cone,omitzero"`
}

// Range is the integers from Min to Max, both included.
type Range struct {
	Min   exact.Int  `json:"min"`
	Max   exact.Int  `json:"max"`
	Where Expression `json:"where,omitzero"` // with no source if every sine is wanted
}

const (
	defaultDimension = 3
	defaultMaxSine   = 200
	defaultCount     = 1_000_000
	defaultSeed      = 1
	defaultBound     = 1000
)

func (l *loader) generator() Generator {
	problems := len(l.problems)
	g := Generator{Kind: l.choice(l.lookUp("generator.kind"), KindNames()...)}
	if len(l.problems) > problems {
		return g
	}
	kind := g.Entry()
	l.rejectKeysOfOtherKinds(kind)
	dimension := l.lookUp("generator.dimension")
	if dimension != nil || !kind.ownDimension {
		g.Dimension = int(l.between(dimension, defaultDimension, 2, notation.MaxDimension))
	}
	kind.read(l, &g)
	return g
}

func (l *loader) rejectKeysOfOtherKinds(kind *Kind) {
	for _, key := range Keys() {
		if !kind.refuses(key) {
			continue
		}
		if s := l.lookUp(key); s != nil {
			owners := phrase.Join(kindsTaking(key), " or ")
			l.reject(s, "this key belongs to kind %s, not %s; remove it or change the kind", owners, kind.Name)
		}
	}
}

func (l *loader) readEnumerate(g *Generator) {
	g.Sine = l.sines()
	g.Cones = l.choice(l.lookUp("generator.cones"), PropertyNames()...)
	g.UpTo = l.choice(l.lookUp("generator.up_to"), UpToNames()...)
	g.Sine.Where = l.expression(l.lookUp("generator.sine.where"), "")
}

func (l *loader) readSample(g *Generator) {
	g.Sine = l.sines()
	l.readDraws(g)
}

func (l *loader) readMatrices(g *Generator) {
	l.readDraws(g)
	g.Cones = l.choice(l.lookUp("generator.cones"), Simple, All)
	g.Bound = l.positive(l.lookUp("generator.bound"), defaultBound)
	k := int64(g.Dimension)
	g.Ambient = int(l.between(l.lookUp("generator.ambient"), k, k, notation.MaxAmbient))
}

func (l *loader) readFile(g *Generator) {
	g.Path = l.pathOfCones()
	if layout := l.lookUp("generator.layout"); layout != nil {
		g.Layout = l.choice(layout, notation.Layouts()...)
	}
}

// pathOfCones takes a path in the config file from that file's folder, and any other from the current one.
func (l *loader) pathOfCones() string {
	s := l.lookUp("generator.path")
	if s == nil {
		l.reject(l.lookUp("generator.kind"), "kind file needs generator.path, the file of cones")
		return ""
	}
	path := l.text(s, "")
	if s.inFile && !filepath.IsAbs(path) {
		return filepath.Join(filepath.Dir(l.path), path)
	}
	return path
}

func (l *loader) sines() Range {
	problems := len(l.problems)
	low := l.lookUp("generator.sine.min")
	high := l.lookUp("generator.sine.max")
	sines := Range{Min: l.positive(low, 1), Max: l.positive(high, defaultMaxSine)}
	if len(l.problems) == problems && sines.Min.Cmp(sines.Max) > 0 {
		l.reject(low, "%s is above generator.sine.max, which is %s; raise that or lower this", brief(sines.Min), brief(sines.Max))
	}
	return sines
}

func (l *loader) readDraws(g *Generator) {
	g.Count = l.between(l.lookUp("generator.count"), defaultCount, 1, math.MaxInt64)
	s := l.lookUp("generator.seed")
	given, _ := l.integer(s, defaultSeed)
	seed := given.Big(new(big.Int))
	if !seed.IsUint64() {
		l.reject(s, "%s is out of range; use 0 to 2^64 − 1", brief(given))
	}
	g.Seed = new(seed.Uint64())
}
