package exact_test

import (
	"fmt"

	"conesweep/exact"
)

func Example() {
	x := exact.New(1 << 62)
	square := x.Mul(x) // too large for a word
	inverse, exists := square.Inverse(exact.New(101))
	fmt.Printf("%d = %#x\n", square, square)
	fmt.Println(square.Mod(exact.New(101)), inverse, exists)
	// Output:
	// 21267647932558653966460912964485513216 = 0x10000000000000000000000000000000
	// 5 81 true
}
