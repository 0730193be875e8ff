package pipeline

import (
	"fmt"

	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	"conesweep/internal/fault"
	"conesweep/internal/phrase"
	"conesweep/internal/tally"
)

// summary is the expressions of one, compiled. Those that were not given are nil.
type summary struct {
	origin        string
	when          *conjecture.Code
	by            []*conjecture.Code
	sum, min, max *conjecture.Code
	keys          []byte // of the current cone
}

func compileSummary(e *conjecture.Evaluator, spec config.Summary, origin string) *summary {
	label := "summary " + spec.Name + ": "
	compile := func(expression config.Expression, key string, kinds catalogue.Kind) *conjecture.Code {
		if expression.IsZero() {
			return nil
		}
		code := e.Compile(expression, label+key, kinds|catalogue.None)
		code.Filter = "when"
		return code
	}
	s := &summary{origin: origin, when: e.Condition(spec.When, label+"when", "when")}
	for _, key := range spec.By {
		s.by = append(s.by, compile(key, "by", catalogue.Number|catalogue.Bool|catalogue.List))
	}
	s.sum = compile(spec.Sum, "sum", catalogue.Number|catalogue.Bool)
	s.min = compile(spec.Min, "min", catalogue.Number)
	s.max = compile(spec.Max, "max", catalogue.Number)
	return s
}

// count adds a cone to a summary, unless its when leaves it out.
func (s *summary) count(subject *catalogue.Subject, into *tally.Summary, describe func() *tally.Counterexample) error {
	if wanted, err := s.when.Holds(subject); !wanted {
		return err
	}
	if err := s.takeKeys(subject, into.Name); err != nil {
		return err
	}
	figures, err := s.figures(subject)
	if err != nil {
		return err
	}
	into.Count(s.keys, figures, describe)
	if err := into.Err(); err != nil {
		return fmt.Errorf("%s: %w", s.origin, err)
	}
	return nil
}

func (s *summary) takeKeys(subject *catalogue.Subject, name string) error {
	s.keys = s.keys[:0]
	for i, code := range s.by {
		v, err := code.On(subject)
		if err != nil {
			return err
		}
		if i > 0 {
			s.keys = append(s.keys, ',')
		}
		if !v.Storable(tally.MaxKeyItems) {
			return fault.Inputf("%s: %s: a key is a number, a bool, None or a list of up to %s of those, and this is %v",
				s.origin, name, phrase.Number(tally.MaxKeyItems), v)
		}
		s.keys = v.Declared(code.Kind).AppendJSON(s.keys)
	}
	return nil
}

func (s *summary) figures(subject *catalogue.Subject) (figures tally.Figures, err error) {
	if figures.Sum, err = figureOf(s.sum, subject); err != nil {
		return figures, err
	}
	if figures.Min, err = figureOf(s.min, subject); err != nil {
		return figures, err
	}
	figures.Max, err = figureOf(s.max, subject)
	return figures, err
}

// figureOf returns the zero Value for None, and if there is no expression.
func figureOf(code *conjecture.Code, subject *catalogue.Subject) (catalogue.Value, error) {
	if code == nil {
		return catalogue.Value{}, nil
	}
	v, err := code.On(subject)
	if err != nil || v.Kind == catalogue.None {
		return catalogue.Value{}, err
	}
	return v.Declared(code.Kind), nil
}

// overLimit reports a summary that has outgrown its limits.
func (p *Plan) overLimit(t tally.Tally) error {
	if err := t.Err(); err != nil {
		return fmt.Errorf("%s: %w", p.config.Origin("summaries"), err)
	}
	return nil
}
