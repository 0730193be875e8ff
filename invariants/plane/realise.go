package plane

import (
	"fmt"
	"iter"
	"slices"
)

// The limits of RealisePolygon and RealisePolygonInAnyOrder. The search grows up to
// fourfold with each angle, and n angles have (n − 1)!·2^(n−1) arrangements.
const (
	MaxAngles           = 16
	MaxAnglesInAnyOrder = 7
	MaxSineDigits       = 200 // of all the sines together
)

// RealisePolygon returns a convex lattice polygon whose Angles are these, in this order,
// and whether there is one. The search is complete. The polygon is small, but need not
// be the least. It is an error to give fewer than three angles, or to pass a limit.
func RealisePolygon(angles ...Angle) (polygon *Polygon, exists bool, err error) {
	if err := checkLimits(angles, MaxAngles, "in a given order"); err != nil {
		return nil, false, err
	}
	return realise(angles)
}

// RealisePolygonInAnyOrder is RealisePolygon for every order of the angles, with any
// of them transposed. It tries them as given first. The polygon's Angles say which it took.
func RealisePolygonInAnyOrder(angles ...Angle) (polygon *Polygon, exists bool, err error) {
	if err := checkLimits(angles, MaxAnglesInAnyOrder, "in any order"); err != nil {
		return nil, false, err
	}
	for arranged := range arrangements(angles) {
		polygon, exists, err = realise(arranged)
		if exists || err != nil {
			break
		}
	}
	return polygon, exists, err
}

func checkLimits(angles []Angle, most int, manner string) error {
	if len(angles) < 3 {
		return fmt.Errorf("a polygon has at least 3 angles, not %d", len(angles))
	}
	if len(angles) > most {
		return fmt.Errorf("the search for a polygon takes up to %d angles %s, not %d", most, manner, len(angles))
	}
	digits := 0
	for _, angle := range angles {
		digits += len(angle.sine.String())
	}
	if digits > MaxSineDigits {
		return fmt.Errorf("the search for a polygon takes sines of up to %d digits in all, not %d", MaxSineDigits, digits)
	}
	return nil
}

// enoughFans is how many fans are compared for a small polygon. It has no bearing on whether one is found.
const enoughFans = 500

func realise(angles []Angle) (*Polygon, bool, error) {
	var sectors []*sector
	for _, angle := range angles {
		if angle.sine.Is(0) {
			return nil, false, nil
		}
		sectors = append(sectors, sectorOf(angle))
	}
	fans := newFanSearch(sectors).fans(enoughFans)
	if len(fans) == 0 {
		return nil, false, nil
	}
	polygon, err := polygonWith(angles, smallPolygon(fans))
	return polygon, err == nil, err
}

// polygonWith checks a witness: NewPolygon takes each angle from its Hermite form.
func polygonWith(angles []Angle, vertices []Point) (*Polygon, error) {
	polygon, err := NewPolygon(vertices...)
	if err != nil || !slices.EqualFunc(polygon.Angles, angles, Angle.Equal) {
		return nil, fmt.Errorf("a fault in conesweep: the polygon %v was built for the angles %v, and lacks them", vertices, angles)
	}
	return polygon, nil
}

// arrangements yields the orders of the angles, with any transposed, in one slice that it
// reuses. The first angle stays as it is: a polygon can be read from any vertex, and
// reading it backwards transposes every angle.
func arrangements(angles []Angle) iter.Seq[[]Angle] {
	return func(yield func([]Angle) bool) { arrange(slices.Clone(angles), 1, yield) }
}

// arrange leaves the first angles in place, and reports whether to go on.
func arrange(angles []Angle, placed int, yield func([]Angle) bool) bool {
	if placed == len(angles) {
		return yield(angles)
	}
	var tried []Angle
	for i := placed; i < len(angles); i++ {
		chosen, displaced := angles[i], angles[placed]
		for _, angle := range []Angle{chosen, chosen.Transpose()} {
			if slices.ContainsFunc(tried, angle.Equal) {
				continue
			}
			tried = append(tried, angle)
			angles[i] = displaced
			angles[placed] = angle
			if !arrange(angles, placed+1, yield) {
				return false
			}
		}
		angles[placed] = displaced
		angles[i] = chosen
	}
	return true
}
