package phrase

import (
	"math/big"
	"os/exec"
	"strings"
	"testing"
)

func TestWording(t *testing.T) {
	var scattered []int
	for i := range 21 {
		scattered = append(scattered, 2*i)
	}
	for _, c := range []struct{ got, want string }{
		{Number(0), "0"},
		{Number(999), "999"},
		{Number(1000), "1,000"},
		{Number(-100), "-100"},
		{Number(-100000), "-100,000"},
		{Number(new(big.Int).Lsh(big.NewInt(1), 64)), "18,446,744,073,709,551,616"},
		{Count(0, "cone"), "0 cones"},
		{Count(1, "cone"), "1 cone"},
		{Count(2000, "cone"), "2,000 cones"},
		{Bytes(999), "999 B"},
		{Bytes(999.5), "1 kB"},
		{Bytes(1_234_567), "1.23 MB"},
		{Bytes(2e21), "2e+03 EB"},
		{Seconds(0.5), "0.50 s"},
		{Seconds(1), "1.0 s"},
		{Seconds(100), "1m40s"},
		{Seconds(2 * 86400), "2.0 days"},
		{Seconds(1000 * 86400), "3 years"},
		{Join([]int{1, 2}, " or "), "1 or 2"},
		{Clip("αβγ", 3), "αβγ"},
		{Clip("αβγδ", 3), "αβγ…"},
		{Ranges(nil), ""},
		{Ranges([]int{0, 1, 2, 3, 7, 9, 10}), "0-3, 7, 9-10"},
		{Ranges(scattered[:20]), Join(scattered[:20], ", ")},
		{Ranges(scattered), Join(scattered[:20], ", ") + ", …"},
		{Shell("sweep", "--set", "a.b=1", "two words"), "sweep --set a.b=1 'two words'"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestAShellReadsBackEachWord(t *testing.T) {
	words := []string{"", "plain", "it's", "two words", "$HOME", "`true`", "a\nb", `back\slash`, "*", "~", "#", "a;b", `"`}
	printed, err := exec.Command("sh", "-c", "printf '%s|' "+Shell(words...)).Output()
	if want := strings.Join(words, "|") + "|"; err != nil || string(printed) != want {
		t.Errorf("got %q, want %q: %v", printed, want, err)
	}
}

func TestTheNearestNameIsSuggestedIfItIsClose(t *testing.T) {
	valid := []string{"k", "sin", "sine", "cosines", "Symmetries", "max_nodes"}
	for given, want := range map[string]string{
		"SINE":       "sine",
		"sien":       "sine", // as near as sin, but of the same length
		"cos":        "cosines",
		"simetrys":   "",
		"simetries":  "Symmetries",
		"amx_ondse":  "max_nodes",
		"x":          "",
		"sun":        "", // another short word
		"sni":        "sin",
		"sn":         "sin",
		"ks":         "",
		"shape":      "",
		"dimensions": "",
	} {
		got, found := Nearest(given, valid)
		if got != want || found != (want != "") {
			t.Errorf("%s: got %q and %v, want %q", given, got, found, want)
		}
	}
	if got := Suggest("sien", valid); got != `did you mean "sine"?` {
		t.Error(got)
	}
	if got := Suggest("x", valid[:2]); got != "use one of k, sin" {
		t.Error(got)
	}
}
