package inspect

import (
	"errors"
	"fmt"
	"html"
	"math"
	"math/big"
	"strings"
	"unicode/utf8"

	"conesweep/exact"
	"conesweep/internal/phrase"
	"conesweep/invariants/approx"
	"conesweep/invariants/plane"
)

const (
	ink           = "#1f2933"
	accent        = "#c2410c"
	faint         = "#9aa5b1"
	letterWidth   = 7.3 // of the 12-pixel monospaced font
	margin        = 30.0
	captionHeight = 50.0
)

// canvas is an SVG picture. Floats place things in it, and decide nothing.
type canvas struct{ strings.Builder }

func (c *canvas) add(format string, args ...any) { fmt.Fprintf(&c.Builder, format+"\n", args...) }

func (c *canvas) text(x, y float64, anchor, colour, text string) {
	c.add(`<text x="%.1f" y="%.1f" text-anchor="%s" fill="%s" `+
		`stroke="white" stroke-width="3" paint-order="stroke">%s</text>`,
		x, y+4, anchor, colour, html.EscapeString(text))
}

func textWidth(text string) float64 { return letterWidth * float64(utf8.RuneCountInString(text)) }

func (c *canvas) finish(width, height float64, captions ...string) []byte {
	for i, caption := range captions {
		caption = phrase.Clip(caption, 110)
		c.text(margin, 20+18*float64(i), "start", ink, caption)
		width = max(width, textWidth(caption)+2*margin)
	}
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0[1]f" height="%.0[2]f" `+
		`viewBox="0 0 %.0[1]f %.0[2]f" font-family="monospace" font-size="12">
<rect width="100%%" height="100%%" fill="white"/>
%[3]s</svg>
`, width, height, c.String())
}

// Picture draws the sail of a 2-cone, and otherwise the tree.
func (c *Cone) Picture() ([]byte, error) {
	if c.cone.Dimension() == 2 {
		return c.planeSailPicture(), nil
	}
	if c.tree == nil {
		return nil, errors.New("--svg draws the tree of a cone with k > 2, and only a simple cone has one")
	}
	return treePicture(c.tree), nil
}

// frame maps a rectangle of the lattice to pixels.
type frame struct {
	low, high plane.Point
	span      exact.Int // the longer side
	size      float64   // and its pixels
	left      float64
}

func frameOf(sail plane.Sail) frame {
	var f frame
	for _, p := range sail {
		f.low = plane.Point{X: lesser(f.low.X, p.X), Y: lesser(f.low.Y, p.Y)}
		f.high = plane.Point{X: greater(f.high.X, p.X), Y: greater(f.high.Y, p.Y)}
	}
	f.span = greater(f.high.X.Sub(f.low.X), f.high.Y.Sub(f.low.Y))
	f.size = 640
	if cells, fits := f.span.Int64(); fits && cells < 10 {
		f.size = 60 * float64(cells)
	}
	return f
}

func lesser(a, b exact.Int) exact.Int {
	if a.Cmp(b) < 0 {
		return a
	}
	return b
}

func greater(a, b exact.Int) exact.Int {
	if a.Cmp(b) > 0 {
		return a
	}
	return b
}

func (f frame) pixels(distance exact.Int) float64 {
	share, _ := new(big.Rat).SetFrac(distance.Big(new(big.Int)), f.span.Big(new(big.Int))).Float64()
	return share * f.size
}

func (f frame) at(p plane.Point) (x, y float64) {
	return f.left + f.pixels(p.X.Sub(f.low.X)), captionHeight + margin + f.pixels(f.high.Y.Sub(p.Y))
}

// maxLatticeSpan is the widest frame in which single lattice points can be seen.
const maxLatticeSpan = 120

func (f frame) showsLattice() bool { return f.span.Cmp(exact.New(maxLatticeSpan)) <= 0 }

func (c *Cone) planeSailPicture() []byte {
	sailOf := func(edges [][]exact.Int) plane.Sail {
		return plane.SailOf(plane.Point{X: edges[0][0], Y: edges[0][1]}, plane.Point{X: edges[1][0], Y: edges[1][1]})
	}
	caption := "Sail of the angle " + tuples(c.cone.Edges())
	sail := sailOf(c.cone.Edges())
	if len(c.given[0]) > 2 || !frameOf(sail).showsLattice() {
		sail = sailOf(c.cone.Arctangent().Transposed().ToRows())
		caption = "Sail in canonical coordinates"
	}
	f := frameOf(sail)
	if !f.showsLattice() {
		// The first vertices, on their lattice, say more than all of them in a blur.
		for !f.showsLattice() && len(sail) > 2 {
			sail = sail[:len(sail)-1]
			f = frameOf(sail)
		}
		caption += fmt.Sprintf(": its first %d vertices", len(sail))
	}
	var picture canvas
	labelWidth := 0.0
	for _, vertex := range sail {
		labelWidth = max(labelWidth, textWidth(phrase.Clip(vertex.String(), 40)))
	}
	f.left = margin + labelWidth
	right, bottom := f.at(plane.Point{X: f.high.X, Y: f.low.Y})
	picture.sail(f, sail)
	return picture.finish(right+labelWidth+margin, bottom+margin, caption, "LLS sequence "+tuple(c.cone.LLS()))
}

func (c *canvas) sail(f frame, sail plane.Sail) {
	originX, originY := f.at(plane.Point{})
	var path string
	for _, vertex := range sail {
		x, y := f.at(vertex)
		path += fmt.Sprintf(" %.1f,%.1f", x, y)
	}
	c.add(`<polygon points="%.1f,%.1f%s" fill="#ffedd5" stroke="%s"/>`, originX, originY, path, ink)
	if f.showsLattice() {
		one := exact.New(1)
		radius := min(2.5, max(0.8, f.pixels(one)/10))
		for p := f.low; p.X.Cmp(f.high.X) <= 0; p.X = p.X.Add(one) {
			for p.Y = f.low.Y; p.Y.Cmp(f.high.Y) <= 0; p.Y = p.Y.Add(one) {
				x, y := f.at(p)
				c.add(`<circle cx="%.1f" cy="%.1f" r="%.1f" fill="%s"/>`, x, y, radius, faint)
			}
		}
	}
	c.add(`<polyline points="%s" fill="none" stroke="%s" stroke-width="2.5"/>`, path, accent)
	c.add(`<circle cx="%.1f" cy="%.1f" r="3.5" fill="%s"/>`, originX, originY, ink)
	c.text(originX-8, originY+10, "end", ink, "0")
	lastX, lastY := math.Inf(1), math.Inf(1)
	for _, vertex := range sail {
		x, y := f.at(vertex)
		c.add(`<circle cx="%.1f" cy="%.1f" r="4" fill="%s"/>`, x, y, accent)
		label := phrase.Clip(vertex.String(), 40)
		if math.Abs(y-lastY) < 13 && math.Abs(x-lastX) < textWidth(label) {
			continue // it would lie on the last one
		}
		lastX, lastY = x, y
		if x < originX {
			c.text(x-9, y+8, "end", accent, label)
		} else {
			c.text(x+9, y+8, "start", accent, label)
		}
	}
}

// maxDrawnNodes keeps a tree's picture readable.
const maxDrawnNodes = 150

// treePicture gives each leaf a row, and puts each parent level with the middle of its children.
func treePicture(tree *approx.Tree) []byte {
	const rowHeight, gap = 22.0, 56.0
	nodes := tree.Nodes[:min(tree.Size, maxDrawnNodes)]
	children := childrenOf(nodes)
	label := func(i int) string { return phrase.Clip(nodes[i].String(), 60) }
	columns := make([]float64, nodes[len(nodes)-1].Depth+2) // where each depth starts
	columns[0] = margin
	for i, node := range nodes {
		columns[node.Depth+1] = max(columns[node.Depth+1], columns[node.Depth]+textWidth(label(i))+gap)
	}
	var picture canvas
	nextRow := captionHeight + rowHeight
	var place func(i int) (y float64)
	place = func(i int) (y float64) {
		rows := make([]float64, len(children[i]))
		for c, child := range children[i] {
			rows[c] = place(child)
		}
		if len(rows) == 0 {
			y = nextRow
			nextRow += rowHeight
		} else {
			y = (rows[0] + rows[len(rows)-1]) / 2
		}
		left, right := columns[nodes[i].Depth], columns[nodes[i].Depth+1]
		picture.text(left, y, "start", ink, label(i))
		for c, child := range children[i] {
			picture.add(`<path d="M%.1f %.1f H%.1f V%.1f H%.1f" fill="none" stroke="%s"/>`,
				left+textWidth(label(i))+4, y, right-gap+16, rows[c], right-4, faint)
			picture.text(right-20, rows[c]-8, "middle", accent, fmt.Sprint("T", nodes[child].Step))
		}
		return y
	}
	place(0)
	size := fmt.Sprintf("%s, depth %d", phrase.Count(tree.Size, "node"), tree.Depth)
	if tree.Truncated {
		size += ", truncated"
	}
	if len(nodes) < tree.Size {
		size += fmt.Sprintf("; the first %d are drawn", len(nodes))
	}
	return picture.finish(columns[len(columns)-1], nextRow+margin/2, "Best-approximation tree, as (cosines; sine)", size)
}
