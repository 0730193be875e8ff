package discover

import (
	"context"
	"strings"
	"sync/atomic"

	"conesweep/exact"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	"conesweep/internal/phrase"
	"conesweep/internal/prove"
	"conesweep/internal/residue"
	"conesweep/pipeline/internal/beyond"
	"conesweep/pipeline/internal/pool"
	"conesweep/pipeline/internal/relation"
)

// listRelations writes out the candidates that are beyond doubt, and gives each to the prover.
// A counterexample of the prover's is one more fresh cone, if the config would have it past its range.
func (s *survey) listRelations(ctx context.Context, found *findings) ([]Relation, error) {
	for {
		relations, counterexamples, err := s.proveEach(ctx, found)
		if err != nil {
			return nil, err
		}
		if found.fresh == nil || len(counterexamples) == 0 {
			return relations, s.checkCover(ctx, relations)
		}
		fresh, err := s.tryFresh(ctx, beyond.Among(s.Config, s.Generator, counterexamples), found)
		if err != nil {
			return nil, err
		}
		if len(fresh.accidents(found.candidates)) == 0 {
			return relations, s.checkCover(ctx, relations)
		}
		if err := s.takeIn(ctx, found, fresh); err != nil {
			return nil, err
		}
	}
}

// proveEach also returns the edges of the prover's counterexamples. What it proves is only partly proved, until checkCover.
func (s *survey) proveEach(ctx context.Context, found *findings) (relations []Relation, refuting [][][]exact.Int, err error) {
	w := s.writer(found)
	when, err := w.when()
	if err != nil {
		return nil, nil, err
	}
	laws := found.withDoubt(relation.None)
	s.Stage("trying to prove " + phrase.Count(len(laws), "relation"))
	for _, c := range laws {
		f := c.Polynomial
		r := Relation{Degree: f.Degree(), Text: w.text(f), Holds: w.holds(f), Held: found.held, Monomials: f}
		statement := r.conjecture("relation", when)
		result, err := prove.Conjecture(ctx, s.Config, s.Generator.Dimension, statement)
		if err != nil {
			return nil, nil, err
		}
		if result.Verdict == prove.Refuted {
			refuting = append(refuting, result.Counterexample.Edges)
		}
		r.PartlyProved = result.Verdict == prove.Proved
		r.Provided = result.Provided
		relations = append(relations, r)
	}
	return relations, refuting, nil
}

// checkCover makes theorems of the relations whose proofs cover their cones. Those must be simple,
// and each that is tried must meet the provisos: a relation may also hold where its proof says nothing.
func (s *survey) checkCover(ctx context.Context, relations []Relation) error {
	if !s.Generator.AllSimple {
		return nil
	}
	met := map[string]bool{} // by the provisos, as many relations have the same
	for i := range relations {
		r := &relations[i]
		if !r.PartlyProved {
			continue
		}
		key := strings.Join(r.Provided, ";")
		if _, known := met[key]; !known {
			var err error
			met[key], err = s.provisosAreMet(ctx, *r)
			if err != nil {
				return err
			}
		}
		r.Proved = met[key]
		r.PartlyProved = !r.Proved
	}
	return nil
}

// provisosAreMet looks at the cones of the range, and at fresh ones.
func (s *survey) provisosAreMet(ctx context.Context, r Relation) (bool, error) {
	if len(r.Provided) == 0 {
		return true, nil
	}
	prover, err := conjecture.NewProver(s.Config, s.Generator.Dimension, config.Expression{Source: r.Holds}, "relation")
	if err != nil {
		return false, err
	}
	argument, err := prover.Run()
	if err != nil {
		return false, err
	}
	provisos := argument.Provisos()
	var broken atomic.Bool
	visit := func(o *observer, _ int64) error {
		if met, err := o.meets(provisos); met || err != nil {
			return err
		}
		point, err := o.observe(s.layout, newKindsSeen(s.layout))
		if point == nil { // the relations are not about this cone
			return err
		}
		broken.Store(true)
		return pool.ErrEnough
	}
	visitorOf := func(int64) visitor { return visit }
	if _, err := s.pass(ctx, visitorOf); err != nil || broken.Load() {
		return false, err
	}
	_, err = s.passBeyond(ctx, s.regions(usualEffort), visitorOf)
	return !broken.Load(), err
}

// meets reports whether each proviso is prime to the sine of the current cone, which must be simple.
func (o *observer) meets(provisos []residue.Proviso) (bool, error) {
	cone, err := o.subject.Cone()
	if err != nil {
		return false, err
	}
	cosines := cone.Cosines()
	for _, proviso := range provisos {
		if !exact.GCD(proviso.At(cosines, cone.Sine()), cone.Sine()).Is(1) {
			return false, nil
		}
	}
	return true, nil
}
