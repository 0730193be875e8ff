package report

import (
	"math"
	"math/big"
	"strings"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"conesweep/exact"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/phrase"
	"conesweep/internal/tally"
)

// The page stays small enough to open. The manifest has every row.
const (
	maxShownRows = 2000
	maxPlotted   = 5000
)

type summary struct {
	tally.Summary
	When     string
	MinCount int64
	Headings []string
	Cells    [][]string
	Omitted  int
	Figures  []figure
}

func summarise(counted tally.Summary, spec config.Summary) (summary, error) {
	table, omitted := tally.ShortTable(counted, spec, maxShownRows, 0)
	s := summary{Summary: counted, MinCount: spec.MinCount, Headings: table[0], Cells: table[1:], Omitted: omitted}
	if spec.When.Source != config.Always {
		s.When = spec.When.Source
	}
	if len(spec.By) != 1 {
		return s, nil
	}
	rows := counted.Rows()
	for _, series := range seriesOf(spec) {
		points := series.points(rows)
		if points == nil {
			continue
		}
		caption := "The " + series.name + " of " + series.of + ", by " + spec.By[0].Source + "."
		if len(rows) > maxPlotted {
			caption += " Only evenly spaced groups are drawn."
		}
		p := newPlot("", axisLabel(spec.By[0].Source), axisLabel(series.name+" of "+series.of))
		p.Add(&plotter.Scatter{XYs: points, GlyphStyle: draw.GlyphStyle{Color: blue, Radius: 2, Shape: draw.CircleGlyph{}}})
		p.X.Tick.Marker = p.Y.Tick.Marker
		f, err := toFigure(p, caption)
		if err != nil {
			return s, err
		}
		s.Figures = append(s.Figures, f)
	}
	return s, nil
}

// axisLabel fits an expression on one line. The caption has all of it.
func axisLabel(text string) string {
	const widest = 45
	return phrase.Clip(strings.Join(strings.Fields(text), " "), widest)
}

// series is one figure of each row, such as the sum of the sine.
type series struct {
	name, of string
	value    func(*tally.Row) catalogue.Value
}

func seriesOf(spec config.Summary) []series {
	return []series{
		{"count", "cones", func(r *tally.Row) catalogue.Value { return catalogue.Int(exact.New(r.Count)) }},
		{"sum", spec.Sum.Source, func(r *tally.Row) catalogue.Value { return r.Sum }},
		{"min", spec.Min.Source, func(r *tally.Row) catalogue.Value { return r.Min }},
		{"max", spec.Max.Source, func(r *tally.Row) catalogue.Value { return r.Max }},
	}
}

func (s series) points(rows []*tally.Row) (points plotter.XYs) {
	step := (len(rows)-1)/maxPlotted + 1
	for i := 0; i < len(rows); i += step {
		x, hasX := approximately(rows[i].By[0].Value())
		y, hasY := approximately(s.value(rows[i]))
		if hasX && hasY {
			points = append(points, plotter.XY{X: x, Y: y})
		}
	}
	return points
}

// approximately reports false for what cannot be drawn.
func approximately(v catalogue.Value) (float64, bool) {
	num, den, isNumber := v.Number()
	if !isNumber {
		return 0, false
	}
	x, _ := new(big.Rat).SetFrac(num.Big(new(big.Int)), den.Big(new(big.Int))).Float64()
	return x, math.Abs(x) < 1e100
}
