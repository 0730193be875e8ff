package pipeline

import (
	"fmt"

	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	"conesweep/internal/fault"
	"conesweep/internal/tally"
)

// summary is the expressions of one, compiled.
type summary struct {
	origin  string
	when    *conjecture.Code
	by      []*conjecture.Code
	figures []figure
	row     tally.Row // of the current cone
}

// figure is an expression, and where in the row its value goes.
type figure struct {
	*conjecture.Code
	datum *tally.Datum
}

func compileSummary(e *conjecture.Evaluator, spec config.Summary, origin string) *summary {
	label := "summary " + spec.Name + ": "
	s := &summary{origin: origin, when: e.Condition(spec.When, label+"when", "when"), row: tally.Row{Count: 1, By: make([]tally.Datum, len(spec.By))}}
	compile := func(expression config.Expression, key string, kinds catalogue.Kind) *conjecture.Code {
		code := e.Compile(expression, label+key, kinds|catalogue.None)
		code.Filter = "when"
		return code
	}
	for _, key := range spec.By {
		s.by = append(s.by, compile(key, "by", catalogue.Number|catalogue.Bool|catalogue.List))
	}
	add := func(expression config.Expression, key string, kinds catalogue.Kind, datum *tally.Datum) {
		if !expression.IsZero() {
			s.figures = append(s.figures, figure{compile(expression, key, kinds), datum})
		}
	}
	add(spec.Sum, "sum", catalogue.Number|catalogue.Bool, &s.row.Sum)
	add(spec.Min, "min", catalogue.Number, &s.row.Min)
	add(spec.Max, "max", catalogue.Number, &s.row.Max)
	return s
}

// count adds a cone to a summary, unless its when leaves it out.
func (s *summary) count(subject *catalogue.Subject, into *tally.Summary, example func() *tally.Counterexample) error {
	if wanted, err := s.when.Holds(subject); !wanted {
		return err
	}
	for i, code := range s.by {
		v, err := code.On(subject)
		if err != nil {
			return err
		} else if !tally.SetDatum(&s.row.By[i], v, code.Kind) {
			return fault.Inputf("%s: %s: a key is a number, a bool, None or a list of up to 1,000 of those, and this is %v", s.origin, into.Name, v)
		}
	}
	for _, f := range s.figures {
		v, err := f.On(subject)
		if *f.datum = (tally.Datum{}); err != nil {
			return err
		} else if v.Kind != catalogue.None {
			tally.SetDatum(f.datum, v, f.Kind)
		}
	}
	into.Add(&s.row, example)
	if err := into.Err(); err != nil {
		return fmt.Errorf("%s: %w", s.origin, err)
	}
	return nil
}

// overLimit reports a summary that has outgrown its limits.
func (p *Plan) overLimit(t tally.Tally) error {
	if err := t.Err(); err != nil {
		return fmt.Errorf("%s: %w", p.config.Origin("summaries"), err)
	}
	return nil
}
