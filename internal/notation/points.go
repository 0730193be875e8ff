package notation

import (
	"errors"
	"fmt"
	"strings"

	"conesweep/exact"
	"conesweep/invariants/plane"
)

// Ratio reads "43/30", Julia's "43//30" or an integer.
func Ratio(text string) (plane.Ratio, error) {
	above, below, divided := strings.Cut(text, "/")
	if !divided {
		below = "1"
	}
	num, err := entry(above)
	if err != nil {
		return plane.Ratio{}, err
	}
	den, err := entry(strings.TrimPrefix(below, "/"))
	if err != nil {
		return plane.Ratio{}, err
	}
	if den.Is(0) {
		return plane.Ratio{}, errors.New("the denominator is 0")
	}
	return plane.NewRatio(num, den), nil
}

// Points reads points of the plane, such as (0,0),(1,0),(0,1).
func Points(text string) ([]plane.Point, error) {
	parsed, err := parseLists(plainText(text))
	if err != nil {
		return nil, err
	}
	vectors, err := parsed.innermost().vectors()
	if err != nil {
		return nil, err
	}
	if len(vectors) == 0 {
		return nil, errors.New("write points like (0,0),(1,0),(0,1)")
	}
	return toPoints(vectors)
}

func toPoints(vectors [][]exact.Int) ([]plane.Point, error) {
	var points []plane.Point
	for i, v := range vectors {
		if len(v) != 2 {
			return nil, fmt.Errorf("list %d has %d coordinates, and a point of the plane has 2", i+1, len(v))
		}
		points = append(points, plane.Point{X: v[0], Y: v[1]})
	}
	return points, nil
}
