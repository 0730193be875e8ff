package gen

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"conesweep/hnf"
	"conesweep/internal/fault"
	kit "conesweep/internal/testkit"
)

func saved(t *testing.T, text string) (spec, path string) {
	path = filepath.Join(t.TempDir(), "cones.csv")
	kit.Must(t, os.WriteFile(path, []byte(text), 0o600))
	return fmt.Sprintf("kind: file, path: %q", path), path
}

func TestAnyRangeOfAFileInAnyEncoding(t *testing.T) {
	text := "Ċones č\r\nid;a;b;c;d\r\n" // in UTF-16, those two letters hold the bytes of LF and CR
	for i := range 5000 {
		text += fmt.Sprintf("c%d;1;0;−1;%d\r\n%s", i, i+1, strings.Repeat("# Ċ\r\n", i%3))
	}
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	kit.Must(t, err)
	for _, variant := range []string{text, "\xef\xbb\xbf" + text, strings.ReplaceAll(text, "\n", ""), wide} {
		spec, _ := saved(t, variant)
		g := open(t, "%s", spec)
		kit.Equal(t, "shape", []any{g.Positions, g.Dimension, g.MaxSine, g.MaxEntry, g.AllSimple}, []any{5000, 2, 5000, 5000, true})
		for _, from := range []int64{0, 1023, 1024, 3000, 4998} {
			kit.Equal(t, "cones", fmt.Sprint(collect(t, g, from, from+2)),
				fmt.Sprintf("[{%d [[1 -1] [0 %d]]} {%[2]d [[1 -1] [0 %d]]}]", from, from+1, from+2))
		}
	}
}

func TestEveryBadLineIsNamed(t *testing.T) {
	spec, path := saved(t, "1,0,5,8\n0,0,1,1\n1,2,2,4\n1,0,5\n\n1,0,0,0,1,0,0,0,1\n1,0,2.5,8\n1,0,5,1.23457E+15\n")
	_, err := try(t, spec)
	lines := strings.Split(err.Error(), "\n")
	for i, want := range []string{":2: edge 1 is zero", ":3: the edges are linearly dependent", ":4: a row holds", ":6: this is a 3-cone in Z^3, but line 1", ":7: column 3: 2.5", ":8: column 4: 1.23457E+15 looks rounded"} {
		if !fault.IsInput(err) || !strings.HasPrefix(lines[i], path+want) {
			t.Errorf("got %s\nwant %s", lines[i], want)
		}
	}
	for text, want := range map[string]string{"": "no cone in it", "a,b\n": "no cone in it", strings.Repeat("1,2\n", 99): "stopped after 10 bad lines"} {
		spec, _ := saved(t, text)
		if _, err := try(t, spec); !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestAFileThatChangesDuringARunIsNoticed(t *testing.T) {
	spec, path := saved(t, "1,0,5,8\n")
	g := open(t, "%s", spec)
	for _, changed := range []string{"1,0,5,81\n", "1,2,2,4\n\n", ""} {
		kit.Must(t, os.WriteFile(path, []byte(changed), 0o600))
		err := g.Walk(t.Context(), 0, 1, func(int64, hnf.Matrix) error { return fmt.Errorf("%q was visited", changed) })
		if !fault.IsInput(err) {
			t.Error(err)
		}
	}
}

func TestAnyRangeOfAFileOfMatrices(t *testing.T) {
	var text strings.Builder
	for i := range 2049 { // the last one ends with the file, just after a bookmark
		fmt.Fprintf(&text, "\n\n1 0 0\n-1 %d 0", i+1)
	}
	spec, _ := saved(t, text.String())
	g := open(t, "%s, layout: rows", spec)
	kit.Equal(t, "shape", []any{g.Positions, g.Dimension, g.Warnings}, []any{2049, 2, nil})
	for _, from := range []int64{0, 1023, 1024, 2047, 2048} {
		kit.Equal(t, "cone", fmt.Sprint(collect(t, g, from, from+1)), fmt.Sprintf("[{%d [[1 -1] [0 %d] [0 0]]}]", from, from+1))
	}
}
