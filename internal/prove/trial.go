package prove

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"conesweep/exact"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	"conesweep/internal/residue"
	"conesweep/internal/tally"
)

// The budgets are in the evaluator's steps, so that a verdict is the same on every machine.
const (
	stepsToRefute  = 40_000_000 // for each of the two searches
	stepsToConfirm = 4_000_000
	stepsPerCone   = 200 // for drawing it and taking its form
)

// noID is that of a counterexample, which is at no position of any sweep.
const noID = -1

// trial runs a statement on real cones, with the ordinary evaluator.
type trial struct {
	k                      int
	property               *config.Property // of generator.cones; it may be nil
	sineWhere, where, when *conjecture.Code
	holds                  *conjecture.Code
	subject                *catalogue.Subject
	draw                   *drawer
	landmarks              []exact.Int // sines near which the filters may change
	steps                  int         // spent in the search in hand
}

func newTrial(c *config.Config, k int, statement config.Conjecture) (*trial, error) {
	label := "conjecture " + statement.Name + ": "
	e := conjecture.New(c.Define, k, c.Generator.ParameterNames()...)
	t := &trial{
		k:         k,
		property:  c.Generator.Property(),
		where:     e.Condition(c.Where, "where", "where"),
		when:      e.Condition(statement.When, label+"when", "when"),
		holds:     e.Compile(statement.Holds, label+"holds", catalogue.Bool),
		subject:   catalogue.NewSubject(c.Tree.Options(), false),
		draw:      newDrawer(k),
		landmarks: numbersIn(statement.When, c.Where, c.Generator.Sine.Where),
	}
	if err := e.Err(); err != nil || c.Generator.Sine.Where.IsZero() {
		return t, err
	}
	sines := conjecture.ForSineRange(c)
	t.sineWhere = sines.Condition(c.Generator.Sine.Where, "generator.sine.where", "generator.sine.where")
	return t, sines.Err()
}

// load takes the cone up. What was computed of the last one is gone.
func (t *trial) load(cone simpleCone) {
	t.steps += stepsPerCone
	t.subject.Load(cone.edges())
}

func (t *trial) run(code *conjecture.Code) (bool, error) {
	if code == nil {
		return true, nil
	}
	holds, err := code.Holds(t.subject)
	t.steps += code.Steps()
	return holds, err
}

// passesFilters takes an error for a no.
func (t *trial) passesFilters(sine exact.Int) bool {
	if wanted, _ := t.sineWhere.HoldsAt([]exact.Int{sine, exact.New(int64(t.k))}); !wanted {
		return false
	}
	if !t.hasProperty() {
		return false
	}
	if kept, _ := t.run(t.where); !kept {
		return false
	}
	applies, _ := t.run(t.when)
	return applies
}

func (t *trial) hasProperty() bool {
	if t.property == nil {
		return true
	}
	cone, _ := t.subject.Cone()                 // a simple cone's edges are independent
	if t.property.Search == config.SieveByAge { // its test may go through the whole box
		sine, _ := cone.Sine().Int64()
		t.steps += int(min(sine, stepsToRefute))
	}
	has, _ := t.property.Holds(cone.Cone)
	return has
}

// firstCounterexample returns the first cone that passes the filters and on which the statement is false, or nil.
func (t *trial) firstCounterexample(ctx context.Context, cones iter.Seq[simpleCone], budget int) *tally.Counterexample {
	t.steps = 0
	for cone := range cones {
		if t.steps > budget || ctx.Err() != nil {
			break
		}
		t.load(cone)
		if !t.passesFilters(cone.sine) {
			continue
		}
		if holds, err := t.run(t.holds); !holds && err == nil {
			return t.describe()
		}
	}
	return nil
}

func (t *trial) describe() *tally.Counterexample {
	cone, _ := t.subject.Cone()
	example := tally.Describe(noID, cone.Cone, t.subject.Space.Edges(), "")
	example.Sides = t.holds.Sides(t.subject)
	return example
}

// smallCounterexample looks thinly at sines of every size, and then closely.
func (t *trial) smallCounterexample(ctx context.Context) *tally.Counterexample {
	return t.smallerThan(ctx, t.firstCounterexample(ctx, t.draw.thinly(t.landmarks), stepsToRefute))
}

// smallerThan looks closely at the sines below a counterexample's, or at all if there is none yet.
func (t *trial) smallerThan(ctx context.Context, found *tally.Counterexample) *tally.Counterexample {
	var end exact.Int
	if found != nil {
		end = found.Sine
	}
	smaller := t.firstCounterexample(ctx, t.draw.closely(t.landmarks, end), stepsToRefute)
	return cmp.Or(smaller, found)
}

// counterexampleWithout looks among the cones on which some proviso fails: by chance, and then on purpose.
func (t *trial) counterexampleWithout(ctx context.Context, provisos []residue.Proviso) *tally.Counterexample {
	if len(provisos) == 0 {
		return nil
	}
	byChance := slices.Collect(t.draw.thinly(t.landmarks))
	byChance = slices.DeleteFunc(byChance, func(cone simpleCone) bool { return cone.meets(provisos) })
	for _, cones := range []iter.Seq[simpleCone]{slices.Values(byChance), t.draw.breaking(provisos)} {
		if found := t.firstCounterexample(ctx, cones, stepsToConfirm); found != nil {
			return t.smallerThan(ctx, found)
		}
	}
	return nil
}

// agreement is how real cones bore a proof out.
type agreement struct {
	cones, digits int   // how many held, and the length of the largest sine among them
	err           error // if any did not, or none could be run
}

// agree runs the statement, whatever the filters say, on cones that meet the provisos. Every one must hold.
func (t *trial) agree(ctx context.Context, provisos []residue.Proviso) (a agreement) {
	cones := slices.Collect(t.draw.thinly(nil))
	cones = slices.DeleteFunc(cones, func(cone simpleCone) bool { return !cone.meets(provisos) })
	t.steps = 0
	for _, cone := range fromBothEnds(cones) {
		if t.steps > stepsToConfirm && a.cones >= 2 || ctx.Err() != nil {
			break
		}
		t.load(cone)
		holds, err := t.run(t.holds)
		if isPastALimit(err) {
			continue
		}
		if !holds {
			a.err = errors.Join(fmt.Errorf("it seems to be an identity, and yet does not hold on %v; that is a fault in sweep, so please report it", cone), err)
			return a
		}
		a.cones++
		a.digits = max(a.digits, len(cone.sine.String()))
	}
	if a.cones == 0 {
		a.err = errors.New("it seems to be an identity, but it is too costly to check on any real cone")
	}
	return a
}

func isPastALimit(err error) bool {
	return errors.Is(err, conjecture.ErrTooManySteps) || errors.Is(err, conjecture.ErrTooManyBits)
}

// fromBothEnds takes the first and the last in turn, so that a short budget still meets small cones and huge ones.
func fromBothEnds(cones []simpleCone) (mixed []simpleCone) {
	for len(cones) > 0 {
		mixed = append(mixed, cones[0])
		cones = cones[1:]
		slices.Reverse(cones)
	}
	return mixed
}
