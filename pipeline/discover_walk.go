package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"hash/fnv"
	"maps"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"conesweep/gen"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/pipeline/internal/pool"
	"conesweep/pipeline/internal/relation"
)

// canvass goes through the cones of one generator, on the pool.
type canvass struct {
	config    *config.Config
	generator *gen.Generator
	terms     []config.Definition
	layout    *layout // nil until a cone has shown it
	options   Options
}

// visitor is given those cones of one chunk that pass both filters. It may return pool.ErrEnough.
type visitor func(o *observer, id int64) error

// walk asks start for the visitor of each chunk. Chunks depend on the config alone. It returns
// how many cones passed the config's where, which means something only if no visitor had enough.
func (s *canvass) walk(ctx context.Context, start func(chunk int64) visitor) (int64, error) {
	g, progress := s.generator, s.options.Progress
	size := chunkSize(s.config, g)
	if pool.Expect(progress, g.Positions); progress != nil {
		progress.Done.Store(0)
	}
	var cones atomic.Int64
	err := pool.Run(ctx, s.options.Workers, (g.Positions-1)/size+1, func() (pool.Job, error) {
		o, err := newObserver(s.config, s.terms, g.Dimension)
		return func(ctx context.Context, chunk int64) error {
			visit, from, kept := start(chunk), chunk*size, int64(0)
			to := from + min(size, g.Positions-from)
			defer func() { cones.Add(kept); pool.Advance(progress, to-from) }()
			return g.WalkWith(ctx, from, to, o.subject.Parameters, func(id int64, edges hnf.Matrix) error {
				o.subject.Load(edges)
				wanted, err := o.where.Holds(o.subject)
				if wanted {
					kept++
					wanted, err = o.when.Holds(o.subject)
				}
				if wanted {
					err = visit(o, id)
				}
				if err != nil {
					return onCone(s.config, id, o.subject, err)
				}
				return ctx.Err()
			})
		}, err
	})
	return cones.Load(), err
}

// findLayout takes it from the first cone on which nothing is None, if there is one.
func (s *canvass) findLayout(ctx context.Context) error {
	var mutex sync.Mutex
	first := int64(math.MaxInt64)
	_, err := s.walk(ctx, func(int64) visitor {
		return func(o *observer, id int64) error {
			if whole, err := o.evaluateTerms(); !whole {
				return err
			}
			mutex.Lock()
			defer mutex.Unlock()
			if id < first {
				first, s.layout = id, newLayout(s.terms, o.values, s.config.Discover.Modulo)
			}
			return pool.ErrEnough
		}
	})
	return err
}

// drawn is a cone's point, with its place in the draw.
type drawn struct {
	*relation.Point
	ticket, cone uint64
}

// scramble is the finaliser of SplitMix64, a permutation that has no pattern.
func scramble(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// draw gives each id a ticket, and returns the points of the cones with the lowest. So it draws
// evenly, however sparse the ids or the kept cones are. A cone that comes twice counts once.
func (s *canvass) draw(ctx context.Context, count int) (points []*relation.Point, err error) {
	kind := s.config.Generator.Kind
	random := kind == config.Sample || kind == config.Matrices // the first are as good as any
	var mutex sync.Mutex
	var lowest []drawn
	var limit atomic.Uint64 // no higher ticket can win
	limit.Store(math.MaxUint64)
	trim := func() {
		slices.SortFunc(lowest, func(a, b drawn) int { return cmp.Compare(a.ticket, b.ticket) })
		if len(lowest) >= count {
			lowest = lowest[:count]
			limit.Store(lowest[count-1].ticket)
		}
	}
	_, err = s.walk(ctx, func(int64) visitor {
		ignored := s.layout.noOddities()
		return func(o *observer, id int64) error {
			d := drawn{ticket: uint64(id)}
			if !random {
				d.ticket = scramble(d.ticket)
			}
			if late := d.ticket > limit.Load(); late && random {
				return pool.ErrEnough
			} else if late {
				return nil
			}
			// Which cones get this far depends on the workers, so a term's error is left for the test to find.
			if d.Point, _ = o.observe(s.layout, ignored); d.Point != nil {
				d.Point, _ = o.keep()
			}
			if d.Point == nil {
				return nil
			}
			hash := fnv.New64a()
			_, _ = fmt.Fprint(hash, o.subject.Space.Edges().Entries, o.subject.Parameters)
			d.cone = hash.Sum64()
			mutex.Lock()
			defer mutex.Unlock()
			if lowest = append(lowest, d); len(lowest) > count+count/4 {
				trim()
			}
			return nil
		}
	})
	trim()
	seen := map[uint64]bool{}
	if random && len(lowest) == count && ctx.Err() == nil {
		err = nil // how far beyond them it looked depends on the workers too
	}
	for _, d := range lowest {
		if !seen[d.cone] {
			seen[d.cone], points = true, append(points, d.Point)
		}
	}
	return points, err
}

// hints draws more cones of a few of the points' sines, if those have too few. Cones that
// share a modulus let the search eliminate, where it would have to reduce a large lattice.
func (s *canvass) hints(ctx context.Context, points []*relation.Point, each int) (hints []*relation.Point) {
	const bits = 160 // of all those moduli together
	counts, gained := map[string]int{}, 0
	for _, p := range points {
		counts[p.Modulus.String()]++
	}
	for _, p := range points {
		if counts[p.Modulus.String()] >= each || p.Modulus.BitLen() < 8 {
			continue
		}
		c := *s.config
		c.Generator.Sine.Min, c.Generator.Sine.Max, c.Generator.Count = p.Size, p.Size, int64(8*each)
		if seed := c.Generator.Seed; seed != nil { // the same seed would draw the same sines' first cones again
			c.Generator.Seed = new(scramble(*seed + 1))
		}
		if g, err := gen.New(ctx, &c); err == nil {
			// These cones need not be the config's, so their errors are not either.
			if more, err := (&canvass{&c, g, s.terms, s.layout, Options{Workers: 1}}).draw(ctx, each); err == nil {
				hints = append(hints, more...)
			}
		}
		if counts[p.Modulus.String()], gained = each, gained+min(p.Modulus.BitLen(), bits/3+1); gained >= bits {
			break
		}
	}
	return hints
}

// trial is the outcome of testing candidates. If any failed, only the failures mean anything.
type trial struct {
	oddities
	cones, held, leftOut int64
	sawTruncated         bool
	failures             []*relation.Point
}

// test tries the candidates on every cone, or until one chunk has so many failures. It returns the first of them.
func (s *canvass) test(ctx context.Context, candidates []relation.Candidate, most int) (*trial, error) {
	var mutex sync.Mutex
	chunks := map[int64]*trial{}
	cones, err := s.walk(ctx, func(chunk int64) visitor {
		t := &trial{oddities: s.layout.noOddities()}
		mutex.Lock()
		defer mutex.Unlock()
		chunks[chunk] = t
		return func(o *observer, _ int64) error {
			p, err := o.observe(s.layout, t.oddities)
			t.sawTruncated = t.sawTruncated || o.subject.SawTruncated
			switch {
			case p == nil:
				t.leftOut++
			case !slices.ContainsFunc(candidates, func(c relation.Candidate) bool { return !c.Holds(p) }):
				t.held++
			default:
				p, err = o.keep()
				if t.failures = append(t.failures, p); err == nil && len(t.failures) == most {
					return pool.ErrEnough
				}
			}
			return err
		}
	})
	total := &trial{oddities: s.layout.noOddities(), cones: cones}
	for _, chunk := range slices.Sorted(maps.Keys(chunks)) {
		t := chunks[chunk]
		total.add(t.oddities)
		total.held, total.leftOut, total.sawTruncated = total.held+t.held, total.leftOut+t.leftOut, total.sawTruncated || t.sawTruncated
		total.failures = append(total.failures, t.failures[:min(len(t.failures), most-len(total.failures))]...)
	}
	return total, err
}
