package sink_test

import (
	"fmt"
	"log"

	"conesweep/sink"
)

// This reads the first part of a finished dataset.
func ExampleOpen() {
	dataset, err := sink.Open("../pipeline/testdata/v1/parquet")
	if err != nil {
		log.Fatal(err)
	}
	err = dataset.Scan(0, dataset.Manifest.Parts[0], []string{"sine", "hnf"}, func(group *sink.Group) error {
		for row := range 3 {
			fmt.Println(group.Integers("sine")(row).Value, group.List("hnf", row))
		}
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// 1 [1 0 0 0 1 0 0 0 1]
	// 2 [1 0 0 0 1 1 0 0 2]
	// 2 [1 0 1 0 1 0 0 0 2]
}
