package relation

// span is the integer combinations of some vectors: a hermite, or modulo a period an echelon.
type span interface {
	contains(v vector) bool
	insert(v vector) (grown bool)
	clone() span
}

// ideal is the multiples of some polynomials, within a degree.
type ideal struct {
	span    span
	members []vector // all that were added, even if they were not needed
	newest  []vector // those that have made the span grow in the current degree
}

// add reports whether the span has grown.
func (i *ideal) add(v vector) bool {
	i.members = append(i.members, v)
	grown := i.span.insert(v)
	if grown {
		i.newest = append(i.newest, v)
	}
	return grown
}

// raise goes on to the next degree. The multiples of all but the newest members are in the span already.
func (i *ideal) raise(r *ring) {
	below := i.newest
	i.newest = nil
	for _, v := range below {
		for term := range r.terms {
			i.add(r.times(v, term))
		}
	}
}

// membersWithin returns those that have no monomial above a degree.
func (i *ideal) membersWithin(r *ring, degree int) (members []vector) {
	for _, v := range i.members {
		if r.isWithin(v, degree) {
			members = append(members, v)
		}
	}
	return members
}
