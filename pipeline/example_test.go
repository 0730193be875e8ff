package pipeline_test

import (
	"context"
	"fmt"
	"log"

	"conesweep/pipeline"
)

func ExampleRunAudit() {
	const rowsToRecompute, seed = 10, 1
	audit, err := pipeline.RunAudit(context.Background(), "testdata/v1/parquet", pipeline.Options{Workers: 2}, rowsToRecompute, seed)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(audit.Sound(), audit.Rows, audit.Recomputed)
	// Output: true 31 10
}
