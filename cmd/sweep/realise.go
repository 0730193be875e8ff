package main

import (
	"errors"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"conesweep/cmd/sweep/internal/inspect"
	"conesweep/internal/notation"
)

func (a *app) realiseCommand() *cobra.Command {
	var asJSON bool
	var edges edgeFlags
	realise := &cobra.Command{
		Use:     "realise",
		Aliases: []string{"realize"},
		Short:   "Find a cone with given faces, or a simplex with given corners",
		Long:    "realise gives the least witness, or the reason that there is none. It exits 0 for either answer.",
		// Without these two, a misspelt question would print the help and exit 0.
		Args: func(*cobra.Command, []string) error { return errors.New("realise is followed by faces or simplex") },
		Run:  func(*cobra.Command, []string) {},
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
	return realise
}
