// Package gen says which cones a sweep covers. Every cone has a position, and any
// range of positions is produced directly, so that workers and shards make their
// own cones. The order and the random draws are the same in every release.
//
// Throughout, k is the number of edges and n is the sine. A form is the k×k Hermite
// form H of a cone, whose columns are its edges. In machine words it is kept row by
// row, and forms are compared in that order. Its pivots are the entries on its diagonal.
//
// Each kind of generator has an entry in internal/config, and its code here:
//
//	enumerate   enumerate.go, which shares out the positions among the sines that sines.go chooses
//	sample      sample.go, with the random numbers of random.go
//	matrices    matrices.go, likewise
//	family      family.go and odometer.go
//	file        file.go
//
// Within one sine, an enumeration lists the simple cones (simple.go), lists all cones
// (all.go), or searches all forms (search.go) for the Gorenstein ones (search_gorenstein.go)
// or the canonical or terminal ones (search_ages.go). To give one cone of each class it
// keeps the least form (least.go), and the search first tries a cheaper test (weights.go).
package gen
