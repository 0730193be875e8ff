package beyond

import (
	"context"
	"slices"

	"conesweep/exact"
	"conesweep/gen"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	"conesweep/invariants"
)

// ordersPerScale bounds the work for up_to: a simple cone has k orders to compare, and any other has k!.
const ordersPerScale = 100_000

// sines gives the cones that a config would have, if it went on to larger sines. It is for one goroutine.
type sines struct {
	config *config.Config // as an enumeration, with no condition on the sine
	top    exact.Int      // no cone of the range has a larger sine
	where  *conjecture.Code
	room   int   // the number of coordinates
	orders int64 // how many leastOfClass may still go through
}

func largerSines(c *config.Config, g *gen.Generator, budget int64) []Region {
	whole := func(ctx context.Context, visit Visit) error {
		return newSines(c, g).walkWhole(ctx, budget/wholeShare, visit)
	}
	return append([]Region{whole}, atEachScale(budget, func() drawer { return newSines(c, g).draw })...)
}

// Among returns a region with those of some cones that the config would have, if it went on to larger sines.
// Each is given by its edges. A family has none of them, since its cones come with parameters.
func Among(c *config.Config, g *gen.Generator, cones [][][]exact.Int) []Region {
	if c.Generator.Entry().Beyond != config.LargerSines {
		return nil
	}
	return []Region{func(_ context.Context, visit Visit) error {
		s := newSines(c, g)
		for _, edges := range cones {
			cone, err := invariants.New(edges...)
			if err == nil && cone.Sine().Cmp(s.top) > 0 {
				_, err = s.offer(cone, visit)
			}
			if err != nil {
				return err
			}
		}
		return nil
	}}
}

func newSines(c *config.Config, g *gen.Generator) *sines {
	spec := c.Generator
	enumeration := *c
	enumeration.Generator = config.Generator{Kind: config.Enumerate, Dimension: g.Dimension, Cones: spec.Cones, UpTo: spec.UpTo}
	if spec.Property() == nil {
		enumeration.Generator.Cones = config.Simple
	}
	s := &sines{config: &enumeration, top: g.MaxSine, room: max(spec.Ambient, g.Dimension), orders: ordersPerScale}
	if !spec.Sine.Where.IsZero() {
		const key = "generator.sine.where"
		s.where = conjecture.ForSineRange(c).Condition(spec.Sine.Where, key, key) // g has shown that it compiles
	}
	return s
}

// isChosen applies generator.sine.where. A sine on which that has no value is not chosen.
func (s *sines) isChosen(n exact.Int) bool {
	chosen, _ := s.where.HoldsAt([]exact.Int{n, exact.New(int64(s.config.Generator.Dimension))})
	return chosen
}

// walkWhole goes through one sine after another, until the budget is spent or enumerate is at its limits.
func (s *sines) walkWhole(ctx context.Context, budget int64, visit Visit) error {
	for n := s.top.Add(one); budget > 0 && ctx.Err() == nil; n = n.Add(one) {
		budget--
		if !s.isChosen(n) {
			continue
		}
		g := s.enumerate(ctx, n)
		if g == nil {
			break
		}
		affordable, _ := exact.New(budget).Mul(s.top).Div(n).Int64()
		positions := g.Positions
		if positions/g.Spread > affordable {
			positions = affordable * g.Spread
		}
		err := g.Walk(ctx, 0, positions, func(_ int64, edges hnf.Matrix) error { return visit(s.embed(edges), nil) })
		if err != nil {
			return err
		}
		cost, _ := exact.New(positions / g.Spread).Mul(n).Div(s.top).Int64()
		budget -= cost
		if positions < g.Positions {
			break
		}
	}
	return ctx.Err()
}

// enumerate returns nil if the sine is past the limits of an enumeration.
func (s *sines) enumerate(ctx context.Context, n exact.Int) *gen.Generator {
	c := *s.config
	c.Generator.Sine = config.Range{Min: n, Max: n}
	g, _ := gen.New(ctx, &c)
	return g
}

// embed gives the edges as many coordinates as the config's have.
func (s *sines) embed(edges hnf.Matrix) hnf.Matrix {
	if edges.Rows == s.room {
		return edges
	}
	taller := hnf.NewMatrix(s.room, edges.Cols)
	copy(taller.Entries, edges.Entries)
	return taller
}

func (s *sines) draw(random dice, scale exact.Int, visit Visit) (visited bool, err error) {
	spec := s.config.Generator
	if s.orders < int64(spec.Dimension) {
		return false, nil
	}
	size := s.top.Mul(scale)
	cone, err := invariants.FromMatrix(drawForm(random, spec.Dimension, random.past(size), spec.Cones == config.Simple))
	if err != nil {
		return false, err
	}
	atScale := cone.Sine().Cmp(size) > 0 && cone.Sine().Cmp(size.Add(size)) <= 0
	if !atScale {
		return false, nil
	}
	return s.offer(cone, visit)
}

// offer visits the cone, or the one that stands for its class, if it is of the kind that the config asks for.
func (s *sines) offer(cone *invariants.Cone, visit Visit) (visited bool, err error) {
	if !s.isChosen(cone.Sine()) || !s.isWanted(cone) {
		return false, nil
	}
	cone = s.leastOfClass(cone)
	if cone == nil {
		return false, nil
	}
	return true, visit(s.embed(cone.Arctangent()), nil)
}

// isWanted applies generator.cones. A cone that is past the limits of that test is not wanted.
func (s *sines) isWanted(cone *invariants.Cone) bool {
	wanted, err := s.config.Generator.Property().Holds(cone)
	return wanted && err == nil
}

// leastOfClass returns the cone that generator.up_to would have in this one's place, or nil if it has too many orders to tell.
func (s *sines) leastOfClass(cone *invariants.Cone) (least *invariants.Cone) {
	spec := s.config.Generator
	if !spec.Unordered() {
		return cone
	}
	corners := []*invariants.Cone{cone}
	if spec.UpTo == config.Simplex {
		for i := 1; i <= spec.Dimension; i++ {
			if corner := cone.Opposite(i); corner.Sine().Equal(cone.Sine()) && s.isWanted(corner) {
				corners = append(corners, corner)
			}
		}
	}
	for _, corner := range corners {
		if !s.payForOrders(corner) {
			return nil
		}
		ordered, err := corner.Least()
		if err != nil {
			return nil
		}
		if least == nil || precedes(ordered, least) {
			least = ordered
		}
	}
	return least
}

// payForOrders reports whether enough were left.
func (s *sines) payForOrders(cone *invariants.Cone) bool {
	k := int64(cone.Dimension())
	orders := k
	if !cone.Simple() {
		for fewer := range k - 1 {
			orders *= fewer + 1
		}
	}
	if orders > s.orders {
		return false
	}
	s.orders -= orders
	return true
}

func precedes(a, b *invariants.Cone) bool {
	return slices.CompareFunc(a.Arctangent().Entries, b.Arctangent().Entries, exact.Int.Cmp) < 0
}
