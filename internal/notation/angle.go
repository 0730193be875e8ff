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
	if startsLikeObject(plainText(text)) {
		return r.angleOfEdges(text)
	}
	plain, layout := unwrap(text)
	name := strings.ToLower(sequenceName.FindString(plain))
	plain = sequenceName.ReplaceAllString(plain, "")
	sequence, notFlat := Vector(plain)
	switch {
	case strings.Contains(plain, "…"):
		err = errors.New("this fraction was cut short: give the tangent instead")
	case isOneNumber(plain):
		angle, err = angleOfTangent(plain)
	case len(sequence) == 2 && projective.MatchString(plain):
		return r.angleOfEdges(projective.ReplaceAllString(plain, "($1;$2)"))
	case notFlat != nil, layout != "", isPariMatrix(plain, sequence):
		return r.angleOfEdges(text)
	default:
		angle, err = r.angleOfSequence(name, plain, sequence)
	}
	first, second = angle.Edges()
	return angle, first, second, err
}

// isOneNumber tells 7 and 14 / 10 from the sequence 1 2 2.
func isOneNumber(text string) bool {
	if strings.ContainsAny(text, openers+",;:") {
		return false
	}
	return strings.Contains(text, "/") || !strings.Contains(text, " ")
}

func angleOfTangent(text string) (plane.Angle, error) {
	tangent, err := Ratio(text)
	if err != nil {
		return plane.Angle{}, fmt.Errorf("%w; an angle is %s", err, angleForms)
	}
	return plane.Arctan(tangent)
}

// angleOfSequence goes by the sequence's name or brackets, and otherwise takes it for an LLS sequence.
func (r Reader) angleOfSequence(name, text string, terms []exact.Int) (plane.Angle, error) {
	isResolution := strings.Contains(name, "resolution")
	namedJung := isResolution || strings.Contains(name, "jung")
	likeJung := namedJung || doubled.MatchString(text)
	likeRegular := strings.Contains(name, "even") || regular.MatchString(text)
	switch {
	case likeJung && allAtLeast(2, terms):
		angle, err := plane.Arctan(hirzebruchJungValue(terms))
		if isResolution {
			angle = angle.Adjacent()
		}
		return angle, err
	case isResolution, namedJung && len(terms) > 1:
		return plane.Angle{}, errors.New("the terms of a Hirzebruch–Jung fraction are at least 2")
	case likeRegular && len(terms) > 1 && allAtLeast(1, terms[1:]):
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

func allAtLeast(least int64, terms []exact.Int) bool {
	return slices.MinFunc(terms, exact.Int.Cmp).Cmp(exact.New(least)) >= 0
}

// hirzebruchJungValue returns a_1 − 1/(a_2 − 1/…).
func hirzebruchJungValue(terms []exact.Int) plane.Ratio {
	value := plane.Ratio{Num: exact.New(1)}
	for _, term := range slices.Backward(terms) {
		value = plane.Ratio{Num: term.Mul(value.Num).Sub(value.Den), Den: value.Num}
	}
	return value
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
