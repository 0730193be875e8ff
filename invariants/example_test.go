package invariants_test

import (
	"errors"
	"fmt"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/invariants"
	"conesweep/invariants/approx"
)

func ExampleNew() {
	cone, err := invariants.New(exact.Ints(13, 8, 4), exact.Ints(7, -3, 11), exact.Ints(19, 16, -5))
	if err != nil {
		panic(err)
	}
	fmt.Println(cone.Arctangent(), cone.Sine(), cone.Simple(), cone.Plucker())
	// Output: [[1 4 67] [0 5 59] [0 0 107]] 535 false [-99 -59 5]
}

func ExampleCone_Explain() {
	cone, _ := invariants.Quotient(exact.New(7), exact.Ints(1, 2, 3)...)
	fmt.Println(cone)
	fmt.Println(cone.Explain(invariants.CheckCycleProduct))
	// Output:
	// (2, 4; 7)
	// held [τ: 2·5·2 ≡ -1, 4·4·3 ≡ -1]
}

func ExampleCone_Tree() {
	cone, _ := invariants.New(exact.Ints(1, 0), exact.Ints(30, 43))
	tree, _ := cone.Tree(approx.Options{})
	for _, node := range tree.Nodes {
		fmt.Println(node.Depth, node.Column)
	}
	// Output:
	// 0 (30; 43)
	// 1 (7; 10)
	// 2 (2; 3)
	// 3 (0; 1)
}

func ExampleRecorder() {
	recorder, _ := invariants.NewRecorder(invariants.Options{Cycles: true, Checks: []invariants.Check{invariants.CheckSpecialDet}})
	record, _ := recorder.Record(hnf.Matrix{Rows: 3, Cols: 3, Entries: exact.Ints(1, 0, 30, 0, 1, 7, 0, 0, 101)})
	fmt.Println(record.CycleProducts, record.SpecialDet, record.Checks[0])
	// Output: [100 100] 99 held
}

func ExampleCone_HilbertBasis() {
	cone, _ := invariants.Quotient(exact.New(3), exact.Ints(1, 1, 1)...)
	fmt.Println(cone.HilbertBasis())

	large, _ := invariants.Quotient(exact.New(invariants.MaxHilbertSine+1), exact.Ints(1, 1, 1)...)
	_, err := large.HilbertBasis()
	fmt.Println(errors.Is(err, invariants.ErrTooManyPoints))
	// Output:
	// [[0 1 0] [1 0 0] [1 1 1] [2 2 3]] <nil>
	// true
}

func ExampleWorkspace() {
	var space invariants.Workspace
	for a := range int64(3) {
		space.Load(hnf.Matrix{Rows: 2, Cols: 2, Entries: exact.Ints(1, a+1, 0, 7)})
		cone, _ := space.Cone() // valid until the next Load
		fmt.Println(cone, cone.Swap(1, 2), cone.LLS())
	}
	// Output:
	// (1; 7) (1; 7) [7]
	// (2; 7) (4; 7) [3 1 1]
	// (3; 7) (5; 7) [2 2 1]
}
