package discover_test

import (
	"fmt"
	"testing"

	kit "conesweep/internal/testkit"
)

func TestARelationIsProvedOnlyIfTheProofCoversItsCones(t *testing.T) {
	const (
		inverses = `terms: [{name: a, value: cos(1)}, {name: b, value: "swap(1, 3).cos(1)"}]`
		corners  = `degree: 1, terms: [{name: a, value: cos(2)}, {name: b, value: opposite(1).cos(2)}]`
		diagonal = `degree: 1, terms: [{name: a, value: cosines}]`
		family   = `{kind: family, parameters: [{name: n, min: 2, max: 99}], cone: "from_cosines([n - 1, n - 1], n * n + n)"}`
		proviso  = "[1 − a_1 − a_2]"
	)
	for _, c := range []struct{ generator, discover, want string }{
		{"{sine: {max: 30}}", inverses, "a·b ≡ 1: proved []"},
		{"{sine: {max: 30}, cones: all}", inverses + ", when: simple", "a·b ≡ 1: partly []"},
		{"{sine: {max: 30}}", corners + ", when: opposite(1).simple", "a ≡ b: proved " + proviso},
		{"{sine: {max: 30}}", corners, "a ≡ b: partly " + proviso},
		{"{sine: {max: 30}}", corners + ", when: opposite(1).simple or sine > 30", "a ≡ b: partly " + proviso},
		{"{sine: {max: 30}}", corners + ", when: opposite(1).simple or sine == 30", "a ≡ b: partly " + proviso},
		{"{sine: {max: 30}}", "degree: 1, terms: [{name: w, value: width}], when: terminal", "w ≡ 1: open []"},
		// The prover refutes these, but with cones that the config does not mean.
		{family, diagonal + ", when: simple", "a1 ≡ a2: open []"},
		{"{sine: {min: 9, max: 40}}", diagonal + ", when: sine < 9 or cos(1) == cos(2)", "a1 ≡ a2: open []"},
	} {
		text := fmt.Sprintf("generator: %s\ndiscover: {%s}", c.generator, c.discover)
		d, relations := search(t, text, 2)
		kit.Equal(t, text, len(d.Relations), 1)
		r := d.Relations[0]
		standing := map[[2]bool]string{{true, false}: "proved", {false, true}: "partly", {false, false}: "open"}
		kit.Equal(t, text, fmt.Sprint(relations, ": ", standing[[2]bool{r.Proved, r.PartlyProved}], " ", r.Provided), c.want)
	}
}

func TestACounterexampleOfTheProversIsOneMoreFreshCone(t *testing.T) {
	const text = `
generator: {sine: {max: 40}}
discover:
  degree: 1
  when: cos(1) == cos(2) or sine > 1000000
  terms: [{name: a, value: cosines}, {name: b, value: cos(1) + cos(2)}]`
	d, relations := search(t, text, 2)
	kit.Equal(t, "the relations", fmt.Sprint(relations, " ", d.Relations[0].Proved), "a1 + a2 ≡ b true")
	kit.Equal(t, "the first accident", d.Accidents[0].Text, "a1 ≡ a2 (mod sine)")
	checkAccidents(t, d, 1000000)

	d, _ = search(t, text, 2, "discover.beyond=false")
	kit.Equal(t, "on the range alone", [2]int{len(d.Relations), len(d.Accidents)}, [2]int{2, 0})
}
