// Package prove decides congruences among the cosines of a simple cone and of those related to it.
//
// The proof is one run of the statement on the generic cone; see internal/residue and
// internal/conjecture/residues.go. This package puts real cones on either side of it. A statement is
// refuted only by a cone on which the ordinary evaluator finds it false, and proved only if real cones agree.
package prove

import (
	"context"
	"errors"
	"fmt"

	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	"conesweep/internal/phrase"
	"conesweep/internal/tally"
)

// The verdicts.
const (
	Proved    = "proved"
	Refuted   = "refuted"
	Undecided = "undecided"
)

// Result is what became of one conjecture.
type Result struct {
	Name           string                `json:"name"`
	Verdict        string                `json:"verdict"`
	Expect         string                `json:"expect"`
	Provided       []string              `json:"provided"` // what must be prime to the sine, the cosines apart
	Counterexample *tally.Counterexample `json:"counterexample"`
	Reason         string                `json:"reason"`   // why it is refuted or undecided
	Argument       []string              `json:"argument"` // the lines of a proof
}

// AsExpected reports whether it is proved, or refuted where that was expected.
func (r Result) AsExpected() bool {
	if r.Expect == config.Refuted {
		return r.Verdict == Refuted
	}
	return r.Verdict == Proved
}

// Conjecture decides a statement for the simple cones with k edges. The config gives its definitions, and
// the filters that a counterexample must pass. The error is a mistake in an expression, or the context's.
func Conjecture(ctx context.Context, c *config.Config, k int, statement config.Conjecture) (Result, error) {
	result := Result{Name: statement.Name, Verdict: Undecided, Expect: statement.Expect, Provided: []string{}, Argument: []string{}}
	trial, err := newTrial(c, k, statement)
	if err != nil {
		return result, err
	}
	prover, err := conjecture.NewProver(c, k, statement.Holds, "conjecture "+statement.Name+": holds")
	if err != nil {
		return result, err
	}
	argument, obstacle := prover.Run()
	switch {
	case errors.Is(obstacle, conjecture.ErrNoIdentity):
		result.refute(trial.smallCounterexample(ctx), obstacle.Error())
	case obstacle != nil:
		result.Reason = obstacle.Error()
	case !argument.Holds:
		result.refute(trial.smallCounterexample(ctx), "it comes to False on the generic cone")
	default:
		result.confirm(ctx, trial, argument)
	}
	return result, ctx.Err()
}

// refute is for a statement that is no identity. It may still hold on the cones that the filters keep.
func (r *Result) refute(counterexample *tally.Counterexample, reason string) {
	if counterexample == nil {
		r.Reason = reason + "\nBut no cone was found that passes the filters, and on which the whole statement is false."
		return
	}
	r.Verdict = Refuted
	r.Counterexample = counterexample
	r.Reason = reason
}

// confirm is for an identity. Its provisos are part of it: if it fails where they do, it is false as written.
func (r *Result) confirm(ctx context.Context, trial *trial, argument conjecture.Argument) {
	provisos := argument.Provisos()
	var provided []string
	for _, proviso := range provisos {
		provided = append(provided, proviso.String())
	}
	agreement := trial.agree(ctx, provisos)
	if agreement.err != nil {
		r.Reason = agreement.err.Error()
		return
	}
	if counterexample := trial.counterexampleWithout(ctx, provisos); counterexample != nil {
		r.refute(counterexample, fmt.Sprintf("it holds provided that %s, but its when lets other cones in", Proviso(provided)))
		return
	}
	r.Verdict = Proved
	r.Provided = append(r.Provided, provided...)
	r.Argument = append(lines(argument), fmt.Sprintf("As a check, it held on %s with real Hermite forms, with sines of up to %s.",
		phrase.Count(agreement.cones, "seeded cone"), phrase.Count(agreement.digits, "digit")))
}
