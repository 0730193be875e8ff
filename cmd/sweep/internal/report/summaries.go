package report

import (
	"math"
	"math/big"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"conesweep/internal/config"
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
	Headings []string
	Cells    [][]string
	Omitted  int
	Figures  []figure
}

func summarise(counted tally.Summary, spec config.Summary) (summary, error) {
	table := counted.Table(spec)
	s := summary{Summary: counted, Headings: table[0], Cells: table[1:], Omitted: max(len(table)-2-maxShownRows, 0)}
	if s.Omitted > 0 {
		s.Cells = append(s.Cells[:maxShownRows], table[len(table)-1])
	}
	if spec.When.Source != config.Always {
		s.When = spec.When.Source
	}
	if len(spec.By) != 1 {
		return s, nil
	}
	rows := counted.Rows()
	for _, series := range []struct {
		name, of string
		value    func(*tally.Row) (float64, bool)
	}{
		{"count", "cones", func(r *tally.Row) (float64, bool) { return float64(r.Count), true }},
		{"sum", spec.Sum.Source, func(r *tally.Row) (float64, bool) { return approximately(r.Sum) }},
		{"min", spec.Min.Source, func(r *tally.Row) (float64, bool) { return approximately(r.Min) }},
		{"max", spec.Max.Source, func(r *tally.Row) (float64, bool) { return approximately(r.Max) }},
	} {
		var points plotter.XYs
		caption := "The " + series.name + " of " + series.of + ", by " + spec.By[0].Source + "."
		for i := 0; i < len(rows); i += (len(rows)-1)/maxPlotted + 1 {
			x, isNumber := approximately(rows[i].By[0])
			if y, exists := series.value(rows[i]); isNumber && exists {
				points = append(points, plotter.XY{X: x, Y: y})
			}
		}
		if points == nil {
			continue
		} else if len(rows) > maxPlotted {
			caption += " Only evenly spaced groups are drawn."
		}
		p := newPlot("", "key", series.name) // the user's text goes in the caption, which is escaped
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

// approximately reports false for what cannot be drawn.
func approximately(d tally.Datum) (float64, bool) {
	num, den, isNumber := d.Number()
	if !isNumber {
		return 0, false
	}
	x, _ := new(big.Rat).SetFrac(num.Big(new(big.Int)), den.Big(new(big.Int))).Float64()
	return x, math.Abs(x) < 1e100
}
