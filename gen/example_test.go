package gen_test

import (
	"context"
	"fmt"
	"log"

	"conesweep/gen"
	"conesweep/hnf"
	"conesweep/internal/config"
)

// The empty tetrahedra of volume 7 are the terminal 3-cones of sine 7, up to simplex.
// Most positions have no cone, and any range of them can be walked alone.
func Example() {
	const text = "generator: {dimension: 3, sine: {min: 7, max: 7}, cones: terminal, up_to: simplex}"
	c, err := config.Parse("empty.yaml", []byte(text), nil)
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	g, err := gen.New(ctx, c)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Positions, "positions")
	err = g.Walk(ctx, 0, g.Positions, func(id int64, edges hnf.Matrix) error {
		fmt.Println(id, edges)
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// 56 positions
	// 9 [[1 0 1] [0 1 1] [0 0 7]]
	// 10 [[1 0 1] [0 1 2] [0 0 7]]
}
