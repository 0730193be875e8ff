// Package invariants is the integer trigonometry of rational simplicial cones,
// after Blackman, Dolan and Karpenkov, "Multidimensional integer trigonometry",
// doi:10.46298/cm.10919, with the corrections in docs/errata.md. It also has the
// geometry of those cones. docs/mathematics.md defines every term.
//
// A [Cone] is k ordered, independent integer edges in Z^m, m ≥ k ≥ 2. Make one with
// [New], [FromMatrix], [FromColumn], [Quotient], [AbelianQuotient], [FromVertices] or [Projective]. Indices count
// from 1, as in the paper, and one out of range panics as it does for a slice. A Cone
// is immutable and safe for concurrent use, unless it comes from a Workspace.
//
// Each heading below names the files that hold it.
//
// # The paper (files named paper_)
//
//   - The arctangent is the Hermite form of the matrix whose columns are the primitive edges:
//     [Cone.Arctangent], [Cone.Sin], [Cone.Cos], [Cone.Tan], [Cone.Sine], [Cone.Simple], [Length] and [Volume].
//   - Related cones: [Cone.Permute], [Cone.Swap], [Cone.Rotate], [Cone.Adjacent], [Cone.Opposite] and [Cone.Face].
//     Each builds the new edges and takes their Hermite form; none relies on the identities.
//   - Congruence: [Cone.Congruent], [Cone.CongruentUnordered], [Cone.Least], [Cone.RightAngled] and [Cone.Symmetries].
//   - Coordinates: [Cone.Coordinates], [Cone.CanonicalPoint] and [Cone.Plucker].
//   - Cycle products and the special matrix: [Cone.Rotations] and [Cycle].
//   - The Euclidean algorithm: [Cone.Reduce], [Cone.Approximate], [PrintedRule], [Cone.Tree],
//     [Cone.StrongBestApproximations] and, for k = 2, [Cone.LLS].
//
// Package approx grows the trees, and package plane has angles, sails and polygons in Z².
//
// # Checks (files named check)
//
// A [Check] names one of the identities, which [Cone.Test] and [Cone.Explain] try on a cone.
// The table in check.go has one entry for each.
//
// # Geometry (files named geometry_)
//
//   - The quotient singularity: [Cone.Group], [Cone.Type], [Cone.Weights] and [Cone.GorensteinIndex].
//   - Ages: [Cone.LeastAge], [Cone.MLD], [Cone.Canonical] and [Cone.Terminal].
//   - Lattice points: [Cone.HilbertBasis], Klein's [Cone.Sail] and the lattice [Cone.Width].
//   - The lattice itself: [Cone.Box], [Cone.Dual], [Cone.Subdivide] and [Cone.Lift].
//   - The lattice simplex under a Gorenstein cone: [Cone.Base], [Cone.HStar], [Cone.LatticePoints],
//     [Cone.InteriorPoints], [Cone.Reflexive], [Cone.IDP] and [Cone.BaseWidth].
//
// # Realisation (files named realise_)
//
// [RealiseFaces] finds the least cone with given faces, and [RealiseSimplex] the least simplex
// with given corners. If there is none, they say why in an [UnrealisableError].
//
// # Many cones at speed (files named fast_)
//
// A [Workspace] holds one cone after another without allocating. A [Recorder] runs the default
// checks on 64 cones at once, in a kernel of machine words. These files define nothing: each
// path gives up rather than overflow, and is tested against the plain one.
//
// # Limits
//
// Integers may have any size. What takes time in proportion to the sine, or to k!, has a limit,
// with an error for errors.Is: [ErrTooManyAges], [ErrTooManyPoints], [ErrBoxTooLarge] and [ErrTooManyOrders].
package invariants
