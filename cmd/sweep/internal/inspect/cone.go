package inspect

import (
	"fmt"
	"slices"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/notation"
	"conesweep/internal/phrase"
	"conesweep/invariants"
	"conesweep/invariants/approx"
)

// ConeRequest is a cone as typed, and what is asked about it.
type ConeRequest struct {
	Text                  string
	Reader                notation.Reader
	Permute, Point, Other string
	Rule                  string
	MaxNodes              int
	Best, All             bool
}

// Cone is one cone under inspection.
type Cone struct {
	Failed bool // some identity did, in Sheet

	request ConeRequest
	given   [][]exact.Int // the edges, after --permute
	cone    *catalogue.Cone
	tree    *approx.Tree // nil unless the cone is simple
	leftOut []string     // the entries whose limits it is past
	sheet   Sheet
}

// Unless everything is asked for, lists and k! work stop at these.
const (
	briefLines     = 6
	briefItems     = 24
	briefNodes     = 60
	briefDimension = 6
)

func parse(text string, reader notation.Reader) (hnf.Matrix, *invariants.Cone, error) {
	edges, err := about("cone", text, reader).Cone(text)
	var cone *invariants.Cone
	if err == nil {
		cone, err = invariants.FromMatrix(edges)
	}
	if err != nil {
		return edges, nil, fmt.Errorf("%s: %w", name("cone", text), err)
	}
	return edges, cone, nil
}

// Read understands a request.
func Read(request ConeRequest) (*Cone, error) {
	edges, _, err := parse(request.Text, request.Reader)
	if err != nil {
		return nil, err
	}
	c := &Cone{request: request, given: edges.Transposed().ToRows()}
	if request.Permute != "" {
		if err := c.permute(); err != nil {
			return nil, err
		}
	}
	options := approx.Options{MaxNodes: request.MaxNodes}
	switch request.Rule {
	case "corrected":
	case "printed":
		options.Rule = invariants.PrintedRule
	default:
		return nil, fmt.Errorf("--rule is corrected or printed, not %q", request.Rule)
	}
	rows := hnf.Matrix{Rows: edges.Cols, Cols: edges.Rows, Entries: slices.Concat(c.given...)}
	subject := catalogue.NewSubject(options, false)
	subject.Load(rows.Transposed())
	c.cone, err = subject.Cone()
	if err != nil {
		return nil, err
	}
	if c.cone.Simple() {
		c.tree = c.cone.ListedTree()
	}
	return c, nil
}

func (c *Cone) permute() error {
	order, _ := notation.Vector(c.request.Permute)
	edges := make([][]exact.Int, len(c.given))
	for from, edge := range c.given {
		to := slices.IndexFunc(order, func(v exact.Int) bool { return v.Is(int64(from + 1)) })
		if to < 0 || len(order) != len(edges) {
			return fmt.Errorf("--permute needs each of 1 to %d once, with commas between them", len(edges))
		}
		edges[to] = edge
	}
	c.given = edges
	return nil
}

func (c *Cone) triesAllOrders() bool {
	k := c.cone.Dimension()
	return k <= briefDimension || c.request.All && k <= invariants.MaxOrderedDimension
}

// Sheet works everything out.
func (c *Cone) Sheet() (*Sheet, error) {
	sections := []func() error{
		c.edges, c.arctangent, c.coordinates, c.congruence, c.related, c.cycles,
		c.identities, c.singularity, c.geometry, c.approximations,
	}
	basePlace := len(sections) - 1
	if c.request.Reader.Simplex || notation.IsProjective(c.request.Text) {
		basePlace = 1 // it is what was asked about
	}
	for _, section := range slices.Insert(sections, basePlace, c.base) {
		if err := section(); err != nil {
			return nil, err
		}
	}
	c.sheet.field("left_out", append([]string{}, c.leftOut...))
	return &c.sheet, nil
}

func (c *Cone) edges() error {
	s := &c.sheet
	s.heading(fmt.Sprintf("A %d-cone in Z^%d", len(c.given), len(c.given[0])))
	s.fact("edges", "edges", c.given)
	s.field("k", c.member("k"))
	var lengths []exact.Int
	for _, edge := range c.given {
		lengths = append(lengths, invariants.Length(edge))
	}
	s.fact("lengths", "integer lengths", lengths)
	s.field("primitive_edges", c.cone.Edges())
	if tuples(c.cone.Edges()) != tuples(c.given) {
		s.say("primitive edges", "%s", tuples(c.cone.Edges()))
	}
	volume, err := invariants.Volume(c.given...)
	s.fact("volume", "integer volume", volume)
	return err
}

func (c *Cone) arctangent() error {
	s, cone := &c.sheet, c.cone
	s.heading(catalogue.Arctangent)
	s.field("hnf", c.member("hnf"))
	s.say("H", "%s", grid(cone.Arctangent()))
	var sines []exact.Int
	var tangents []string
	for i := 1; i <= cone.Dimension(); i++ {
		sines = append(sines, c.member("sin", i).Int)
		tangents = append(tangents, "("+phrase.Join(cone.Tan(i), ":")+")")
	}
	s.fact("sines", "sines lsin_i", sines)
	s.say("tangents ltan_i", "%s", strings.Join(tangents, ", "))
	return c.entries(catalogue.Arctangent)
}

func (c *Cone) coordinates() error {
	s := &c.sheet
	s.heading(catalogue.Coordinates)
	if err := c.entries(catalogue.Coordinates); err != nil {
		return err
	}
	point, coordinates := c.cone.CanonicalPoint()
	s.fact("canonical_point", "canonical point", point)
	s.fact("canonical_point_coordinates", "its α-coordinates", coordinates)
	if c.request.Point == "" {
		return nil
	}
	point, err := notation.Vector(c.request.Point)
	if err == nil {
		coordinates, err = c.cone.Coordinates(point)
	}
	if err != nil {
		return fmt.Errorf("--point: %w", err)
	}
	s.fact("point", "point", point)
	s.fact("point_coordinates", "its α-coordinates", coordinates)
	return nil
}

func (c *Cone) congruence() error {
	if c.request.Other == "" {
		return nil
	}
	_, other, err := parse(c.request.Other, c.request.Reader)
	if err != nil {
		return err
	}
	unordered, err := c.cone.CongruentUnordered(other)
	if err != nil {
		return fmt.Errorf("--congruent: for cones that are not simple, %w", err)
	}
	c.sheet.heading("Congruent to " + catalogue.Written(other))
	c.sheet.fact("congruent", "in order", c.cone.Congruent(other))
	c.sheet.fact("congruent_unordered", "up to permutation", unordered)
	return nil
}

// family is some cones that one of the catalogue's operations gives.
type family struct {
	key         string // the stem of its JSON fields
	label       string // a format, for the index
	operation   string
	first, last int   // the range of the operation's first index
	others      []int // its other indices
	keepsSimple bool  // the cones are simple if this one is, and so their cosines say it all
}

// showFamily gives the cones' Hermite forms as JSON, and their cosines too if they are sure to be simple.
func (c *Cone) showFamily(f family) {
	var cosines, forms []catalogue.Value
	for i := f.first; i <= f.last; i++ {
		related := c.member(f.operation, append([]int{i}, f.others...)...).Cone()
		cosines = append(cosines, memberOf(related, "cosines"))
		forms = append(forms, memberOf(related, "hnf"))
		c.sheet.say(fmt.Sprintf(f.label, i), "%s", catalogue.Written(related.Cone))
	}
	c.sheet.field(f.key+"_hnf", forms)
	if f.keepsSimple && c.cone.Simple() {
		c.sheet.field(f.key+"s", cosines)
	}
}

func (c *Cone) related() error {
	cone, k := c.cone, c.cone.Dimension()
	c.sheet.heading("Related cones, as (cosines; sine) or as H")
	transposeLabel := fmt.Sprintf("transpose (%%d,%d)", k)
	for _, f := range []family{
		{key: "rotation", label: "rotation τ^%d", operation: "rotate", first: 0, last: k - 1, keepsSimple: true},
		{key: "transpose", label: transposeLabel, operation: "swap", first: 1, last: k - 1, others: []int{k}, keepsSimple: true},
		{key: "adjacent", label: "adjacent π_%d − α", operation: "adjacent", first: 1, last: k, keepsSimple: true},
		{key: "opposite", label: "at vertex %d", operation: "opposite", first: 1, last: k},
	} {
		c.showFamily(f)
	}
	if err := c.dual(); err != nil {
		return err
	}
	if !cone.Simple() && !c.triesAllOrders() {
		return nil
	}
	least, err := cone.Least()
	if err == nil {
		c.sheet.field("least_hnf", least.Arctangent().ToRows())
		c.sheet.say("least transpose", "%s", catalogue.Written(least))
	}
	return err
}

func (c *Cone) cycles() error {
	if !c.cone.Simple() {
		return nil
	}
	s := &c.sheet
	cycle := c.cone.Rotations()
	s.heading(catalogue.Cycles)
	s.field("special_matrix", cycle.SpecialMatrix().ToRows())
	s.say("M", "%s", grid(cycle.SpecialMatrix()))
	s.fact("special_det_exact", "det M", cycle.SpecialDet())
	return c.entries(catalogue.Cycles)
}

func (c *Cone) identities() error {
	s := &c.sheet
	s.heading(fmt.Sprint("Identities, modulo ", c.cone.Sine()))
	outcomes := map[invariants.Check]any{}
	for _, check := range invariants.Checks() {
		if check.TriesAllOrders() && !c.triesAllOrders() {
			s.say(string(check), "not tried (--all tries it up to k = %d)", invariants.MaxOrderedDimension)
			continue
		}
		outcome, lines := c.cone.Explain(check)
		outcomes[check] = outcome == invariants.Held
		if outcome == invariants.NotApplicable {
			outcomes[check] = nil
		}
		c.Failed = c.Failed || outcome == invariants.Failed
		showsAll := c.request.All || outcome == invariants.Failed
		if !showsAll && len(lines) > briefLines+1 {
			lines = append(lines[:briefLines], fmt.Sprintf("… and %d more (--all shows them)", len(lines)-briefLines))
		}
		s.say(string(check), "%s", strings.Join(append([]string{outcome.String()}, lines...), "\n  "))
	}
	s.field("checks", outcomes)
	return nil
}

func (c *Cone) singularity() error {
	s := &c.sheet
	s.heading(catalogue.Singularity)
	orders, weights := c.cone.Type()
	if simple, notSimple := c.cone.Weights(); notSimple == nil {
		s.field("weights", simple)
		orders = []exact.Int{c.cone.Sine()} // which sine 1 has too
		weights = [][]exact.Int{simple}
	}
	var terms []string
	for i, order := range orders {
		terms = append(terms, fmt.Sprintf("1/%v(%s)", order, phrase.Join(weights[i], ",")))
	}
	s.fact("singularity", "type", strings.Join(terms, "+"))
	return c.entries(catalogue.Singularity)
}

func (c *Cone) geometry() error {
	c.sheet.heading(catalogue.Geometry)
	return c.entries(catalogue.Geometry)
}
