package relation

import (
	"slices"

	"conesweep/exact"
	"conesweep/internal/lll"
)

// Equations are linear forms on the coefficients, in a list by place. Form j decides coefficient j,
// which occurs in no other form. Where there is no form, the coefficient is free.

// solve fills in the coefficients that the forms decide, which must be 0 so far, and must come out whole.
func solve(forms []vector, v vector) vector {
	for j, form := range forms {
		if form != nil {
			v[j] = lll.Dot(form, v).Neg().Div(form[j])
		}
	}
	return v
}

// commonPivot returns a number by which any free coefficients can be multiplied to give a whole solution.
func commonPivot(forms []vector) exact.Int {
	common := one
	for j, form := range forms {
		if form != nil {
			common = exact.LCM(common, form[j])
		}
	}
	return common
}

// block is free coefficients and the forms that they occur in. Solutions from two blocks have no monomial in common.
type block struct {
	free  []int
	forms []vector // by their places
}

// blocks splits equations into the smallest blocks.
func blocks(forms []vector) (all []block) {
	taken := make([]bool, len(forms))
	for place, form := range forms {
		if form == nil && !taken[place] {
			all = append(all, blockOf(place, forms, taken))
		}
	}
	return all
}

// blockOf returns the block of one free coefficient, and marks the places in it as taken.
func blockOf(start int, forms []vector, taken []bool) block {
	b := block{free: []int{start}, forms: make([]vector, len(forms))}
	taken[start] = true
	for i := 0; i < len(b.free); i++ { // the list grows meanwhile
		for place, form := range forms {
			if form == nil || taken[place] || form[b.free[i]].Is(0) {
				continue
			}
			b.forms[place] = form
			taken[place] = true
			for j, c := range form {
				if !c.Is(0) && !taken[j] {
					b.free = append(b.free, j)
					taken[j] = true
				}
			}
		}
	}
	return b
}

// solutions returns a reduced basis of a block's integer solutions, or none if they are all known.
func (s *Search) solutions(b block) (basis []vector, finished bool) {
	if s.knowsSolutions(b) {
		return nil, true
	}
	// Coefficient j comes out whole just if, on the free ones, form j is 0 modulo its own entry j.
	basis = unitVectors(b.free, len(b.forms), one)
	for j, form := range b.forms {
		if form == nil {
			continue
		}
		values := valuesOn(basis, form, form[j])
		if isZero(values) {
			continue
		}
		basis, finished = s.reduce(cut(basis, values, form[j], noModulus))
		if !finished {
			return nil, false
		}
	}
	for _, v := range basis {
		solve(b.forms, v)
	}
	return s.reduce(basis)
}

// knowsSolutions reports whether all those of a block are integer combinations of known relations.
// Whether free coefficients give a whole solution depends only on their residues modulo the common pivot.
func (s *Search) knowsSolutions(b block) bool {
	common := commonPivot(b.forms)
	isUnknown := func(free vector) bool { return !s.known.contains(solve(b.forms, free)) }
	if slices.ContainsFunc(unitVectors(b.free, len(b.forms), common), isUnknown) {
		return false
	}
	if common.Is(1) {
		return true
	}
	residues := unitVectors(b.free, len(b.forms), one)
	for j, form := range b.forms {
		if form != nil {
			residues = cut(residues, valuesOn(residues, form, form[j]), form[j], common)
		}
	}
	return !slices.ContainsFunc(residues, isUnknown)
}

// valuesOn returns those of a linear form, modulo n.
func valuesOn(basis []vector, form vector, n exact.Int) []exact.Int {
	values := make([]exact.Int, len(basis))
	for i, v := range basis {
		values[i] = residue(lll.Dot(v, form), n)
	}
	return values
}
