package notation

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/invariants"
)

var (
	quotient     = regexp.MustCompile(`(?s)^1\s*/\s*([^\s(\[]+)\s*\*?\s*([(\[].*)$`)
	quotientTerm = regexp.MustCompile(`1\s*/\s*\d+\s*\*?\s*[(\[]`)
	plus         = regexp.MustCompile(`([)\]])\s*(?:\+|⊕|\\oplus)\s*`)
)

var errBasket = errors.New("these are several quotients, as in a basket: give one cone at a time, or one a line in a file; " +
	"the terms of one quotient are joined by +")

// isBasket reports whether a text lists quotients that are not the terms of one sum.
func isBasket(text string) bool {
	terms := quotientTerm.FindAllStringIndex(text, -1)
	signs := plus.FindAllStringIndex(text, -1)
	return len(terms) > len(signs)+1
}

// sumOfQuotients reads 1/7(1,2,4) or 1/2(1,1,0)+1/2(0,1,1).
func (r Reader) sumOfQuotients(text string) (hnf.Matrix, error) {
	var orders []exact.Int
	var weights [][]exact.Int
	oneLine := strings.ReplaceAll(text, "\n", " ")
	for term := range strings.SplitSeq(plus.ReplaceAllString(oneLine, "$1\n"), "\n") {
		parts := quotient.FindStringSubmatch(term)
		if parts == nil || len(orders) == MaxDimension {
			return hnf.Matrix{}, fmt.Errorf("a sum has up to %d terms, as in 1/2(1,1,0)+1/2(0,1,1)", MaxDimension)
		}
		order, err := entry(parts[1])
		if err != nil {
			return hnf.Matrix{}, err
		}
		list, err := Vector(parts[2])
		if err != nil && isBasket(term) {
			err = errBasket
		}
		if err != nil {
			return hnf.Matrix{}, err
		}
		orders = append(orders, order)
		weights = append(weights, list)
	}
	return r.quotientEdges(orders, weights...)
}

func (r Reader) quotientEdges(orders []exact.Int, weights ...[]exact.Int) (hnf.Matrix, error) {
	k := len(weights[0])
	if err := checkShape(k, k); err != nil {
		return hnf.Matrix{}, err
	}
	cone, err := invariants.AbelianQuotient(orders, weights...)
	if err != nil {
		return hnf.Matrix{}, err
	}
	if r.Warn != nil && !cone.Sine().Equal(groupOrder(orders, weights)) {
		r.warn("this quotient has reflections, so its edges are divided by their gcds, " +
			"and the sine is less than the order of its group")
	}
	return edgesOf(cone)
}

// groupOrder returns the index of Z^k in Z^k + Σ Z·w/d.
func groupOrder(orders []exact.Int, weights [][]exact.Int) exact.Int {
	if len(orders) == 1 {
		return orders[0].Div(exact.GCD(orders[0], exact.GCD(weights[0]...)))
	}
	// Scaled by a common denominator D, the lattice is spanned by the rows D·e_x and D·w/d.
	// Each entry on the diagonal of their Hermite form divides D, and the index is the product of those quotients.
	common := exact.New(1)
	for _, order := range orders {
		common = exact.LCM(common, order)
	}
	k := len(weights[0])
	scaled := hnf.NewMatrix(k+len(orders), k)
	for x := range k {
		scaled.Set(x, x, common)
		for i, order := range orders {
			scaled.Set(k+i, x, weights[i][x].Mul(common.Div(order)))
		}
	}
	form, _ := hnf.Form(scaled) // the rows D·e_x give it full rank
	index := exact.New(1)
	for x := range k {
		index = index.Mul(common.Div(form.At(x, x)))
	}
	return index
}
