package plane

// Approximations returns the Convergents of ltan, and the tangents of the Iterates. It
// takes no gcd for each, and so is far quicker for numbers of thousands of digits.
//
// T drops the last term of the shortest continued fraction. If that leaves a 1 at the
// end, the shortest fraction takes it into the term before, and T next drops them both.
func (a Angle) Approximations() (convergents, iterates []Ratio) {
	terms := a.Tan().Fraction()
	convergents = Convergents(terms)
	for i := len(terms) - 1; ; i-- {
		iterates = append(iterates, convergents[i])
		if convergents[i].Den.Is(1) {
			return convergents, iterates
		}
		if terms[i].Is(1) {
			i--
		}
	}
}
