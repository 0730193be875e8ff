package hnf_test

import (
	"fmt"

	"conesweep/exact"
	"conesweep/hnf"
)

func ExampleForm() {
	a, _ := hnf.FromRows(exact.Ints(13, 7, 19), exact.Ints(8, -3, 16), exact.Ints(4, 11, -5))
	fmt.Println(hnf.Form(a))
	fmt.Println(hnf.Det(a))
	// Output:
	// [[1 4 67] [0 5 59] [0 0 107]] <nil>
	// 535 <nil>
}
