package inspect

import (
	"fmt"
	"math"
	"slices"

	"conesweep/exact"
	"conesweep/internal/phrase"
	"conesweep/invariants/plane"
)

const (
	polygonSize   = 640.0 // pixels, at most, each way
	largestCell   = 80.0
	thinnestShape = 4 // a polygon that is wider than this many heights is stretched
	labelHeight   = 16.0
)

func (s spot) plus(times float64, t spot) spot { return spot{s.x + times*t.x, s.y + times*t.y} }

func (s spot) unit() spot {
	length := math.Hypot(s.x, s.y)
	return spot{s.x / length, s.y / length}
}

// stretchedFrame maps the box from the origin to a corner to pixels, with a scale for each axis.
type stretchedFrame struct {
	across, up frame
	stretched  bool
}

func frameOfPolygon(vertices []plane.Point) stretchedFrame {
	var f stretchedFrame
	for _, vertex := range vertices {
		f.across.span = greater(f.across.span, vertex.X)
		f.up.span = greater(f.up.span, vertex.Y)
	}
	f.across.size = polygonSize
	if cells, fits := f.across.span.Int64(); fits {
		f.across.size = min(polygonSize, largestCell*float64(cells))
	}
	f.up.size = f.across.pixels(f.up.span)
	f.stretched = f.up.size*thinnestShape < f.across.size
	if f.stretched {
		f.up.size = f.across.size / thinnestShape
	}
	return f
}

// at also maps vectors, since the origin stays where it is.
func (f stretchedFrame) at(p plane.Point) spot { return spot{f.across.pixels(p.X), -f.up.pixels(p.Y)} }

// angleLabel is a box of text, which a line ties to its vertex.
type angleLabel struct {
	text           string
	vertex, centre spot
	half           spot // of its width and height
}

func (l angleLabel) overlaps(m angleLabel) bool {
	return math.Abs(l.centre.x-m.centre.x) < l.half.x+m.half.x && math.Abs(l.centre.y-m.centre.y) < l.half.y+m.half.y
}

// angleLabels puts each label beyond a line that touches the polygon at its vertex, and clear of those before it.
func angleLabels(f stretchedFrame, polygon *plane.Polygon) (labels []angleLabel) {
	count := len(polygon.Vertices)
	side := func(i int) spot {
		from, to := polygon.Vertices[i%count], polygon.Vertices[(i+1)%count]
		return f.at(plane.Point{X: to.X.Sub(from.X), Y: to.Y.Sub(from.Y)}).unit()
	}
	for i, vertex := range polygon.Vertices {
		along := side(i+count-1).plus(1, side(i)).unit()
		outwards := spot{-along.y, along.x} // as the vertices go anticlockwise
		label := angleLabel{text: fmt.Sprintf("α%d = %s", i+1, phrase.Clip(polygon.Angles[i].String(), 40)), vertex: f.at(vertex)}
		label.half = spot{textWidth(label.text)/2 + 3, labelHeight / 2}
		reach := math.Abs(outwards.x)*label.half.x + math.Abs(outwards.y)*label.half.y
		label.centre = label.vertex.plus(reach+12, outwards)
		for slices.ContainsFunc(labels, label.overlaps) {
			label.centre = label.centre.plus(2, outwards).plus(2, along)
		}
		labels = append(labels, label)
	}
	return labels
}

// PolygonPicture draws a polygon as plane.RealisePolygon gives it: anticlockwise, in the first quadrant, and lying flat.
func PolygonPicture(polygon *plane.Polygon) []byte {
	f := frameOfPolygon(polygon.Vertices)
	labels := angleLabels(f, polygon)
	low, high := spot{0, -f.up.size}, spot{f.across.size, 0}
	var outline string
	for _, label := range labels {
		low = spot{min(low.x, label.centre.x-label.half.x), min(low.y, label.centre.y-label.half.y)}
		high = spot{max(high.x, label.centre.x+label.half.x), max(high.y, label.centre.y+label.half.y)}
		outline += fmt.Sprintf(" %.1f,%.1f", label.vertex.x, label.vertex.y)
	}
	var picture canvas
	picture.add(`<g transform="translate(%.1f %.1f)">`, margin-low.x, captionHeight+margin/2-low.y)
	picture.add(`<polygon points="%s" fill="#ffedd5" stroke="%s" stroke-width="1.5"/>`, outline, ink)
	lattice := picture.lattice(f)
	for _, label := range labels {
		end := label.nearestToVertex()
		picture.add(`<path d="M%.1f %.1f L%.1f %.1f" stroke="%s" stroke-width="0.6"/>`,
			label.vertex.x, label.vertex.y, end.x, end.y, accent)
		picture.add(`<circle cx="%.1f" cy="%.1f" r="3.5" fill="%s"/>`, label.vertex.x, label.vertex.y, accent)
	}
	for _, label := range labels {
		picture.text(label.centre.x, label.centre.y, "middle", accent, label.text)
	}
	picture.add(`</g>`)
	size := fmt.Sprintf("A lattice polygon, %v wide and %v high", f.across.span, f.up.span)
	if f.stretched {
		size += ", stretched upwards"
	}
	return picture.finish(high.x-low.x+2*margin, high.y-low.y+captionHeight+1.5*margin, size, lattice)
}

func (l angleLabel) nearestToVertex() spot {
	first, last := l.centre.plus(-1, l.half), l.centre.plus(1, l.half)
	return spot{min(max(l.vertex.x, first.x), last.x), min(max(l.vertex.y, first.y), last.y)}
}

// lattice draws the lattice, or as much of it as can be seen, and says which.
func (c *canvas) lattice(f stretchedFrame) (caption string) {
	columns, columnStep := f.across.ticks()
	rows, rowStep := f.up.ticks()
	radius := min(2.5, max(0.9, min(f.across.pixels(columnStep), f.up.pixels(rowStep))/10))
	for _, x := range columns {
		for _, y := range rows {
			c.add(`<circle cx="%.1f" cy="%.1f" r="%.1f" fill="%s"/>`, x, -y, radius, faint)
		}
	}
	if columnStep.Is(1) && rowStep.Is(1) {
		return "The dots are the lattice points"
	}
	return fmt.Sprintf("The dots are lattice points %v apart across, and %v apart upwards", columnStep, rowStep)
}

// ticks returns the pixels of the multiples of the least power of ten whose multiples can be told apart.
func (f frame) ticks() (pixels []float64, step exact.Int) {
	step = exact.New(1)
	for f.pixels(step) < polygonSize/maxLatticeSpan {
		step = step.Mul(exact.New(10))
	}
	for at := (exact.Int{}); at.Cmp(f.span) <= 0; at = at.Add(step) {
		pixels = append(pixels, f.pixels(at))
	}
	return pixels, step
}
