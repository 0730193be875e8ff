package walk

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"conesweep/gen"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	"conesweep/internal/fault"
	kit "conesweep/internal/testkit"
	"conesweep/pipeline/internal/pool"
)

// family has the cone (1; n) at the id n − 2.
const family = `generator: {kind: family, parameters: [{name: n, min: 2, max: 1001}], cone: "from_cosines([1], n)"}`

func newSubject(c *config.Config) *catalogue.Subject {
	return catalogue.NewSubject(c.Tree.Options(), false)
}

func walker(t *testing.T, where string) (*Walker, *gen.Generator) {
	c, err := config.Parse("test.yaml", []byte(family+"\nwhere: "+where), nil)
	kit.Must(t, err)
	g, err := gen.New(t.Context(), c)
	kit.Must(t, err)
	e := conjecture.New(c.Define, g.Dimension, c.Generator.ParameterNames()...)
	code := e.Condition(c.Where, "where", "where")
	kit.Must(t, e.Err())
	return New(c, code, newSubject(c)), g
}

func TestAVisitorMayKeepEachConeThatPassesTheFilter(t *testing.T) {
	w, g := walker(t, "sine % 5 == 0")
	var ids []int64
	var kept []*catalogue.Subject
	kit.Must(t, w.Range(t.Context(), g, 8, 23, nil, func(id int64, subject *catalogue.Subject) error {
		ids = append(ids, id)
		kept = append(kept, subject)
		w.Subject = newSubject(w.config)
		return nil
	}))
	kit.Equal(t, "the ids", ids, []int64{8, 13, 18})
	for i, subject := range kept {
		cone, err := subject.Cone()
		kit.Must(t, err)
		kit.Equal(t, "the sine and the parameters", fmt.Sprint(cone.Sine(), subject.Parameters), fmt.Sprintf("%d [%[1]d]", ids[i]+2))
	}
}

func TestProgressKeepsUpAndCountsEveryPositionOnce(t *testing.T) {
	w, g := walker(t, "sine == 902")
	var progress pool.Progress
	var meanwhile int64
	kit.Must(t, w.Range(t.Context(), g, 100, 1000, &progress, func(int64, *catalogue.Subject) error {
		meanwhile = progress.Done.Load()
		return nil
	}))
	kit.Equal(t, "done after 800 positions", meanwhile, int64(3*progressStep))
	kit.Equal(t, "done at the end", progress.Done.Load(), int64(900))
}

func TestAFaultInTheInputNamesItsCone(t *testing.T) {
	w, g := walker(t, "1 // (n - 7) < 5")
	err := w.Range(t.Context(), g, 0, 100, nil, func(int64, *catalogue.Subject) error { return nil })
	if !fault.IsInput(err) || !strings.Contains(err.Error(), "\n  at n = 7\n  on the cone with id 5: sweep inspect ") {
		t.Errorf("the error is %v", err)
	}
	full := errors.New("the disk is full")
	kit.Equal(t, "another error", w.OnCone(5, w.Subject, full).Error(), full.Error())
}

func TestAWalkEndsAtAnErrorOrAnInterrupt(t *testing.T) {
	w, g := walker(t, "sine > 0")
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	for _, c := range []struct {
		stop func() error
		want error
	}{
		{func() error { return pool.ErrEnough }, pool.ErrEnough},
		{func() error { interrupt(); return nil }, context.Canceled},
	} {
		visits := 0
		err := w.Range(ctx, g, 0, 100, nil, func(int64, *catalogue.Subject) error {
			visits++
			return c.stop()
		})
		if visits != 1 || !errors.Is(err, c.want) {
			t.Errorf("%d visits ended in %v, want one and %v", visits, err, c.want)
		}
	}
}
