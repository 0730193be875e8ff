package main

import (
	"io"
	"math"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"conesweep/cmd/sweep/internal/inspect"
	"conesweep/internal/fault"
	"conesweep/internal/notation"
	"conesweep/internal/textfile"
	"conesweep/invariants/approx"
)

// show writes a sheet as text or as JSON.
func (a *app) show(sheet *inspect.Sheet, asJSON bool) error {
	if asJSON {
		return a.printJSON(sheet)
	}
	a.printf("%v", sheet)
	return nil
}

// edgeFlags say which way round a matrix is.
type edgeFlags struct{ rows, columns bool }

func (f *edgeFlags) register(command *cobra.Command) {
	command.PersistentFlags().BoolVar(&f.rows, "rows", false, "the rows of a matrix, or its inner lists, are the edges")
	command.PersistentFlags().BoolVar(&f.columns, "columns", false, "the columns of a matrix are the edges, and inner lists are its rows")
}

func (f *edgeFlags) reader() (notation.Reader, error) {
	reader := notation.Reader{Warn: func(_ int, doubt string) { notef("warning: %s", doubt) }}
	switch {
	case f.rows && f.columns:
		return reader, fault.Inputf("the edges are either the rows or the columns: give --rows or --columns, not both")
	case f.rows:
		reader.Layout = notation.Rows
	case f.columns:
		reader.Layout = notation.Columns
	}
	return reader, nil
}

// argumentOrInput returns the arguments as one text or, for "-", standard input.
func argumentOrInput(args []string) (string, error) {
	text := strings.Join(args, " ")
	if text != "-" {
		return text, nil
	}
	data, err := io.ReadAll(io.LimitReader(os.Stdin, textfile.MaxLineBytes+1))
	if len(data) > textfile.MaxLineBytes {
		return "", fault.Inputf("standard input is limited to %d MB: inspect reads one cone", textfile.MaxLineBytes>>20)
	}
	if err == nil {
		text, err = textfile.Decode(data)
	}
	if err != nil {
		return "", fault.Inputf("standard input: %w", err)
	}
	return text, nil
}

// draw writes a picture, if a path is given.
func draw(path string, picture func() ([]byte, error)) error {
	if path == "" {
		return nil
	}
	svg, err := picture()
	if err != nil {
		return fault.Input(err)
	}
	return os.WriteFile(path, svg, 0o666)
}

// sheetMaker reads a command's arguments as cones or angles.
type sheetMaker = func(notation.Reader, []string) (*inspect.Sheet, error)

// showing runs a command that reads its arguments as cones or angles, and shows one sheet.
func (a *app) showing(edges *edgeFlags, asJSON *bool, sheetOf sheetMaker) func(*cobra.Command, []string) error {
	return func(_ *cobra.Command, args []string) error {
		reader, err := edges.reader()
		if err != nil {
			return err
		}
		sheet, err := sheetOf(reader, args)
		if err != nil {
			return fault.Input(err)
		}
		return a.show(sheet, *asJSON)
	}
}

// inspectFlags are those of inspect.
type inspectFlags struct {
	request      inspect.ConeRequest
	edges        edgeFlags
	maxNodes     wholeFlag
	simplex      bool
	asJSON       bool
	svg, sailSVG string
}

// maxShownNodes limits --max-nodes.
const maxShownNodes = 1_000_000

func (f *inspectFlags) register(command *cobra.Command) {
	f.edges.register(command)
	f.maxNodes = wholeFlag{approx.DefaultMaxNodes, 1, maxShownNodes}
	request := &f.request
	flags := command.Flags()
	flags.BoolVar(&f.simplex, "simplex", false, "the points are the d + 1 vertices of a lattice simplex: inspect the cone over it")
	flags.BoolVar(&f.asJSON, "json", false, "write JSON")
	flags.StringVar(&f.svg, "svg", "", "draw the sail (k = 2) or the tree into `FILE`")
	flags.StringVar(&f.sailSVG, "sail-svg", "", "draw Klein's sail (k = 3), seen from the origin, into `FILE`")
	flags.StringVar(&request.Permute, "permute", "", "inspect the transpose whose edges are in this `ORDER`, such as 2,3,1")
	flags.StringVar(&request.Point, "point", "", "also give the α-coordinates of this `POINT`")
	flags.StringVar(&request.Other, "congruent", "", "also say whether it is congruent to this `CONE`, in order or not")
	flags.BoolVar(&request.Best, "best", false, "also list the strong best approximations, over all transposes")
	flags.StringVar(&request.Rule, "rule", "corrected", "the tree's `RULE`: corrected or printed")
	flags.Var(&f.maxNodes, "max-nodes", "how many nodes of the tree to keep")
	flags.BoolVar(&request.All, "all", false, "shorten no list, and try all k! orders for k = 7 and 8 too")
}

// read returns the cone that the arguments give.
func (f *inspectFlags) read(args []string) (*inspect.Cone, error) {
	reader, err := f.edges.reader()
	if err != nil {
		return nil, err
	}
	reader.WarnOfLengths = true
	reader.Simplex = f.simplex
	text, err := argumentOrInput(args)
	if err != nil {
		return nil, err
	}
	request := f.request
	request.Text = text
	request.Reader = reader
	request.MaxNodes = int(f.maxNodes.value)
	cone, err := inspect.Read(request)
	return cone, fault.Input(err)
}

func (a *app) inspectCone(flags *inspectFlags, args []string) error {
	cone, err := flags.read(args)
	if err != nil {
		return err
	}
	sheet, err := cone.Sheet()
	if err != nil {
		return fault.Input(err)
	}
	if err := draw(flags.sailSVG, cone.SailPicture); err != nil {
		return err
	}
	if err := draw(flags.svg, cone.Picture); err != nil {
		return err
	}
	if err := a.show(sheet, flags.asJSON); err != nil {
		return err
	}
	if cone.Failed {
		return errUnexpected
	}
	return nil
}

func (a *app) inspectCommand() *cobra.Command {
	var flags inspectFlags
	command := &cobra.Command{
		Use:   "inspect CONE|-",
		Short: "Show all there is to know about one cone",
		Long: `inspect shows one cone's arctangent, related cones, identities, singularity, Hilbert basis,
sail and tree. Put the cone in quotes, or give - to read it from standard input:

  [[13,8,4],[7,-3,11],[19,16,-5]]   each inner list is an edge; ( ) and { } do as well
  [13,7,19;8,-3,16;4,11,-5]         PARI's: the columns are the edges
  1/7(1,2,4)                        a cyclic quotient singularity
  (5, 3; 7)                         the cosines and the sine
  P(1,2,3,5)                        the cone over the simplex of a weighted projective space
  --simplex [[0,0],[1,0],[4,9]]     the cone over the lattice simplex with these vertices

What Sage, Oscar, GP, Macaulay2, SymPy, NumPy, LaTeX and sweep itself print is read too.
So is any other text with one nested list in it, once --rows or --columns says which way round it is.`,
		Example: `  sweep inspect '1/7(1,2,4)'
  sweep inspect --simplex '(0,0),(1,0),(4,9)'
  sweep inspect '(1,0),(5,8)' --svg sail.svg
  sweep inspect '1/101(1,30,7)' --sail-svg klein.svg
  sweep inspect '[1,0,2;0,1,4;0,0,7]' --congruent '1/7(1,2,3)' --json`,
		Args:              needs(1, math.MaxInt),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(_ *cobra.Command, args []string) error { return a.inspectCone(&flags, args) },
	}
	flags.register(command)
	return command
}
