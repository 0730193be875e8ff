package catalogue

import (
	"conesweep/exact"
	"conesweep/invariants"
)

// The sections of inspect that show entries.
const (
	Arctangent  = "Arctangent"
	Coordinates = "Coordinates"
	Cycles      = "Special matrix"
	Singularity = "Singularity"
	Geometry    = "Geometry"
	Base        = "Base"
	Trees       = "Best-approximation tree"
)

type cone = invariants.Cone

// entries is in the order of the columns, which released datasets fix: a new column goes after
// the others.
var entries = []*Entry{
	{Name: "cone", Kind: ConeKind, Meaning: "the cone itself", Compute: value((*Cone).Value), OnWeights: asOnAnyCone((*Cone).Value)},
	{Name: "k", Kind: Integer, Meaning: "the number of edges", Compute: value(edgeCount), OnWeights: asOnAnyCone(edgeCount)},
	{
		Name: "sine", Kind: Integer, Meaning: "the integer sine n: the product of H's diagonal",
		Group: FormGroup, Section: Arctangent, Compute: integer((*cone).Sine),
		OnWeights: genericSine,
	},
	{
		Name: "cosines", Kind: List, Meaning: "the integer cosines: H's last column above the diagonal",
		Group: FormGroup, Prefix: "cos_", Section: Arctangent, Label: "cosines lcos_{j,k}", Compute: integers((*cone).Cosines),
		Flat:      (*Cone).flatCosines,
		OnWeights: genericCosines,
	},
	{
		Name: "hnf", Kind: List, Meaning: "the Hermite form H, row by row", Group: FormGroup,
		Compute:   value(func(c *Cone) Value { return c.subject.rows(c.flatForm(), c.Dimension()) }),
		Flat:      (*Cone).flatForm,
		OnWeights: genericForm,
	},
	{
		Name: "cos", Kind: Integer, Meaning: "H[j,k], or H[j,i]",
		Indices: &Indices{Usage: "cos(j) or cos(j, i)", Least: 1, Most: 2, Check: aboveDiagonal},
		Compute: func(c *Cone, i []int) (Value, error) {
			if len(i) == 1 {
				return Int(c.Cos(i[0], c.Dimension())), nil
			}
			return Int(c.Cos(i[0], i[1])), nil
		},
		OnWeights: genericCos,
	},
	{
		Name: "sin", Kind: Integer, Meaning: "H[i,i]", Indices: takes("sin(i)", 1, upToK),
		Compute:   func(c *Cone, i []int) (Value, error) { return Int(c.Sin(i[0])), nil },
		OnWeights: genericSin,
	},
	{
		Name: "simple", Kind: Bool, Meaning: "whether every subcone of k−1 edges has sine 1",
		Group: CycleGroup, Section: Arctangent, Compute: value(func(c *Cone) Value { return Truth(c.Simple()) }),
		OnWeights: genericSimple,
	},
	{
		Name: "rotation_cos", Kind: List, Meaning: "the cosines of α_{τ^0}, …, α_{τ^(k−1)}, one rotation after another",
		Domain: simpleCones, Cost: rotationsCost, Group: CycleGroup,
		Compute:   value(func(c *Cone) Value { return c.subject.ints(c.cycle().Rotations) }),
		Flat:      func(c *Cone) []exact.Int { return c.cycle().Rotations },
		OnWeights: genericRotationCos,
	},
	{
		Name: "cycle_products", Kind: List, Meaning: "the product of each cosine over the rotations, in [0, n)",
		Domain: simpleCones, Cost: rotationsCost, Group: CycleGroup, Prefix: "cycle_product_",
		Section: Cycles, Label: "cycle products",
		Compute:   value(func(c *Cone) Value { return c.subject.ints(c.cycle().CycleProducts) }),
		Flat:      func(c *Cone) []exact.Int { return c.cycle().CycleProducts },
		OnWeights: genericCycleProducts,
	},
	{
		Name: "special_det", Kind: Integer, Meaning: "the special determinant, in [0, n)",
		Domain: simpleCones, Cost: rotationsCost, Group: CycleGroup, Section: Cycles, Label: "det M mod sine",
		Compute:   value(func(c *Cone) Value { return Int(c.cycle().SpecialDet) }),
		OnWeights: genericSpecialDet,
	},
	{
		Name: "tree_nodes", Kind: Integer, Meaning: "the nodes kept of the best-approximation tree",
		Domain: simpleCones, Cost: treeCost, Group: TreeGroup, Small: true, Section: Trees, Label: "nodes",
		Compute: treeMeasure(func(t *Tree) int { return t.Size }),
	},
	{
		Name: "tree_depth", Kind: Integer, Meaning: "the depth of the last node kept",
		Domain: simpleCones, Cost: treeCost, Group: TreeGroup, Small: true, Section: Trees, Label: "depth",
		Compute: treeMeasure(func(t *Tree) int { return t.Depth }),
	},
	{
		Name: "tree_truncated", Kind: Bool, Meaning: "whether a node was left out",
		Domain: simpleCones, Cost: treeCost, Group: TreeGroup, Section: Trees, Label: "truncated",
		Compute: value(func(c *Cone) Value { return Truth(c.Grow(false).Truncated) }),
	},
	{
		Name: "tree", Kind: TreeKind,
		Meaning: "the nodes, breadth first; each is T_step of node number parent, counting from 0, and the root has −1",
		Domain:  simpleCones, Group: NodesGroup,
		Compute: value(func(c *Cone) Value {
			c.self.tree = c.Grow(true)
			return Value{Kind: TreeKind, more: &c.self}
		}),
	},
	plucker,
	{
		Name: "plucker", Kind: Integer, Meaning: "p_j", Indices: takes("plucker(j)", 1, upToK), Cost: forms(1),
		Compute: func(c *Cone, i []int) (Value, error) {
			all, err := plucker.Of(c, nil, nil)
			return all.Items()[i[0]-1], err
		},
		OnWeights: genericPluckerAt,
	},
	{
		Name: "right_angled", Kind: Bool, Meaning: "whether it is congruent to all its adjacents and transposes",
		Cost: forms(8), Group: "right_angled", Section: Arctangent, Label: "right-angled", Compute: truth((*cone).RightAngled),
	},
	{
		Name: "gorenstein", Kind: Bool, Meaning: "whether an integer linear form is 1 on all its edges",
		Cost: forms(1), Group: "gorenstein", Section: Singularity, Label: "Gorenstein", Compute: truth((*cone).Gorenstein),
	},
	{
		Name: "canonical", Kind: Bool, Meaning: "whether the singularity is canonical, by Reid–Tai",
		Domain: simpleCones, Limit: reidTaiLimit, Cost: boxCost, Group: "reid_tai", Compute: decision((*cone).Canonical),
	},
	{
		Name: "terminal", Kind: Bool, Meaning: "whether the singularity is terminal, by Reid–Tai",
		Domain: simpleCones, Limit: reidTaiLimit, Cost: boxCost, Group: "reid_tai", Compute: decision((*cone).Terminal),
	},
	{
		Name: "lls", Kind: List, Meaning: "the LLS sequence of the sail",
		Domain: planeCones, Cost: euclidCost, Group: "lls",
		Section: Arctangent, Label: "LLS sequence", Compute: integers((*cone).LLS),
	},
	{
		Name: "group", Kind: List, Meaning: "the invariant factors above 1 of the box, each dividing the next",
		Cost: forms(4), Group: "singularity", Section: Singularity, Compute: integers((*cone).Group),
	},
	{
		Name: "gorenstein_index", Kind: Integer, Meaning: "the least r ≥ 1 that makes r times every age whole",
		Cost: forms(1), Group: "singularity",
		Section: Singularity, Label: "Gorenstein index", Compute: integer((*cone).GorensteinIndex),
	},
	{
		Name: "canonical", Kind: Bool, Meaning: "whether every age in the box without 0 is at least 1",
		Limit: ageLimit, Cost: boxCost, Group: "singularity", Section: Singularity, Compute: decision((*cone).Canonical),
	},
	{
		Name: "terminal", Kind: Bool, Meaning: "whether every such age is above 1, so that the simplex 0, v_1, …, v_k is empty",
		Limit: ageLimit, Cost: boxCost, Group: "singularity", Section: Singularity, Compute: decision((*cone).Terminal),
	},
	{
		Name: "mld", Kind: Fraction,
		Meaning: "the minimal log discrepancy: the least age of a lattice point strictly inside the cone",
		Limit:   ageLimit, Cost: boxCost, Group: "singularity", Section: Singularity, Compute: ratio((*cone).MLD),
	},
	{
		Name: "least_age", Kind: Fraction | None, Meaning: "the least age in the box without 0; none for sine 1",
		Limit: ageLimit, Cost: boxCost, Group: "singularity",
		Section: Singularity, Label: "least age", Compute: ratio((*cone).LeastAge),
	},
	{
		Name: "width", Kind: Integer, Meaning: "the lattice width of the simplex 0, v_1, …, v_k",
		Limit: widthLimit, Cost: euclidCost, Group: "width",
		Section: Geometry, Label: "width of 0, v_1, …, v_k", Compute: integer((*cone).Width),
	},
	{
		Name: "symmetries", Kind: Integer, Meaning: "how many of the k! transposes are congruent to the cone",
		Limit: orderLimit, Cost: rotationsCost, Group: "symmetries", Section: Geometry,
		Compute: func(c *Cone, _ []int) (Value, error) {
			count, err := c.Symmetries()
			return Int(count), err
		},
	},
	hilbertBasis,
	{
		Name: "hilbert_size", Kind: Integer, Meaning: "the number of points in the Hilbert basis",
		Limit: pointLimit.abovePlane(), Cost: pointCost, Bound: pointBound, Group: "hilbert_basis",
		Section: Geometry, Label: "its size", Compute: hilbertSize,
	},
	sail,
	ofFaces("sail_areas", "area", "its areas", "the integer area of each face of the sail; an empty triangle has 1", nil),
	ofFaces("sail_distances", "distance", "its distances", "the integer distance of each face from 0", nil),
	ofFaces("sail_vertices", "vertices", "its vertices", "the distinct corners of the faces, sorted", distinctPoints),
	hStar,
	{
		Name: "lattice_points", Kind: Integer, Meaning: "the number of lattice points of the base",
		Domain: gorensteinCones, Limit: hStarLimit, Cost: hStarCost, Bound: latticePointBound, Group: "h_star",
		Section: Base, Label: "lattice points", Compute: ofHStar(latticePoints),
	},
	{
		Name: "interior_points", Kind: Integer, Meaning: "the number of those that are strictly inside it",
		Domain: gorensteinCones, Limit: hStarLimit, Cost: hStarCost, Group: "h_star",
		Section: Base, Label: "interior points", Compute: ofHStar(interiorPoints),
	},
	{
		Name: "reflexive", Kind: Bool, Meaning: "whether the base is reflexive, so that `h_star` reads the same backwards",
		Domain: gorensteinCones, Cost: forms(2), Group: "h_star", Section: Base, Compute: decision((*cone).Reflexive),
	},
	{
		Name: "idp", Kind: Bool,
		Meaning: "whether the base has the integer decomposition property: every point of the Hilbert basis has age 1",
		Domain:  gorensteinCones, Limit: idpLimit, Cost: idpCost, Group: "idp",
		Section: Base, Label: "IDP", Compute: decision((*cone).IDP),
	},
	{
		Name: "base_width", Kind: Integer, Meaning: "the lattice width of the base",
		Domain: gorensteinCones, Limit: baseWidthLimit, Cost: euclidCost, Group: "base_width",
		Section: Base, Label: "width of the base", Compute: baseWidth,
	},
	{
		Name: "edges", Kind: List, Meaning: "the primitive edges, in the coordinates that they were given in", Cost: edgesCost,
		Compute: value(func(c *Cone) Value { return c.subject.points(c.Edges()) }),
	},
	{
		Name: "box", Kind: List, Fields: boxFields,
		Meaning: "the points of the box, sorted by their weights, each with its `point`, `weights` and `age`",
		Limit:   boxLimit, Cost: listedBoxCost, Compute: listBox,
	},
	{
		Name: "subdivide", Kind: List,
		Meaning: "the cones of the star subdivision at a nonzero lattice point of the cone",
		Indices: takes("subdivide(point)", 1, nil), Cost: func(c *Cone) int { return c.Dimension() * inverseCost(c) },
		AtPoint: subdivide,
	},

	{
		Name: "rotate", Kind: ConeKind, Meaning: "α_{τ^j}, for any j", Indices: takes("rotate(j)", 1, nil), Cost: forms(1),
		Compute:   operation(func(c *Cone, i []int) *cone { return c.Rotate(i[0]) }),
		OnWeights: genericRotate,
	},
	{
		Name: "swap", Kind: ConeKind, Meaning: "the transpose α_(i,j)", Indices: takes("swap(i, j)", 2, upToK), Cost: forms(1),
		Compute:   operation(func(c *Cone, i []int) *cone { return c.Swap(i[0], i[1]) }),
		OnWeights: changing(swapWeights),
	},
	{
		Name: "permute", Kind: ConeKind, Meaning: "the transpose with its edges in that order",
		Indices: takesEdges("permute([2, 3, 1])", isPermutation), Cost: forms(1),
		Compute:   operation(func(c *Cone, i []int) *cone { return c.Permute(i...) }),
		OnWeights: changing(permuteWeights),
	},
	{
		Name: "face", Kind: ConeKind, Meaning: "the cone on those edges, in that order",
		Indices: takesEdges("face(i, j, …) or face(list)", isFace), Cost: forms(1),
		Compute: operation(func(c *Cone, i []int) *cone { return c.Face(i...) }),
	},
	{
		Name: "adjacent", Kind: ConeKind, Meaning: "π_i − α", Indices: takes("adjacent(i)", 1, upToK), Cost: forms(1),
		Compute:   operation(func(c *Cone, i []int) *cone { return c.Adjacent(i[0]) }),
		OnWeights: changing(negateWeight),
	},
	{
		Name: "opposite", Kind: ConeKind, Meaning: "the cone at vertex i of the same simplex",
		Indices: takes("opposite(i)", 1, upToK), Cost: forms(1),
		Compute:   operation(func(c *Cone, i []int) *cone { return c.Opposite(i[0]) }),
		OnWeights: changing(moveToVertex),
	},
	{
		Name: "reduce", Kind: ConeKind, Meaning: "E_i; an error where it does not apply",
		Indices: takes("reduce(i)", 1, belowK), Cost: forms(5),
		Compute: partial("reduce", "cos(i) >= 1", (*cone).Reduce),
	},
	{
		Name: "approximate", Kind: ConeKind, Meaning: "the corrected T_i; an error where it does not apply",
		Indices: takes("approximate(i)", 1, belowK), Cost: forms(5),
		Compute: partial("approximate", "cos(i) >= 2", (*cone).Approximate),
	},
	{
		Name: "dual", Kind: ConeKind, Meaning: "the cone whose edge i is 0 on every edge but i, and positive on that",
		Cost: inverseCost, Compute: operation(func(c *Cone, _ []int) *cone { return c.Dual() }),
	},
	{
		Name: "lift", Kind: ConeKind, Meaning: "the Gorenstein cone with k + 1 edges whose base is 0, v_1, …, v_k",
		Cost: forms(2), Compute: operation(func(c *Cone, _ []int) *cone { return c.Lift() }),
	},
}

var plucker = &Entry{
	Name: "plucker", Kind: List, Meaning: "the Plücker coordinates of the tangent",
	Cost: forms(1), Group: "plucker", Section: Coordinates, Label: "Plücker", Compute: integers((*cone).Plucker),
	// Back-substitution in H at most doubles a coordinate for each row, and for a simple cone not at all.
	Bound: func(x Extent) exact.Int {
		if x.AllSimple {
			return x.MaxSine
		}
		return x.MaxSine.Mul(exact.New(1 << (x.Dimension - 2)))
	},
	OnWeights: genericPlucker,
}
