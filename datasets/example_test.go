package datasets_test

import (
	"context"
	"fmt"
	"log"

	"github.com/algscan/algscan/datasets"
)

// The folder has the commutative groupoids of order 4 that are not SD(∧).
const folderPath = "../pipeline/testdata/format1"

func ExampleFolder_Rows() {
	ctx := context.Background()
	folder, err := datasets.Open(ctx, folderPath)
	if err != nil {
		log.Fatal(err)
	}
	filter, err := datasets.ParseFilter("counterexample and table < '0002'", folder.Run)
	if err != nil {
		log.Fatal(err)
	}
	for row, err := range folder.Rows(ctx, datasets.Query{Filter: filter}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s has d(x,y,z) = %s\n", row.Table, row.DTOpTerm)
		break
	}
	// Output:
	// 0001/0132/0321/1213 has d(x,y,z) = z
}

func ExampleFolder_Summary() {
	ctx := context.Background()
	folder, err := datasets.Open(ctx, folderPath)
	if err != nil {
		log.Fatal(err)
	}
	summary, err := folder.Summary(ctx, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(summary.Complete, summary.Total().Classes, summary.Counterexamples().Classes)
	// Output:
	// true 16 10
}
