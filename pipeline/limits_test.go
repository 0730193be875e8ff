package pipeline

import (
	"strings"
	"testing"

	"conesweep/internal/config"
	kit "conesweep/internal/testkit"
)

// pastTheAgeLimit is one cone of sine 10^9, whose first points show that it is not canonical.
const pastTheAgeLimit = `
generator:
  kind: family
  parameters: [{name: n, min: 10**9, max: 10**9}]
  cone: from_cosines([n - 1, n - 1], n)
tree: {store: none}
conjectures: [{name: c, holds: not terminal and not rotate(0).canonical}]
`

func TestAConfigRaisesTheLimitOnAgesAsFarAsItSays(t *testing.T) {
	status := sweep(t, pastTheAgeLimit, 1, "limits.ages=1e9", "extras=[reid_tai]", "checks=[]")
	kit.Equal(t, "held", status.Tally.Results[0].Held, 1)

	_, err := tryPlan(t, pastTheAgeLimit, t.TempDir())
	wantError(t, err, "sines up to 10^8, or k = 2 (limits.ages can raise that)", "sine <= 10**8")
	_, err = plan(t, pastTheAgeLimit, t.TempDir(), "limits.ages=999999999").Verify(t.Context(), Options{Workers: 1}, false)
	wantError(t, err, "sines up to 999999999 (limits.ages", "sine <= 999999999")

	const sample = "generator: {kind: sample, count: 1, sine: {max: 1e10}}\nextras: [singularity]\nlimits: {ages: 1e10}"
	plan(t, sample, t.TempDir())
	_, err = tryPlan(t, sample, t.TempDir(), "generator.sine.max=10000000001")
	wantError(t, err, "limited to sines up to 10^10, and here")
	for _, outside := range []string{"99999999", "10000000001"} {
		_, err = config.Parse("test.yaml", []byte(sample), []string{"limits.ages=" + outside})
		wantError(t, err, "limits.ages", "use 100,000,000 to 10,000,000,000")
	}
}

func TestTheUsualLimitOnAgesLeavesTheHashAlone(t *testing.T) {
	hash := func(overrides ...string) string {
		return plan(t, "generator: {}", "", overrides...).Manifest.ConfigHash
	}
	kit.Equal(t, "the same", []bool{hash("limits.ages=1e8") == hash(), hash("limits.ages=1e9") == hash()}, []bool{true, false})
}

func TestASweepOfManyLongWalksIsWarnedOf(t *testing.T) {
	const text = "generator: {kind: sample, count: 1e4, sine: {max: 1e9}}\nlimits: {ages: 1e10}\nconjectures: [{name: c, holds: k == 3}]"
	for override, want := range map[string]string{
		"generator.count=1e4":                      "1,000,000,000 steps, and the whole sweep's about 1 day on",
		"generator.sine.max=1e20":                  "10,000,000,000 steps, and the whole sweep's about 10 days on",
		"generator.count=9999":                     "",
		"limits.ages=1e8":                          "",
		"generator={count: 1e9, sine: {max: 1e8}}": "",
	} {
		warnings := strings.Join(plan(t, text, "", override).config.Warnings, "")
		kit.Equal(t, override+": "+warnings, []bool{warnings == "", strings.Contains(warnings, want)}, []bool{want == "", true})
	}
}
