package gen

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"conesweep/internal/fault"
	kit "conesweep/internal/testkit"
)

func TestAFileIsDescribedAndWalked(t *testing.T) {
	const text = "1 0 0\n0 1 0\n-12 3 7\n\n2 0 0\n1 2 0\n1 1 5\n"
	path := filepath.Join(t.TempDir(), "cones.txt")
	kit.Must(t, os.WriteFile(path, []byte(text), 0o600))
	spec := fmt.Sprintf("kind: file, path: %q, layout: rows", path)
	g := open(t, "%s", spec)
	hash := fmt.Sprintf("%x", sha256.Sum256([]byte(text)))
	kit.Equal(t, "extent", []any{g.Positions, g.Dimension, g.MaxSine, g.MaxEntry, g.AllSimple, len(g.Warnings)}, []any{2, 3, 10, 12, false, 1})
	kit.Equal(t, "hash", g.InputSHA256, hash)
	kit.Equal(t, "coverage", g.Coverage, "Exhaustive: the 2 3-cones in the file cones.txt (SHA-256 "+hash[:12]+"…)")
	kit.Equal(t, "cones", fmt.Sprint(collect(t, g, 1, 5)), "[{1 [[2 1 1] [0 2 1] [0 0 5]]}]")

	_, err := try(t, spec+", dimension: 2")
	kit.Equal(t, "another dimension is refused", fault.IsInput(err), true)
}
