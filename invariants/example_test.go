package invariants_test

import (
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
