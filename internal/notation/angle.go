package notation

import (
	"errors"
	"fmt"
	"strings"

	"conesweep/exact"
	"conesweep/invariants/plane"
)

// Ratio reads "43/30" or an integer.
func Ratio(text string) (plane.Ratio, error) {
	above, below, divided := strings.Cut(text, "/")
	if !divided {
		below = "1"
	}
	num, err := entry(above)
	if err != nil {
		return plane.Ratio{}, err
	}
	den, err := entry(below)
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
	l, err := parseLists(plainText(text))
	if err != nil {
		return nil, err
	}
	vectors, err := l.unwrapped().vectors()
	if err != nil {
		return nil, err
	}
	if len(vectors) == 0 {
		return nil, errors.New("write points like (0,0),(1,0),(0,1)")
	}
	return toPoints(vectors)
}

func toPoints(vectors [][]exact.Int) (points []plane.Point, err error) {
	for i, v := range vectors {
		if len(v) != 2 {
			return nil, fmt.Errorf("list %d has %d coordinates, and a point of the plane has 2", i+1, len(v))
		}
		points = append(points, plane.Point{X: v[0], Y: v[1]})
	}
	return points, nil
}

// Angle reads a tangent, an LLS sequence, or a 2-cone in any notation of Cone.
// It also returns the edges: those given, or else the arctangent's.
func Angle(text string) (angle plane.Angle, first, second plane.Point, err error) {
	text = plainText(text)
	if !strings.ContainsAny(text, openers+",;:") && (strings.Contains(text, "/") || !strings.Contains(text, " ")) {
		var tangent plane.Ratio
		if tangent, err = Ratio(text); err == nil {
			angle, err = plane.Arctan(tangent)
		}
	} else if sequence, notFlat := Vector(text); notFlat == nil && !isPariMatrix(text, sequence) {
		angle, err = plane.FromLLS(sequence...)
	} else {
		return angleOfEdges(text)
	}
	first, second = angle.Edges()
	return angle, first, second, err
}

// isPariMatrix tells [1,5;0,8] from the continued fraction [1;2,3].
func isPariMatrix(text string, entries []exact.Int) bool {
	top, _, hasRows := strings.Cut(text, ";")
	row, _ := Vector(strings.TrimLeft(top, openers))
	return hasRows && len(entries) == 4 && len(row) == 2
}

func angleOfEdges(text string) (angle plane.Angle, first, second plane.Point, err error) {
	edges, err := Cone(text, false)
	if err != nil {
		return angle, first, second, err
	}
	points, err := toPoints(edges.Transposed().ToRows())
	if err != nil {
		return angle, first, second, err
	}
	angle, err = plane.Between(points[0], points[1])
	return angle, points[0], points[1], err
}
