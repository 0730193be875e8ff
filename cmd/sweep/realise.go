package main

import (
	"errors"
	"fmt"
	"math"
	"os"

	"github.com/spf13/cobra"

	"conesweep/cmd/sweep/internal/inspect"
	"conesweep/internal/notation"
	"conesweep/invariants/plane"
)

func (a *app) realiseCommand() *cobra.Command {
	var asJSON bool
	var edges edgeFlags
	realise := &cobra.Command{
		Use:     "realise",
		Aliases: []string{"realize"},
		Short:   "Find a cone with given faces, a simplex with given corners, or a polygon with given angles",
		Long:    "realise gives a witness, or the reason that there is none. It exits 0 for either answer.",
		// Without these two, a misspelt question would print the help and exit 0.
		Args: func(*cobra.Command, []string) error {
			return errors.New("realise is followed by faces, simplex or polygon")
		},
		Run: func(*cobra.Command, []string) {},
	}
	realise.PersistentFlags().BoolVar(&asJSON, "json", false, "write JSON")
	edges.register(realise)
	add := func(command *cobra.Command, sheetOf func(notation.Reader, []string) (*inspect.Sheet, error)) {
		command.Args = needs(1, math.MaxInt)
		command.ValidArgsFunction = cobra.NoFileCompletions
		command.RunE = a.showing(&edges, &asJSON, sheetOf)
		realise.AddCommand(command)
	}
	add(&cobra.Command{
		Use:   "faces ANGLE...",
		Short: "Find the cone of least sine with these plane angles as faces",
		Long: fmt.Sprintf(`The k angles are the faces (1,2), (2,3), …, (k,1) of a k-cone, each written as for sweep angle.
Or give any faces, each as I,J=ANGLE: the angle from edge I to edge J. Face (J,I) is its transpose.
The cone then has as many edges as the greatest one named, up to %d.`, notation.MaxDimension),
		Example: "  sweep realise faces 5/2 5/2 5/4\n  sweep realise faces 1,2=4/3 1,3=6 4,1=5/2 --json",
	}, inspect.RealiseFaces)
	add(&cobra.Command{
		Use:   "simplex CONE...",
		Short: "Find the least lattice simplex with these corners",
		Long: `The k + 1 cones are the corners at A_0, …, A_k, each with k edges and written as for sweep inspect.
The order of their edges matters. Edge x of corner 0 points to A_x. Edge i of corner i points back
to A_0, and any other edge x to A_x.`,
		Example: "  sweep realise simplex '(1,1;3)' '(2,1;3)' '(1,2;3)' '(1,1;3)'",
	}, inspect.RealiseSimplex)
	add(polygonCommand())
	return realise
}

func polygonCommand() (*cobra.Command, sheetMaker) {
	var anyOrder bool
	var svg string
	command := &cobra.Command{
		Use:   "polygon ANGLE...",
		Short: "Find a small convex lattice polygon with these angles",
		Long: fmt.Sprintf(`The angles are in order round the polygon, each written as for sweep angle. Each runs from the
previous vertex to the next. The search is complete: if it finds no polygon, there is none.
It takes 3 to %d angles, or up to %d with --any-order, whose sines have up to %d digits in all.`,
			plane.MaxAngles, plane.MaxAnglesInAnyOrder, plane.MaxSineDigits),
		Example: "  sweep realise polygon 3 3 3 3 3 3 --svg hexagon.svg\n  sweep realise polygon 7/4 7/2 7/6 --any-order --json",
	}
	command.Flags().BoolVar(&anyOrder, "any-order", false, "also try the other orders, and the transpose of each angle")
	command.Flags().StringVar(&svg, "svg", "", "draw the polygon on its lattice into `FILE`")
	return command, func(reader notation.Reader, args []string) (*inspect.Sheet, error) {
		sheet, polygon, err := inspect.RealisePolygon(reader, args, anyOrder)
		if err != nil || svg == "" {
			return sheet, err
		}
		if polygon == nil {
			notef("there is no polygon to draw, so %s is not written", svg)
			return sheet, nil
		}
		return sheet, os.WriteFile(svg, inspect.PolygonPicture(polygon), 0o666)
	}
}
