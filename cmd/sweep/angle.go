package main

import (
	"math"

	"github.com/spf13/cobra"

	"conesweep/cmd/sweep/internal/inspect"
)

func (a *app) angleCommand() *cobra.Command {
	var asJSON bool
	var edges edgeFlags
	command := func(use, short, example string, least, most int, sheetOf sheetMaker) *cobra.Command {
		return &cobra.Command{
			Use: use, Short: short, Example: example, Args: needs(least, most), ValidArgsFunction: cobra.NoFileCompletions,
			RunE: a.showing(&edges, &asJSON, sheetOf),
		}
	}
	angle := command("angle ANGLE", "Integer trigonometry in the plane",
		"  sweep angle 43/30\n  sweep angle 1,2,2\n  sweep angle '(1,0),(5,8)'", 1, math.MaxInt, inspect.Angle)
	angle.Long = `angle shows an angle's sine, cosine and tangent, its sail, continued fractions, resolution,
transpose and adjacent, and its approximations. An ANGLE is a tangent (43/30), an LLS sequence
(1,2,2), a continued fraction ('[1;2,1,1]' or '[[2,2,3]]') or a 2-cone ('(1,0),(5,8)').`
	angle.PersistentFlags().BoolVar(&asJSON, "json", false, "write JSON")
	edges.register(angle)
	angle.AddCommand(
		command("sum ANGLE S ANGLE", "Add two angles, with the parameter s between them",
			"  sweep angle sum 1,2,2 -1 1,2,1,2,1", 3, 3, inspect.Sum),
		command("bracket Q...", "Evaluate ]q1 : … : qk[",
			"  sweep angle bracket 8/3 -1 4/3 -1 4/3", 1, math.MaxInt, inspect.Bracket),
		command("triangle ANGLE ANGLE ANGLE", "Find a lattice triangle with the angles ∠CAB, ∠ABC and ∠BCA, if there is one",
			"  sweep angle triangle 8/3 4/3 4/3", 3, 3, inspect.Triangle),
		command("polygon POINTS", "Show a convex polygon's angles, area, Pick's counts and, for a triangle, the sine rule",
			"  sweep angle polygon '(0,0),(3,0),(4,2),(1,3)'", 1, math.MaxInt, inspect.Polygon),
	)
	return angle
}
