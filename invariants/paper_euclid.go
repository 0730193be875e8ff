package invariants

import (
	"cmp"
	"errors"
	"slices"

	"conesweep/exact"
	"conesweep/invariants/approx"
	"conesweep/invariants/plane"
)

// ErrNotSimple reports a request that is defined for simple cones only.
var ErrNotSimple = errors.New("the cone is not simple")

// reducible reports whether the cone is (a; n) with a_i ≥ 1.
func (c *Cone) reducible(i int) bool { return c.Cos(i, c.Dimension()).Sign() > 0 && c.hasColumn() }

// PartialQuotient returns χ_i = ⌊n/a_i⌋, and whether the cone is (a; n) with a_i ≥ 1.
func (c *Cone) PartialQuotient(i int) (exact.Int, bool) {
	if !c.reducible(i) {
		return exact.Int{}, false
	}
	return c.Sine().Div(c.Cos(i, c.Dimension())), true
}

// Reduce returns the Euclidean reduction E_i, which exchanges a_i with n, and
// whether the cone is (a; n) with a_i ≥ 1.
func (c *Cone) Reduce(i int) (*Cone, bool) {
	if !c.reducible(i) {
		return nil, false
	}
	column, _ := c.Column()
	column.Cosines[i-1], column.Sine = column.Sine, column.Cosines[i-1]
	return c.related(c.Dimension(), c.Dimension(), c.space.primitive(columnEdges(column)).Entries), true
}

// reduceIfLarge returns E_i if χ_i > 1, the condition on every branch of T_i.
func (c *Cone) reduceIfLarge(i int) (*Cone, bool) {
	if quotient, _ := c.PartialQuotient(i); quotient.Cmp(one) <= 0 {
		return nil, false
	}
	return c.Reduce(i)
}

// approximable reports whether the cone is (a; n) with a_i ≥ 2 coprime to n.
func (c *Cone) approximable(i int) bool {
	a := c.Cos(i, c.Dimension())
	return c.hasColumn() && a.Cmp(one) > 0 && exact.GCD(a, c.Sine()).Is(1)
}

// branches returns the value of each branch of T_i whose condition holds.
func (c *Cone) branches(i int) (results []*Cone) {
	if !c.approximable(i) {
		return nil
	}
	k := c.Dimension()
	beta := c.Swap(i, k)
	if reduced, ok := beta.reduceIfLarge(i); ok {
		results = append(results, reduced.Adjacent(i).Swap(i, k))
	}
	if reduced, ok := beta.Adjacent(i).reduceIfLarge(i); ok {
		results = append(results, reduced.Swap(i, k))
	}
	return results
}

// Approximate returns the corrected T_i, composed from its definition, and
// whether it applies: the cone must be (a; n) with a_i ≥ 2 coprime to n. With
// β = α_(i,k) it is
//
//	(π_i − E_i(β))_(i,k)    if χ_i(β) > 1,
//	(E_i(π_i − β))_(i,k)    if χ_i(π_i − β) > 1.
func (c *Cone) Approximate(i int) (*Cone, bool) {
	if results := c.branches(i); len(results) > 0 {
		return results[0], true
	}
	return nil, false
}

// PrintedRule is T_i as the paper prints it, for approx.Options.Rule. It gives
// the value of each branch whose condition holds, which may be none or both:
//
//	π_i − E_i(α_(i,k))      if χ_i(α_(i,k)) > 1,
//	(E_i(π_i − α))_(i,k)    if χ_i(π_i − α) > 1.
func PrintedRule(column approx.Column, i int) (children []approx.Column) {
	c, err := FromColumn(column)
	if err != nil || !c.approximable(i) {
		return nil
	}
	k := c.Dimension()
	if reduced, ok := c.Swap(i, k).reduceIfLarge(i); ok {
		child, _ := reduced.Adjacent(i).Column()
		children = append(children, child)
	}
	if reduced, ok := c.Adjacent(i).reduceIfLarge(i); ok {
		child, _ := reduced.Swap(i, k).Column()
		children = append(children, child)
	}
	return children
}

// Tree returns the best-approximation tree, or ErrNotSimple.
func (c *Cone) Tree(options approx.Options) (*approx.Tree, error) {
	if !c.Simple() {
		return nil, ErrNotSimple
	}
	root, _ := c.Column()
	return approx.NewGrower(options).Grow(root), nil
}

// StrongBestApproximations returns the distinct nodes of the trees of all the
// cone's transposes, by falling sine and then by cosines. It stops at limit
// cones, and then whole is false. The error is ErrNotSimple or ErrTooManyOrders.
func (c *Cone) StrongBestApproximations(limit int) (found []approx.Column, whole bool, err error) {
	if !c.Simple() {
		return nil, false, ErrNotSimple
	}
	if c.Dimension() > MaxOrderedDimension {
		return nil, false, ErrTooManyOrders
	}
	seen := map[string]bool{}
	whole = true
	visit := func(column approx.Column) {
		switch name := column.String(); {
		case seen[name]:
		case len(found) >= limit:
			whole = false
		default:
			seen[name] = true
			found = append(found, column)
		}
	}
	for order := range orders(c.Dimension()) {
		root, _ := c.Permute(order...).Column()
		visit(root)
		if !whole {
			break
		}
	}
	for next := 0; whole && next < len(found); next++ {
		for i := 1; i < c.Dimension(); i++ {
			if child, applies := found[next].Step(i); applies {
				visit(child)
			}
		}
	}
	slices.SortFunc(found, func(a, b approx.Column) int {
		return cmp.Or(b.Sine.Cmp(a.Sine), slices.CompareFunc(a.Cosines, b.Cosines, exact.Int.Cmp))
	})
	return found, whole, nil
}

// planarEdges returns the edges of a 2-cone in a plane: its own, if it lies in one.
func (c *Cone) planarEdges() (first, second plane.Point) {
	edges := c.edges
	if edges.Rows > 2 {
		edges = c.form
	}
	return plane.Point{X: edges.At(0, 0), Y: edges.At(1, 0)}, plane.Point{X: edges.At(0, 1), Y: edges.At(1, 1)}
}

// LLS returns the LLS sequence of a 2-cone, read off its sail, and nil for k > 2.
func (c *Cone) LLS() []exact.Int {
	if c.Dimension() != 2 {
		return nil
	}
	return plane.LLSOf(c.planarEdges())
}
