package invariants

import (
	"slices"

	"conesweep/exact"
)

// Congruent reports whether a lattice map takes the edges of c to those of
// other, in order.
func (c *Cone) Congruent(other *Cone) bool { return c.form.Equal(other.form) }

// CongruentUnordered reports whether c is congruent to some transpose of other.
// The error is that of Least.
func (c *Cone) CongruentUnordered(other *Cone) (bool, error) {
	// No order of the edges changes any of these.
	mayBe := c.Dimension() == other.Dimension() && c.Sine().Equal(other.Sine()) && c.Simple() == other.Simple()
	if !mayBe {
		return false, nil
	}
	mine, err := c.Least()
	if err != nil {
		return false, err
	}
	theirs, err := other.Least()
	return err == nil && mine.Congruent(theirs), err
}

func (c *Cone) precedes(other *Cone) bool {
	return slices.CompareFunc(c.form.Entries, other.form.Entries, exact.Int.Cmp) < 0
}

// Least returns the transpose whose arctangent is least, read row by row. For a
// cone that is not simple the error may be ErrTooManyOrders.
func (c *Cone) Least() (*Cone, error) {
	least := c
	err := c.eachCandidate(func(transpose *Cone) bool {
		if transpose.precedes(least) {
			least = transpose
		}
		return true
	})
	if err != nil {
		return nil, err
	}
	return least, nil
}

// IsLeast reports whether c is congruent to Least, and is quicker when it is not.
func (c *Cone) IsLeast() (bool, error) {
	least := true
	err := c.eachCandidate(func(transpose *Cone) bool {
		least = !transpose.precedes(c)
		return least
	})
	return least && err == nil, err
}

// eachCandidate visits transposes, the least among them, while visit returns true.
func (c *Cone) eachCandidate(visit func(*Cone) bool) error {
	k := c.Dimension()
	if c.Simple() {
		// Once the last edge is chosen, ordering the others only orders the cosines.
		for j := range k {
			rotated := c.Rotate(j)
			order := identityOrder(k)
			slices.SortFunc(order[:k-1], func(x, y int) int { return rotated.Cos(x, k).Cmp(rotated.Cos(y, k)) })
			if !visit(rotated.Permute(order...)) {
				break
			}
		}
		return nil
	}
	if k > MaxOrderedDimension {
		return ErrTooManyOrders
	}
	for order := range orders(k) {
		if !visit(c.Permute(order...)) {
			break
		}
	}
	return nil
}

// RightAngled reports whether the cone is congruent to all its adjacents and
// transposes. Swaps of neighbours generate every order, so they are enough.
func (c *Cone) RightAngled() bool {
	for i := c.Dimension(); i >= 1; i-- {
		if !c.Congruent(c.Adjacent(i)) {
			return false
		}
		if i > 1 && !c.Congruent(c.Swap(i-1, i)) {
			return false
		}
	}
	return true
}

// Symmetries returns how many of the k! transposes are congruent to the cone. For a
// cone that is not simple the error may be ErrTooManyOrders.
func (c *Cone) Symmetries() (exact.Int, error) {
	if c.Dimension() > MaxOrderedDimension && !c.Simple() {
		return exact.Int{}, ErrTooManyOrders
	}
	// They are a group. Its order is the product, over the places from the last, of
	// how many edges a symmetry can bring to that place while the later ones stay.
	count := one
	for place := c.Dimension(); place > 1; place-- {
		orbit := int64(1)
		for x := 1; x < place; x++ {
			if c.reaches(c.Swap(x, place), place) {
				orbit++
			}
		}
		count = count.Mul(exact.New(orbit))
	}
	return count, nil
}

// reaches reports whether ordering the edges before some place can make a transpose congruent to c.
//
// It fills the places from the last, and backtracks: an edge can give the right rows of H so far, and
// still leave no way to go on. Two prunes keep that quick. An order whose later rows differ from c's is
// dropped, since the earlier edges cannot change them. And an exchange that gives a congruent cone would
// lead to the same forms again, so it is passed over: m like edges would otherwise cost m! steps.
func (c *Cone) reaches(transpose *Cone, place int) bool {
	if !c.agreesFrom(transpose, place) {
		return false
	}
	if place == 1 || c.reaches(transpose, place-1) {
		return true
	}
	for x := 1; x < place-1; x++ {
		next := transpose.Swap(x, place-1)
		if !c.agreesFrom(next, place-1) || next.Congruent(transpose) {
			continue
		}
		if c.reaches(next, place-1) {
			return true
		}
		transpose = next
	}
	return false
}

// agreesFrom compares the rows of H from some place on, which do not depend on the order of the edges before it.
func (c *Cone) agreesFrom(transpose *Cone, place int) bool {
	from := (place - 1) * c.Dimension()
	return slices.EqualFunc(c.form.Entries[from:], transpose.form.Entries[from:], exact.Int.Equal)
}
