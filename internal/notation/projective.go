package notation

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/phrase"
	"conesweep/invariants"
)

// projectiveSpace is P(1,2,3,5), as it is typed or as LaTeX has it.
var projectiveSpace = regexp.MustCompile(`^(?:P|ℙ|\\(?:mathbb|mathbf)\s*\{?P\}?|\\?PP|WP)\s*([(\[][^\[\](){}]*[)\]])$`)

// IsProjective reports whether a text is a weighted projective space, such as P(1,2,3,5).
func IsProjective(text string) bool {
	plain, _ := unwrap(text)
	return projectiveSpace.MatchString(plain)
}

// projectiveOf reads a text that projectiveSpace matches.
func projectiveOf(plain string) (hnf.Matrix, error) {
	list := projectiveSpace.FindStringSubmatch(plain)[1]
	if strings.Contains(list, ";") {
		return hnf.Matrix{}, fmt.Errorf("%q has a semicolon: write the weights alone, with no degree, as in P(1,2,3,5)", clip(plain))
	}
	weights, err := Vector(list)
	if err != nil {
		return hnf.Matrix{}, err
	}
	return projectiveEdges(weights)
}

func projectiveEdges(weights []exact.Int) (hnf.Matrix, error) {
	if len(weights) < 2 || len(weights) > MaxDimension {
		return hnf.Matrix{}, fmt.Errorf("a weighted projective space has from 2 to %d weights, not %d", MaxDimension, len(weights))
	}
	cone, err := invariants.Projective(weights...)
	if err != nil {
		return hnf.Matrix{}, fmt.Errorf("%s: %w", showWeights(weights), err)
	}
	return edgesOf(cone)
}

func showWeights(weights []exact.Int) string { return "P(" + clip(phrase.Join(weights, ",")) + ")" }

func sumOf(values []exact.Int) (sum exact.Int) {
	for _, v := range values {
		sum = sum.Add(v)
	}
	return sum
}

const nameTheWeights = "name the columns in a header, such as w0,w1,w2 or degree,w0,w1,w2"

// unnamedWeights is projectiveEdges for numbers that no name says are all weights. Lists often put the degree first.
func unnamedWeights(numbers []exact.Int) (hnf.Matrix, error) {
	if len(numbers) > 2 && numbers[0].Equal(sumOf(numbers[1:])) {
		return hnf.Matrix{}, fmt.Errorf("this could be %s, or the degree %s and then %s: %s",
			showWeights(numbers), clip(numbers[0].String()), showWeights(numbers[1:]), nameTheWeights)
	}
	return projectiveEdges(numbers)
}

// weightRows gathers what else a column of unnamed weights could be. One row can rule out each reading.
type weightRows struct {
	count         int64
	firstLine     int
	start         exact.Int // the first number of the first row
	notDegree     bool      // in some row the first number is not above all the others
	notCounting   bool      // the first numbers do not go up by one
	notDegreeLast bool      // in some row the last number is not the sum of the others
}

func (w *weightRows) add(numbers []exact.Int, line int) {
	if len(numbers) < 3 {
		return
	}
	first, last := numbers[0], len(numbers)-1
	if w.count == 0 {
		w.firstLine = line
		w.start = first
	}
	w.notDegree = w.notDegree || first.Cmp(slices.MaxFunc(numbers[1:], exact.Int.Cmp)) <= 0
	w.notCounting = w.notCounting || !first.Equal(w.start.Add(exact.New(w.count)))
	w.notDegreeLast = w.notDegreeLast || !numbers[last].Equal(sumOf(numbers[:last]))
	w.count++
}

// warn is for the end of the file.
func (w *weightRows) warn(r Reader) {
	var other string
	switch {
	case w.count == 0:
		return
	case !w.notDegree:
		other = "the first is the greatest in every row, and could be a degree"
	case !w.notDegreeLast:
		other = "the last is the sum of the others in every row, and could be the degree"
	case !w.notCounting && w.count > 1:
		other = "the first goes up by one in every row, and could be the row's number"
	default:
		return
	}
	r.line = w.firstLine
	r.warn("each number is read as a weight, but " + other + ": " + nameTheWeights)
}
