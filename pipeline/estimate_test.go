package pipeline

import (
	"fmt"
	"testing"
	"time"

	kit "conesweep/internal/testkit"
)

func TestThePollBoundsWhatAPatchyFilterKeeps(t *testing.T) {
	for _, where := range []string{"sine == 41", "is_prime(sine)", "sine < 6", "cos(1) == 1 and cos(2) == 1", "sine > 60"} {
		text := "generator: {sine: {max: 60}}\nchecks: []\ntree: {store: none}\noutput: {format: none}\nwhere: " + where
		p, want := plan(t, text, ""), float64(sweep(t, text, 2).Tally.Cones)
		drawn, kept, err := p.poll(t.Context(), 5000, time.Hour)
		kit.Must(t, err)
		least, most := wilson(float64(len(kept)), float64(drawn))
		positions := float64(p.Manifest.Positions)
		kit.Equal(t, fmt.Sprint(where, ": ", want, " is from ", least*positions, " to ", most*positions),
			[]bool{least*positions <= want+1e-9, want <= most*positions, most-least < 0.04}, []bool{true, true, true})
	}
}
