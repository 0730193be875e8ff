package relation

import (
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/lll"
)

// cut replaces generators of a lattice by those of the sublattice on which a linear form is 0 modulo n.
// It is given the form's value on each, and works modulo the period. A basis stays a basis.
func cut(basis []vector, values []exact.Int, n, period exact.Int) []vector {
	first := leading(values)
	if first < 0 {
		return basis
	}
	w, value := basis[first], values[first]
	for j := first + 1; j < len(basis); j++ {
		g, inverse, _ := exact.Bezout(value, n)
		if quotient, rest := values[j].DivMod(g); !rest.Is(0) {
			g, x, y := exact.Bezout(value, values[j])
			w, basis[j] = combine(x, w, y, basis[j], period), combine(value.Div(g), basis[j], values[j].Div(g).Neg(), w, period)
			value = g
		} else if !quotient.Is(0) {
			basis[j] = combine(one, basis[j], residue(quotient.Mul(inverse).Neg(), n.Div(g)), w, period)
		}
	}
	basis = append(slices.Delete(basis, first, first+1), scale(n.Div(exact.GCD(value, n)), w, period))
	return slices.DeleteFunc(basis, func(v vector) bool { return leading(v) < 0 })
}

// valuesOn returns those of a linear form, modulo n.
func valuesOn(basis []vector, form vector, n exact.Int) []exact.Int {
	values := make([]exact.Int, len(basis))
	for i, v := range basis {
		values[i] = residue(lll.Dot(v, form), n)
	}
	return values
}

// reduce returns a short basis of a sublattice that still has every vector within the bound: a last
// vector is dropped while its distance from the span of the others is more than any of those is long.
func (s *Search) reduce(basis []vector) (reduced []vector, finished bool) {
	if len(basis) == 0 {
		return nil, true
	}
	var used []int
	for j := range basis[0] {
		if slices.ContainsFunc(basis, func(v vector) bool { return !v[j].Is(0) }) {
			used = append(used, j)
		}
	}
	n := len(basis)
	r := lll.Reduction{Basis: hnf.NewMatrix(n, len(used)), Lambda: hnf.NewMatrix(n, n), D: make([]exact.Int, n+1), Form: lll.Dot, Budget: &s.budget}
	for i, v := range basis {
		for x, j := range used {
			r.Basis.Set(i, x, v[j])
		}
	}
	if !r.Reduce() {
		return nil, false
	}
	for longest := s.bound.Mul(s.bound).Mul(exact.New(int64(len(used)))); n > 0 && r.D[n].Cmp(r.D[n-1].Mul(longest)) > 0; {
		n--
	}
	for i := range n {
		reduced = append(reduced, make(vector, len(basis[0])))
		for x, j := range used {
			reduced[i][j] = r.Basis.At(i, x)
		}
	}
	return reduced, true
}

// solve fills in the coefficients that the forms decide, which must be 0 so far, and must come out whole.
func solve(forms []vector, v vector) vector {
	for j, form := range forms {
		if form != nil {
			v[j] = lll.Dot(form, v).Neg().Div(form[j])
		}
	}
	return v
}

// block is free coefficients and the forms that they occur in. Solutions from two blocks have no monomial in common.
type block struct {
	free  []int
	forms []vector // by their places, as equations gives them
}

func blocks(forms []vector) (all []block) {
	taken := make([]bool, len(forms))
	for start := range forms {
		if forms[start] != nil || taken[start] {
			continue
		}
		b := block{[]int{start}, make([]vector, len(forms))}
		for i := 0; i < len(b.free); i++ {
			for place, form := range forms {
				if form == nil || form[b.free[i]].Is(0) || b.forms[place] != nil {
					continue
				}
				b.forms[place] = form
				for j, c := range form {
					if !c.Is(0) && j != place && j != start && !taken[j] {
						taken[j], b.free = true, append(b.free, j)
					}
				}
			}
		}
		all = append(all, b)
	}
	return all
}

// units returns some multiples of the unit vectors at these places.
func units(places []int, width int, multiple exact.Int) (basis []vector) {
	for i, j := range places {
		basis = append(basis, make(vector, width))
		basis[i][j] = multiple
	}
	return basis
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

// solutions returns a reduced basis of a block's integer solutions, or none if they are all known.
func (s *Search) solutions(b block) (basis []vector, finished bool) {
	width := len(b.forms)
	if !slices.ContainsFunc(units(b.free, width, commonPivot(b.forms)), func(v vector) bool { return !s.known.contains(solve(b.forms, v)) }) {
		return nil, true
	}
	basis = units(b.free, width, one)
	for j, form := range b.forms {
		if form == nil {
			continue
		}
		if values := valuesOn(basis, form, form[j]); leading(values) >= 0 {
			if basis, finished = s.reduce(cut(basis, values, form[j], exact.Int{})); !finished {
				return nil, false
			}
		}
	}
	for _, v := range basis {
		solve(b.forms, v)
	}
	return s.reduce(basis)
}

// cutBy cuts a lattice down by one point after another. Generators modulo a period need no reduction.
func (s *Search) cutBy(points []*Point, basis []vector, degree int) (_ []vector, finished bool) {
	const batchBits = 64 // so much is cut between reductions
	polynomials, bits := s.polynomials(basis), 0
	for _, p := range points {
		values := make([]exact.Int, len(basis))
		for i, f := range polynomials {
			values[i] = residue(f.at(p, degree), p.Modulus)
		}
		if leading(values) < 0 {
			continue
		}
		basis = cut(basis, values, p.Modulus, s.period)
		if bits += p.Modulus.BitLen(); s.period.Is(0) && (bits >= batchBits || p.Modulus.Is(0)) {
			if basis, finished = s.reduce(basis); !finished {
				return nil, false
			}
			bits = 0
		}
		polynomials = s.polynomials(basis)
	}
	if bits > 0 && s.period.Is(0) {
		return s.reduce(basis)
	}
	return basis, true
}

// unknown returns the vectors that are no combination of known ones.
func (s *Search) unknown(vectors []vector) []vector {
	return slices.DeleteFunc(slices.Clone(vectors), s.known.contains)
}
