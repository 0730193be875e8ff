package inspect

import (
	"fmt"
	"strings"

	"conesweep/exact"
	"conesweep/internal/notation"
	"conesweep/internal/phrase"
	"conesweep/invariants/plane"
)

// Each of these lists can be as long as the sine.
const (
	maxHirzebruchJungTerms = 1000
	maxSailPoints          = 1000
)

// fractions shows ratios or angles. As JSON each is a string, such as "43/30" or "∞".
func fractions[T fmt.Stringer](s *Sheet, key, label string, values []T) {
	texts := strings.Fields(phrase.Join(values, " "))
	s.field(key, texts)
	s.say(label, "%s", strings.Join(texts, ", "))
}

func (s *Sheet) continued(key, label string, terms []exact.Int) {
	s.field(key, terms)
	s.say(label, "[%s]", strings.Replace(phrase.Join(terms, ", "), ",", ";", 1))
}

// hirzebruchJung shows the beginning of q's fraction, which may have as many terms as the sine.
func (s *Sheet) hirzebruchJung(key, label string, q plane.Ratio, remark string) {
	terms, whole := q.HirzebruchJung(maxHirzebruchJungTerms)
	s.field(key, terms)
	s.field(key+"_truncated", !whole)
	if whole {
		s.say(label, "[[%s]]%s", phrase.Join(terms, ", "), remark)
	} else {
		s.say(label, "[[%s, …]]%s\n… only the first %d terms", phrase.Join(terms, ", "), remark, len(terms))
	}
}

// resolution shows that of 1/n(1,q), the fraction of n/q, which is the tangent of
// the adjacent angle. The type beside it tells it from the fraction of ltan.
func (s *Sheet) resolution(angle plane.Angle) {
	s.heading("Singularity")
	if q := angle.Adjacent().Tan(); !q.Num.Is(1) {
		s.hirzebruchJung("resolution", "resolution", q, fmt.Sprintf(" resolves 1/%v(1,%v)", q.Num, q.Den))
		return
	}
	s.field("resolution", []exact.Int{})
	s.field("resolution_truncated", false)
	s.say("resolution", "none, as the point is smooth")
}

func readAngle(reader notation.Reader, text string) (angle plane.Angle, first, second plane.Point, err error) {
	angle, first, second, err = about("angle", text, reader).Angle(text)
	if err != nil {
		err = fmt.Errorf("%s: %w", name("angle", text), err)
	}
	return angle, first, second, err
}

func readAngles(reader notation.Reader, texts ...string) (angles []plane.Angle, err error) {
	for _, text := range texts {
		angle, _, _, err := readAngle(reader, text)
		if err != nil {
			return nil, err
		}
		angles = append(angles, angle)
	}
	return angles, nil
}

// Angle describes the angle that the arguments make up together.
func Angle(reader notation.Reader, args []string) (*Sheet, error) {
	angle, first, second, err := readAngle(reader, strings.Join(args, " "))
	if err != nil {
		return nil, err
	}
	s := &Sheet{}
	tangent := angle.Tan()
	s.heading(fmt.Sprintf("The angle from %v to %v", first, second))
	s.field("edges", []plane.Point{first, second})
	s.fact("lsin", "lsin", angle.Sin())
	s.fact("lcos", "lcos", angle.Cos())
	s.fact("ltan", "ltan", tangent.String())
	from, to := angle.Edges()
	s.field("larctan", []plane.Point{from, to})
	s.say("larctan", "from %v to %v", from, to)
	trivial := angle.Sin().Is(0)
	s.fact("trivial", "trivial", trivial)
	if trivial {
		return s, nil
	}

	sail := plane.SailOf(first, second)
	s.heading("Sail")
	s.field("sail", sail)
	s.say("vertices", "%s", phrase.Join(sail, ", "))
	points, whole := sail.Points(maxSailPoints)
	s.field("sail_points", points)
	s.field("sail_points_truncated", !whole)
	s.say("all its points", "%s", phrase.Join(points, ", "))
	if !whole {
		s.say("", "… only the first %d points", len(points))
	}
	s.fact("lls", "LLS sequence", plane.LLSOf(first, second))

	s.heading("Continued fractions of ltan")
	s.continued("odd_fraction", "odd", tangent.OddFraction())
	s.continued("even_fraction", "even", tangent.EvenFraction())
	s.hirzebruchJung("hirzebruch_jung", "Hirzebruch–Jung", tangent, "")
	s.resolution(angle)

	s.heading("Related angles")
	s.fact("transpose", "transpose α^t", angle.Transpose().String())
	s.fact("adjacent", "adjacent π − α", angle.Adjacent().String())
	s.fact("right_angled", "right angle", angle.Equal(angle.Transpose()) && angle.Equal(angle.Adjacent()))

	s.heading("Approximations")
	convergents, iterates := angle.Approximations()
	fractions(s, "iterates", "iterates of T", iterates)
	fractions(s, "convergents", "convergents", convergents)
	return s, nil
}

// Sum describes α +_s β, given α, s and β.
func Sum(reader notation.Reader, args []string) (*Sheet, error) {
	angles, err := readAngles(reader, args[0], args[2])
	if err != nil {
		return nil, err
	}
	parameter, err := notation.Integer(args[1])
	if err != nil {
		return nil, fmt.Errorf("s, which stands between the angles: %w", err)
	}
	s := &Sheet{}
	sequence := angles[0].Sum(parameter, angles[1])
	tangent := plane.Evaluate(sequence)
	s.heading(fmt.Sprintf("%v +_%v %v", angles[0], parameter, angles[1]))
	s.fact("lls", "LLS sequence", sequence)
	s.fact("ltan", "tangent", tangent.String())
	if angle, notTangent := plane.Arctan(tangent); notTangent == nil && !angle.Sin().Is(0) {
		s.fact("larctan_lls", "LLS sequence of larctan", angle.LLS())
	}
	return s, nil
}

// Bracket evaluates ]q_1 : … : q_k[.
func Bracket(_ notation.Reader, args []string) (*Sheet, error) {
	var ratios []plane.Ratio
	isSeparator := func(r rune) bool { return strings.ContainsRune("[]:, ", r) }
	for _, text := range strings.FieldsFunc(strings.Join(args, " "), isSeparator) {
		q, err := notation.Ratio(text)
		if err != nil {
			return nil, fmt.Errorf("the fraction %s: %w", phrase.Clip(text, 60), err)
		}
		ratios = append(ratios, q)
	}
	if len(ratios) == 0 {
		return nil, fmt.Errorf("the bracket is empty: give fractions, such as 8/3 -1 4/3")
	}
	s := &Sheet{}
	s.heading("]" + phrase.Join(ratios, " : ") + "[")
	s.fact("value", "value", plane.Bracket(ratios...).String())
	return s, nil
}

// Triangle applies the triangle criterion to three angles.
func Triangle(reader notation.Reader, args []string) (*Sheet, error) {
	angles, err := readAngles(reader, args...)
	if err != nil {
		return nil, err
	}
	s := &Sheet{}
	s.heading("The criterion: ]α:−1:β:−1:γ[ = 0, and ]α:−1:β[ outside [0, ltan α]")
	for first := range 3 {
		alpha := angles[first]
		beta := angles[(first+1)%3]
		gamma := angles[(first+2)%3]
		whole, part, met := plane.Criterion(alpha, beta, gamma)
		s.say(fmt.Sprintf("%v, %v, %v", alpha, beta, gamma), "the brackets are %v and %v: %s", whole, part, yesNo(met))
	}
	triangle, exists := plane.Triangle(angles[0], angles[1], angles[2])
	s.fact("exists", "a triangle exists", exists)
	if exists {
		s.polygon(triangle)
	}
	return s, nil
}
