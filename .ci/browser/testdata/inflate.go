// Inflate writes the page of a result folder with counts that a real run would take days
// to reach. It is built in algscan's module. Usage: inflate FOLDER PAGE
package main

import (
	"bytes"
	"context"
	"log"
	"os"

	"github.com/algscan/algscan/datasets"
	"github.com/algscan/algscan/reports"
)

func main() {
	ctx := context.Background()
	folder, err := datasets.Open(ctx, os.Args[1])
	check(err)
	summary, err := folder.Summary(ctx, 12)
	check(err)
	for i := range summary.Counts {
		summary.Counts[i].Classes *= 1e6
		summary.Counts[i].Labelled *= 1e8
	}
	var page bytes.Buffer
	check(reports.WriteSummaryHTML(ctx, &page, summary))
	check(os.WriteFile(os.Args[2], page.Bytes(), 0o666))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
