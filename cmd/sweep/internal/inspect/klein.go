package inspect

import (
	"cmp"
	"fmt"
	"html"
	"maps"
	"math"
	"slices"
	"strings"

	"conesweep/exact"
	"conesweep/internal/catalogue"
	"conesweep/internal/phrase"
	"conesweep/invariants"
)

const (
	sailSide        = 820.0 // of the triangle that the cone's edges make
	sailHeight      = sailSide * 0.866
	sailLeft        = 2 * margin
	sailTop         = captionHeight + 2*margin
	curvePieces     = 16
	maxSailRoot     = 5
	smallestFont    = 8.0
	maxNamedCorners = 12
)

// faceColours go from the nearest faces to the furthest.
var faceColours = []string{"#ffedd5", "#fed7aa", "#fde68a", "#d9f99d", "#a7f3d0", "#bae6fd", "#c7d2fe", "#e9d5ff"}

// spot is a place in the picture.
type spot struct{ x, y float64 }

// weights are a point's α-coordinates, scaled to add up to 1.
type weights [3]float64

// at returns the place of a point as it is seen from 0. A root above 1 is taken of
// each weight, which moves points away from the sides, where large sails are crowded.
func (w weights) at(root float64) spot {
	a := math.Pow(w[0], 1/root)
	b := math.Pow(w[1], 1/root)
	c := math.Pow(w[2], 1/root)
	return spot{sailLeft + sailSide*(b+c/2)/(a+b+c), sailTop + sailHeight*(a+b)/(a+b+c)}
}

// facet is a face of the sail in the picture.
type facet struct {
	invariants.SailFace
	corners []weights // in order round it
	outline []spot
	middle  spot
	font    float64 // the size at which its label fits there
}

func (c *Cone) weightsOf(point []exact.Int) (w weights) {
	coordinates, _ := c.cone.Coordinates(point) // a corner is in the span
	total, _ := coordinates[0].Add(coordinates[1]).Add(coordinates[2]).Int64()
	for x := range w {
		v, _ := coordinates[x].Int64()
		w[x] = float64(v) / float64(total)
	}
	return w
}

func (c *Cone) facetOf(face invariants.SailFace) facet {
	f := facet{SailFace: face}
	var centre weights
	count := float64(len(face.Vertices))
	for _, vertex := range face.Vertices {
		w := c.weightsOf(vertex)
		f.corners = append(f.corners, w)
		centre[0] += w[0] / count
		centre[1] += w[1] / count
	}
	bearing := func(w weights) float64 { return math.Atan2(w[1]-centre[1], w[0]-centre[0]) }
	slices.SortFunc(f.corners, func(v, w weights) int { return cmp.Compare(bearing(v), bearing(w)) })
	return f
}

func (f *facet) label() string { return fmt.Sprintf("%v @ %v", f.Area, f.Distance) }

// place finds the outline, and where the label can be largest.
func (f *facet) place(root float64) {
	f.outline = nil
	f.font = 0
	for i, from := range f.corners {
		to := f.corners[(i+1)%len(f.corners)]
		for piece := range curvePieces { // closer at the ends, where the root bends a side most
			near, far := math.Pow(float64(curvePieces-piece), root), math.Pow(float64(piece), root)
			between := weights{near*from[0] + far*to[0], near*from[1] + far*to[1], near*from[2] + far*to[2]}
			f.outline = append(f.outline, between.at(root))
		}
	}
	stride := max(1, len(f.outline)/32)
	for i := 0; i < len(f.outline); i += stride {
		for j := 0; j < i; j += stride {
			p := spot{(f.outline[i].x + f.outline[j].x) / 2, (f.outline[i].y + f.outline[j].y) / 2}
			if font := f.fontAt(p); font > f.font {
				f.middle, f.font = p, font
			}
		}
	}
}

// fontAt returns the largest size at which an ellipse round the label stays in the face; 0 outside it.
func (f *facet) fontAt(p spot) float64 {
	halfWidth, halfHeight := textWidth(f.label())/12*0.58, 0.7
	inside := false // by the number of sides that a ray to the right crosses
	least := math.Inf(1)
	for i, from := range f.outline {
		to := f.outline[(i+1)%len(f.outline)]
		x, y := (from.x-p.x)/halfWidth, (from.y-p.y)/halfHeight
		dx, dy := (to.x-from.x)/halfWidth, (to.y-from.y)/halfHeight
		if (from.y > p.y) != (to.y > p.y) && x-y*dx/dy > 0 {
			inside = !inside
		}
		t := min(1, max(0, -(x*dx+y*dy)/(dx*dx+dy*dy+1e-12)))
		least = min(least, math.Hypot(x+t*dx, y+t*dy))
	}
	if !inside {
		return 0
	}
	return least
}

// placeFacets uses the least root that leaves room for the most labels, and returns it.
func placeFacets(facets []facet) (best float64) {
	placeAll := func(root float64) (labelled int) {
		for i := range facets {
			facets[i].place(root)
			if facets[i].font >= smallestFont {
				labelled++
			}
		}
		return labelled
	}
	most := -1
	for root := 1.0; root <= maxSailRoot && most < len(facets); root++ {
		if labelled := placeAll(root); labelled > most {
			best, most = root, labelled
		}
	}
	placeAll(best)
	return best
}

// SailPicture draws Klein's sail as it is seen from the origin, or for k = 2 the sail on its lattice.
func (c *Cone) SailPicture() ([]byte, error) {
	if c.cone.Dimension() == 2 {
		return c.planeSailPicture(), nil
	}
	faces, err := c.cone.Sail()
	if err != nil {
		return nil, fmt.Errorf("--sail-svg: %w", err)
	}
	var facets []facet
	var distances []exact.Int
	for _, face := range faces {
		facets = append(facets, c.facetOf(face))
		distances = append(distances, face.Distance)
	}
	slices.SortFunc(distances, exact.Int.Cmp)
	distances = slices.CompactFunc(distances, exact.Int.Equal)
	root := placeFacets(facets)

	var picture canvas
	for _, f := range facets {
		var path strings.Builder
		for _, p := range f.outline {
			fmt.Fprintf(&path, "%.1f,%.1f ", p.x, p.y)
		}
		rank := slices.IndexFunc(distances, f.Distance.Equal)
		colour := faceColours[rank*len(faceColours)/max(len(distances), len(faceColours))]
		picture.add(`<polygon points="%s" fill="%s" stroke="#7b8794" stroke-linejoin="round">`+
			`<title>area %v, distance %v: %s</title></polygon>`,
			&path, colour, f.Area, f.Distance, html.EscapeString(tuples(f.Vertices)))
	}
	c.drawCorners(&picture, facets, root)
	notes := picture.faceLabels(facets)
	if root > 1 {
		notes = append(notes, fmt.Sprintf("To make room near the sides, the α-coordinates are raised to the power 1/%v. "+
			"That bends straight lines.", root))
	}
	bottom := sailTop + sailHeight + margin
	for _, note := range notes {
		bottom += 18
		picture.text(margin, bottom, "start", ink, note)
	}
	return picture.finish(sailSide+2*sailLeft, bottom+margin,
		fmt.Sprintf("Klein's sail of %s, seen from the origin", catalogue.Written(c.cone.Cone)),
		phrase.Count(len(faces), "face")+", labelled area @ distance and coloured by distance"), nil
}

// faceLabels writes those that fit, and returns lines about the rest.
func (c *canvas) faceLabels(facets []facet) (notes []string) {
	unnamed := map[string]int{}
	for _, f := range facets {
		if font := min(f.font, 16); font >= smallestFont {
			c.add(`<text x="%.1f" y="%.1f" font-size="%.1f" text-anchor="middle" fill="%s">%s</text>`,
				f.middle.x, f.middle.y+font/3, font, ink, f.label())
		} else {
			unnamed[f.label()]++
		}
	}
	var counts []string
	for _, label := range slices.Sorted(maps.Keys(unnamed)) {
		counts = append(counts, fmt.Sprintf("%s (%s)", label, phrase.Count(unnamed[label], "face")))
	}
	if len(counts) == 0 {
		return nil
	}
	return wrapped(append([]string{"Too thin for a label: " + counts[0]}, counts[1:]...))
}

// room is the space that a label takes, about its middle.
type room struct {
	spot
	width float64
}

func (r room) overlaps(other room) bool {
	return math.Abs(r.y-other.y) < 14 && math.Abs(r.x-other.x) < (r.width+other.width)/2+4
}

// freeRoom finds a place beside a point for a label, within the picture and clear of the others.
func freeRoom(p spot, width float64, taken []room) (room, bool) {
	for _, shift := range []spot{{0, -15}, {0, 15}, {width/2 + 8, 0}, {-width/2 - 8, 0}} {
		r := room{spot{p.x + shift.x, p.y + shift.y}, width}
		inPicture := r.x > width/2 && r.x+width/2 < sailSide+2*sailLeft
		if inPicture && !slices.ContainsFunc(taken, r.overlaps) {
			return r, true
		}
	}
	return room{}, false
}

// edgeLabels say where the name of each of the cone's edges goes, from its corner of the triangle.
var edgeLabels = [3]struct {
	shift  spot
	anchor string
}{{spot{-margin, 18}, "start"}, {spot{margin, 18}, "end"}, {spot{0, -16}, "middle"}}

// drawCorners marks them all, and names the edges and any other corner whose name hides nothing.
func (c *Cone) drawCorners(picture *canvas, facets []facet, root float64) {
	var taken []room
	var vertices [][]exact.Int
	for _, f := range facets {
		vertices = append(vertices, f.Vertices...)
		if f.font >= smallestFont {
			taken = append(taken, room{f.middle, textWidth(f.label()) * min(f.font, 16) / 12})
		}
	}
	slices.SortFunc(vertices, func(p, q []exact.Int) int { return slices.CompareFunc(p, q, exact.Int.Cmp) })
	vertices = slices.CompactFunc(vertices, func(p, q []exact.Int) bool { return slices.EqualFunc(p, q, exact.Int.Equal) })
	for _, vertex := range vertices {
		p := c.weightsOf(vertex).at(root)
		picture.add(`<circle cx="%.1f" cy="%.1f" r="3.5" fill="%s"><title>%s</title></circle>`, p.x, p.y, accent, tuple(vertex))
		taken = append(taken, room{spot: p})
	}
	for _, vertex := range vertices {
		name := phrase.Clip("("+phrase.Join(vertex, ",")+")", 45)
		w := c.weightsOf(vertex)
		p := w.at(root)
		if edge := slices.Index(w[:], 1); edge >= 0 {
			label := edgeLabels[edge]
			picture.text(p.x+label.shift.x, p.y+label.shift.y, label.anchor, accent, fmt.Sprintf("v%d = %s", edge+1, name))
			continue
		}
		if len(vertices) > maxNamedCorners {
			continue
		}
		if free, found := freeRoom(p, textWidth(name), taken); found {
			picture.text(free.x, free.y, "middle", accent, name)
			taken = append(taken, free)
		}
	}
}
