package gen

import (
	"slices"

	"conesweep/internal/word"
)

// ageRule looks for the cones whose box has no lattice point, besides 0, of too low an age:
// below 1 for canonical cones, and up to 1 for terminal ones. Ages are kept multiplied by n.
//
// Most forms have the last pivot n, and are (a, c; n). The box of such a cone has one point at
// each height j from 0 to n−1, whose age is j + Σ (−j·a_x mod n) + (−j·c mod n). Only the
// last term depends on c. So the rule finds the heights at which the other terms leave
// any slack, and sieves the values of c by those alone.
type ageRule struct {
	*search
	definition *definition
	tooLow     int64 // the greatest age that is too low

	levels             []level
	slacks, candidates []int64 // room
}

// level is a height whose point has too low an age if −height·c mod n is at most the slack.
type level struct{ height, slack int64 }

const (
	sieveHeights     = 4096 // the sieve looks only at the heights below this
	candidatesAtOnce = 1024
	multiplesTried   = 64
)

func newAgeRule(s *search) rule {
	r := &ageRule{search: s, definition: definitionOf(s.spec), tooLow: s.n - 1}
	if s.spec.Property().RefusesAgeOne {
		r.tooLow = s.n
	}
	return r
}

func (r *ageRule) notePivot(int, int64) {}

func (r *ageRule) allowsFace(col int, pivot int64) bool {
	r.form[col*r.k+col] = pivot
	return r.isPrimitive(col) && r.definition.holdsOfFace(r.form, col+1)
}

func (r *ageRule) isPrimitive(col int) bool {
	divisor := r.form[col*r.k+col]
	for row := range col {
		divisor = word.GCD(r.form[row*r.k+col], divisor)
		if divisor == 1 {
			return true
		}
	}
	return false
}

func (r *ageRule) fillLast(first, end, base int64) error {
	if first >= end {
		return nil
	}
	r.levels = r.levels[:0]
	if r.lastPivot() == r.n {
		r.weights.takeKnown(r.form)
		if _, lesser := r.compareFirstRows(); lesser {
			return nil
		}
		r.findLevels()
	}
	decided := r.sieveDecides()
	for {
		stop := min(end, first+candidatesAtOnce)
		for _, c := range r.sieve(first, stop) {
			if err := r.offer(c, base+c, decided); err != nil {
				return err
			}
		}
		if stop == end {
			return nil
		}
		if err := r.ctx.Err(); err != nil {
			return err
		}
		first = stop
	}
}

// sieveDecides reports whether a primitive form that passes the sieve is certain to be wanted.
func (r *ageRule) sieveDecides() bool {
	if r.lastPivot() == 1 { // the box is that of the face before, which is wanted
		return true
	}
	return r.lastPivot() == r.n && r.n <= sieveHeights
}

// findLevels lists the heights with a slack of 0 or more. It needs the weights that are known.
func (r *ageRule) findLevels() {
	n := r.n
	heights := int(min(n, sieveHeights))
	slacks := slices.Grow(r.slacks[:0], heights)[:heights]
	tooLow := r.tooLow
	for height := range slacks {
		slacks[height] = tooLow - int64(height)
	}
	for _, weight := range r.weights.values[1:] {
		var multiple int64 // height·weight mod n
		for height := range slacks {
			slacks[height] -= multiple
			multiple += weight - n
			multiple += n & (multiple >> 63)
		}
	}
	levels := slices.Grow(r.levels[:0], heights)[:heights]
	count := 0
	for height := 1; height < len(slacks); height++ {
		levels[count] = level{int64(height), slacks[height]}
		count += oneIfNegative(^slacks[height])
	}
	r.slacks = slacks
	r.levels = levels[:count]
	r.putStrongLevelsFirst()
}

// oneIfNegative lets a loop keep or drop an item with no branch, where a branch could not be predicted.
func oneIfNegative(x int64) int { return int(uint64(x) >> 63) }

// putStrongLevelsFirst starts the sieve with the levels that rule out more than half of the values.
func (r *ageRule) putStrongLevelsFirst() {
	levels := r.levels
	strong := 0
	for i := range levels {
		if 2*levels[i].slack > r.n {
			levels[strong], levels[i] = levels[i], levels[strong]
			strong++
		}
	}
}

// sieve returns the values of c in [first, end) that no level rules out.
func (r *ageRule) sieve(first, end int64) []int64 {
	modulus := r.weights.modulus
	candidates := r.candidates[:0]
	for c := first; c < end; c++ {
		candidates = append(candidates, c)
	}
	r.candidates = candidates
	for _, level := range r.levels {
		if len(candidates) == 0 {
			break
		}
		r.work.sieved += len(candidates)
		kept := 0
		for _, c := range candidates {
			lastTerm := modulus.Reduce((modulus.N - c) * level.height)
			candidates[kept] = c
			kept += oneIfNegative(level.slack - lastTerm)
		}
		candidates = candidates[:kept]
	}
	return candidates
}

// offer completes the form with c, and visits it if it is wanted. The cheapest tests come first.
func (r *ageRule) offer(c, id int64, decided bool) error {
	r.setLast(c)
	if r.usesFirstRows || !decided {
		r.weights.take(r.form)
	}
	out, lesser := r.compareFirstRows()
	if lesser {
		return nil
	}
	if !decided && r.hasLowMultiple() {
		return nil
	}
	if !r.isPrimitive(r.k - 1) {
		return nil
	}
	if !decided && !r.definition.holds(r.form) {
		return nil
	}
	return r.visitIfLeast(id, out)
}

// hasLowMultiple looks for too low an age among a few points of the box: those of j·e_k, whose
// α-coordinates are j times the weights. For j from 1 to below the last pivot, they are not 0.
func (r *ageRule) hasLowMultiple() bool {
	modulus := r.weights.modulus
	highest := min(r.lastPivot()-1, multiplesTried)
	for j := int64(1); j <= highest; j++ {
		var age int64
		for _, weight := range r.weights.values[:r.k] {
			age += modulus.Reduce(j * weight)
		}
		if age <= r.tooLow {
			return true
		}
	}
	return false
}
