package conefile

import (
	"testing"

	"conesweep/internal/notation"
	kit "conesweep/internal/testkit"
)

func TestAWholeFileMayBeOneSimplex(t *testing.T) {
	for text, want := range map[string]string{
		"[[0,0],\n [1,0],\n [4,9]]": "0 [[0 1 4] [0 0 9] [1 1 1]]",
		"0\n5\n":                    "0 [[0 5] [1 1]]",
	} {
		file := open(t, Request{Path: saved(t, text), Layout: notation.Vertices})
		kit.Equal(t, text, walked(t, file.Walk, 0, file.Cones), []string{want})
	}
	refused(t, Request{Path: saved(t, "amb_space 2\ncone 2\n1 0\n4 9"), Layout: notation.Vertices}, "remove generator.layout")
	refused(t, Request{Path: saved(t, "1 0 0\n2 1 0\n3 4 9"), Layout: notation.Vertices}, "cones:1: these 3 points in Z^3")
	refused(t, Request{Path: saved(t, "[[1,0],[4,9]]"), Layout: notation.Projective}, "cones:1")
}

func TestAnyRangeOfAFileOfSimplices(t *testing.T) {
	for layout, text := range map[string]string{
		notation.Vertices:   repeated("1 0 0\n1 1 0\n1 0 %d\n\n"),
		notation.Projective: "w0,w1,w2\n" + repeated("1,1,%d\n"),
	} {
		file := open(t, Request{Path: saved(t, text), Layout: layout})
		all := walked(t, file.Walk, 0, count)
		kit.Equal(t, layout, walked(t, file.Walk, count-2, count), all[count-2:])
	}
}
