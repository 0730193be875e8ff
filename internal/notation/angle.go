package notation

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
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
	l, err := parseLists(plainText(text))
	if err != nil {
		return nil, err
	}
	vectors, err := l.innermost().vectors()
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

// angleForms lists the notations of an angle.
const angleForms = `a tangent, 7/5; an LLS sequence, 1,2,2; a continued fraction, [1; 2, 1, 1]; ` +
	`a Hirzebruch–Jung fraction, [[2, 2, 3]]; or a 2-cone, such as (1,0),(5,7) or 1/7(1,4)`

var (
	// A sequence may stand after the name that it has in our text or JSON.
	sequenceName = regexp.MustCompile(`(?i)^"?(hirzebruch.jung|resolution|(?:odd|even)(?:_fraction)?|lls(?: sequence)?)"?\s*[:=]?\s*`)
	regular      = regexp.MustCompile(`^\[[^,;\[\]\s]+\s*;[^;]*\]$`)
	doubled      = regexp.MustCompile(`^\[\s*\[[^;\[\]]*\]\s*\]$`)
	projective   = regexp.MustCompile(`^\(([^,;:()]+)[;:]([^,;:()]+)\)$`)
	likeACone    = regexp.MustCompile(`,.*;`)
)

// Angle reads any of angleForms. It also returns the edges: those given, or else
// the arctangent's.
func (r Reader) Angle(text string) (angle plane.Angle, first, second plane.Point, err error) {
	plain, layout := unwrap(text)
	name := strings.ToLower(sequenceName.FindString(plain))
	plain = sequenceName.ReplaceAllString(plain, "")
	sequence, notFlat := Vector(plain)
	switch {
	case strings.Contains(plain, "…"):
		err = errors.New("this fraction was cut short: give the tangent instead")
	case !strings.ContainsAny(plain, openers+",;:") && (strings.Contains(plain, "/") || !strings.Contains(plain, " ")):
		var tangent plane.Ratio
		if tangent, err = Ratio(plain); err == nil {
			angle, err = plane.Arctan(tangent)
		} else {
			err = fmt.Errorf("%w; an angle is %s", err, angleForms)
		}
	case len(sequence) == 2 && projective.MatchString(plain):
		return r.angleOfEdges(projective.ReplaceAllString(plain, "($1;$2)"))
	case notFlat != nil || layout != "" || isPariMatrix(plain, sequence):
		return r.angleOfEdges(text)
	default:
		angle, err = r.angleOfSequence(name, plain, sequence)
	}
	first, second = angle.Edges()
	return angle, first, second, err
}

func (r Reader) angleOfSequence(name, text string, terms []exact.Int) (plane.Angle, error) {
	atLeast := func(least int64, terms []exact.Int) bool {
		return slices.MinFunc(terms, exact.Int.Cmp).Cmp(exact.New(least)) >= 0
	}
	resolution := strings.Contains(name, "resolution")
	named := resolution || strings.Contains(name, "jung")
	switch {
	case (named || doubled.MatchString(text)) && atLeast(2, terms):
		value := plane.Ratio{Num: exact.New(1)}
		for _, term := range slices.Backward(terms) {
			value = plane.Ratio{Num: term.Mul(value.Num).Sub(value.Den), Den: value.Num}
		}
		angle, err := plane.Arctan(value)
		if resolution {
			angle = angle.Adjacent()
		}
		return angle, err
	case resolution, named && len(terms) > 1:
		return plane.Angle{}, errors.New("the terms of a Hirzebruch–Jung fraction are at least 2")
	case (strings.Contains(name, "even") || regular.MatchString(text)) && len(terms) > 1 && atLeast(1, terms[1:]):
		return plane.Arctan(plane.Evaluate(terms))
	}
	angle, err := plane.FromLLS(terms...)
	if err != nil {
		return angle, fmt.Errorf("%w; an angle is %s", err, angleForms)
	}
	if likeACone.MatchString(text) {
		r.warn("this is read as an LLS sequence; if it is a cone with more than two edges, give it to sweep inspect")
	}
	return angle, nil
}

// isPariMatrix tells [1,5;0,8] from the continued fraction [1;2,3].
func isPariMatrix(text string, entries []exact.Int) bool {
	top, _, hasRows := strings.Cut(text, ";")
	row, _ := Vector(strings.TrimLeft(top, openers))
	return hasRows && len(entries) == 4 && len(row) == 2
}

func (r Reader) angleOfEdges(text string) (angle plane.Angle, first, second plane.Point, err error) {
	edges, err := r.Cone(text)
	if unknown, ok := errors.AsType[unknownForm](err); ok {
		unknown.forms = "an angle is " + angleForms
		err = unknown
	}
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
