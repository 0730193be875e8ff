package discover

import (
	"cmp"
	"context"
	"hash/fnv"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"conesweep/exact"
	"conesweep/internal/word"
	"conesweep/pipeline/internal/pool"
	"conesweep/pipeline/internal/relation"
)

// drawSize is how many cones a search starts from.
func (s *survey) drawSize() int { return 4000 + 40*s.layout.monomials }

// draw gives each id a ticket, and returns the points of the cones with the lowest. So it draws evenly,
// however sparse the ids or the kept cones are, and the same for any number of workers.
// With an error it returns those that it had so far.
func (s *survey) draw(ctx context.Context, count int) ([]*relation.Point, error) {
	random := s.Config.Generator.Entry().Random // then the first are as good as any
	entrants := newLottery(count)
	_, err := s.pass(ctx, func(int64) visitor {
		ignored := newKindsSeen(s.layout)
		return func(o *observer, id int64) error {
			ticket := uint64(id)
			if !random {
				ticket = word.Scramble(ticket)
			}
			if !entrants.canWin(ticket) {
				if random {
					return pool.ErrEnough // later ids have higher tickets still
				}
				return nil
			}
			point, err := o.observe(s.layout, ignored)
			if point == nil {
				return err
			}
			point, err = o.keep()
			if err != nil {
				return err
			}
			entrants.enter(entrant{point, ticket, o.fingerprint()})
			return nil
		}
	})
	return entrants.winners(), err
}

// fingerprint is a hash of the current cone's edges and parameters.
func (o *observer) fingerprint() uint64 {
	o.text = o.text[:0]
	for _, numbers := range [][]exact.Int{o.subject.Space.Edges().Entries, o.subject.Parameters} {
		for _, v := range numbers {
			o.text, _ = v.AppendText(append(o.text, ' '))
		}
	}
	hash := fnv.New64a()
	_, _ = hash.Write(o.text)
	return hash.Sum64()
}

// entrant is a cone in a lottery.
type entrant struct {
	point               *relation.Point
	ticket, fingerprint uint64
}

// lottery keeps the entrants with the lowest tickets. Many workers may enter cones at once.
type lottery struct {
	places int
	limit  atomic.Uint64 // no higher ticket can win

	mutex  sync.Mutex
	lowest []entrant
}

func newLottery(places int) *lottery {
	l := &lottery{places: places}
	l.limit.Store(math.MaxUint64)
	return l
}

func (l *lottery) canWin(ticket uint64) bool { return ticket <= l.limit.Load() }

func (l *lottery) enter(e entrant) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.lowest = append(l.lowest, e)
	if len(l.lowest) > l.places+l.places/4 { // the slack saves sorting for each one
		l.dropLosers()
	}
}

func (l *lottery) dropLosers() {
	slices.SortFunc(l.lowest, func(a, b entrant) int { return cmp.Compare(a.ticket, b.ticket) })
	if len(l.lowest) >= l.places {
		l.lowest = l.lowest[:l.places]
		l.limit.Store(l.lowest[l.places-1].ticket)
	}
}

// winners returns their points, by ticket. A cone that came twice counts once.
func (l *lottery) winners() (points []*relation.Point) {
	l.dropLosers()
	seen := map[uint64]bool{}
	for _, e := range l.lowest {
		if !seen[e.fingerprint] {
			seen[e.fingerprint] = true
			points = append(points, e.point)
		}
	}
	return points
}
