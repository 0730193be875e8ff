package approx_test

import (
	"fmt"

	"conesweep/exact"
	"conesweep/invariants/approx"
)

func ExampleGrower() {
	root := approx.Column{Sine: exact.New(43), Cosines: exact.Ints(30)}
	for _, node := range approx.NewGrower(approx.Options{}).Grow(root).Nodes {
		fmt.Println(node.Depth, node.Column)
	}
	// Output:
	// 0 (30; 43)
	// 1 (7; 10)
	// 2 (2; 3)
	// 3 (0; 1)
}
