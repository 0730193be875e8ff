package discover

import (
	"context"

	"conesweep/exact"
	"conesweep/gen"
	"conesweep/internal/word"
	"conesweep/pipeline/internal/relation"
)

// hints draws more cones of a few of the points' sines, if those have too few. Cones that
// share a modulus let the search eliminate, where it would have to reduce a large lattice.
func (s *survey) hints(ctx context.Context, points []*relation.Point) (hints []*relation.Point) {
	const (
		wantedBits = 160              // of all those moduli together
		mostBits   = wantedBits/3 + 1 // that one of them counts for, so that there are at least three
		leastBits  = 8                // of a modulus that is worth the trouble
	)
	if !s.mayTakeHints(points) {
		return nil
	}
	enough := s.layout.monomials + 40 // cones of one modulus
	sharing := map[string]int{}
	for _, p := range points {
		sharing[p.Modulus.String()]++
	}
	bits := 0
	for _, p := range points {
		modulus := p.Modulus.String()
		if sharing[modulus] >= enough || p.Modulus.BitLen() < leastBits {
			continue
		}
		hints = append(hints, s.drawAtSine(ctx, p.Size, enough)...)
		sharing[modulus] = enough
		bits += min(p.Modulus.BitLen(), mostBits)
		if bits >= wantedBits {
			break
		}
	}
	return hints
}

// mayTakeHints reports whether the generator has more cones of a sine to give. For a user who means only
// the config's own cones they may only save time: they must not settle what those are too few to.
func (s *survey) mayTakeHints(points []*relation.Point) bool {
	const bitsPerMonomial = 24
	kind := s.Config.Generator.Entry()
	if !kind.HasSineRange() {
		return false
	}
	if kind.Random {
		plenty := len(points)*points[0].Modulus.BitLen() >= bitsPerMonomial*s.layout.monomials
		return plenty || !s.Config.Discover.RangeOnly
	}
	return len(points) == s.drawSize() // or else the draw has them all
}

// drawAtSine draws up to so many cones of one sine. They need not be the config's, so their errors are not either.
func (s *survey) drawAtSine(ctx context.Context, sine exact.Int, count int) []*relation.Point {
	const triesPerCone = 8 // as the filters may drop some
	c := *s.Config
	c.Generator.Sine.Min = sine
	c.Generator.Sine.Max = sine
	c.Generator.Count = int64(triesPerCone * count)
	if seed := c.Generator.Seed; seed != nil { // the same seed would draw the same sines' first cones again
		c.Generator.Seed = new(word.Scramble(*seed + 1))
	}
	g, err := gen.New(ctx, &c)
	if err != nil {
		return nil
	}
	// With one chunk there is one worker, so that even a draw that ends in an error is always the same.
	narrow := *s
	narrow.Request = Request{Config: &c, Generator: g, ChunkSize: max(g.Positions, 1)}
	points, _ := narrow.draw(ctx, count)
	return points
}
