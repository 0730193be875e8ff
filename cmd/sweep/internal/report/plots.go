package report

import (
	"html/template"
	"image/color"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"conesweep/internal/phrase"
)

type figure struct {
	SVG     template.HTML
	Caption string
}

var blue, orange = color.RGBA{37, 99, 171, 255}, color.RGBA{194, 65, 12, 255}

func newPlot(title, x, y string) *plot.Plot {
	p := plot.New()
	p.Title.Text = title
	p.X.Label.Text = x
	p.Y.Label.Text = y
	for _, face := range []*font.Font{
		&p.Title.TextStyle.Font, &p.X.Label.TextStyle.Font, &p.Y.Label.TextStyle.Font,
		&p.X.Tick.Label.Font, &p.Y.Tick.Label.Font, &p.Legend.TextStyle.Font,
	} {
		face.Variant = "Sans"
	}
	p.Y.Tick.Marker = plot.TickerFunc(shortTicks)
	p.Title.Padding = 6
	p.Legend.Top = true
	p.Legend.Left = true
	return p
}

// shortTicks writes 25 for gonum's 25.00.
func shortTicks(low, high float64) []plot.Tick {
	ticks := plot.DefaultTicks{}.Ticks(low, high)
	for i, tick := range ticks {
		if !tick.IsMinor() {
			ticks[i].Label = strconv.FormatFloat(tick.Value, 'g', 8, 64)
		}
	}
	return ticks
}

// toFigure is safe to put in the page as it is, because the canvas escapes the text of its labels.
func toFigure(p *plot.Plot, caption string) (figure, error) {
	canvas := vgsvg.New(14*vg.Centimeter, 9*vg.Centimeter)
	p.Draw(draw.Crop(draw.New(canvas), 0, -12, 0, 0))
	var text strings.Builder
	_, err := canvas.WriteTo(&text)
	_, svg, _ := strings.Cut(text.String(), "<svg")
	svg = strings.ReplaceAll(svg, "font-family:Liberation Sans", "font-family:Liberation Sans,Arial,Helvetica,sans-serif")
	return figure{template.HTML("<svg" + svg), caption}, err
}

func histogram(p *plot.Plot, counts []int64, start, width float64) *plot.Plot {
	bars := &plotter.Histogram{Width: width, FillColor: blue, LineStyle: draw.LineStyle{Color: blue, Width: 0.1}}
	for i, count := range counts {
		left := start + float64(i)*width
		bars.Bins = append(bars.Bins, plotter.HistogramBin{Min: left, Max: left + width, Weight: float64(count)})
	}
	p.Add(bars)
	return p
}

// treePlot shows the mean and the greatest of one measure, or is nil if no cone has a tree.
func (s *statistics) treePlot(title, y string, measure func(sineBin) spread) *plot.Plot {
	x, start, width := s.axis.scale()
	var means, greatest plotter.XYs
	for i, bin := range s.bySine {
		if bin.trees > 0 {
			middle := start + (float64(i)+0.5)*width
			means = append(means, plotter.XY{X: middle, Y: float64(measure(bin).sum) / float64(bin.trees)})
			greatest = append(greatest, plotter.XY{X: middle, Y: float64(measure(bin).most)})
		}
	}
	if means == nil {
		return nil
	}
	p := newPlot(title, x, y)
	top := &plotter.Scatter{XYs: greatest, GlyphStyle: draw.GlyphStyle{Color: orange, Radius: 1.8, Shape: draw.RingGlyph{}}}
	mean := &plotter.Scatter{XYs: means, GlyphStyle: draw.GlyphStyle{Color: blue, Radius: 1.5, Shape: draw.CircleGlyph{}}}
	p.Add(top, mean)
	p.Legend.Add("greatest", top)
	p.Legend.Add("mean", mean)
	p.X.Min, p.X.Max = start, start+width*float64(len(s.bySine))
	p.Y.Min, p.Y.Max = 0, max(1.25*p.Y.Max, 1) // room for the legend
	return p
}

func (s *statistics) figures() (figures []figure, err error) {
	x, start, width := s.axis.scale()
	var cones []int64
	for _, bin := range s.bySine {
		cones = append(cones, bin.cones)
	}
	bins := "Each bar or point is one sine."
	if s.axis.logWidth > 0 || !s.axis.width.Is(1) {
		bins = "The sines are in " + phrase.Count(len(cones), "equal bin") + "."
	}
	trees := "Over the simple cones. " + bins
	if s.truncated {
		trees += " Truncated trees count only the nodes kept."
	}
	for _, drawn := range []struct {
		plot    *plot.Plot
		caption string
	}{
		{histogram(newPlot("Cones by sine", x, "cones"), cones, start, width), bins},
		{histogram(newPlot("Cosines over sine", "cosine / sine", "cosines"), s.cosines[:], 0, 1.0/cosineBins), "All the cos_j of all the cones, each divided by its cone's sine."},
		{s.treePlot("Tree size against sine", "nodes", func(bin sineBin) spread { return bin.size }), trees},
		{s.treePlot("Tree depth against sine", "depth", func(bin sineBin) spread { return bin.depth }), trees},
	} {
		if drawn.plot == nil {
			continue
		}
		f, err := toFigure(drawn.plot, drawn.caption)
		if err != nil {
			return nil, err
		}
		figures = append(figures, f)
	}
	return figures, nil
}
