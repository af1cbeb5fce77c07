package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/algscan/algscan/checks"
	"github.com/algscan/algscan/datasets"
	"github.com/algscan/algscan/enumerate"
)

// fillStore writes a result folder of two parts without the pipeline.
func fillStore(ctx context.Context) {
	const dir = "store"
	run := datasets.Run{Size: 3, Signature: "2", Where: "has_taylor_term", Method: checks.Sections}
	plan := datasets.Plan{Bounds: []string{enumerate.Start, "0011", enumerate.End}}
	fmt.Println("begun", must(datasets.Begun(dir, run)), run.Arguments(dir))
	store := must(datasets.Create(ctx, dir, run, plan, func(string) {}))
	_, err := datasets.Begun(dir, datasets.Run{Size: 4, Signature: "2", Method: checks.Sections})
	fmt.Println("begun", must(datasets.Begun(dir, run)), errors.Is(err, datasets.ErrWrongFolder))

	filter := must(datasets.ParseFilter(run.Where, run))
	writer := store.NewWriter()
	for part := range store.Plan.Parts() {
		fmt.Println("missing", must(datasets.Open(ctx, dir)).MissingParts())
		claim := must(store.Claim(ctx, part))
		for _, gap := range claim.Gaps {
			fmt.Printf("gap %d from %q to %q\n", gap.Part, gap.From, gap.To)
			fillGap(ctx, writer, gap, filter)
		}
		writer.Abandon()
		claim.Release(true)
		state := must(store.Survey(part))
		fmt.Println("surveyed", state.Finished, len(state.Gaps), state.Tally.Examined, state.Tally.Total().Rows)
	}
	printFolder(ctx, dir)
}

func fillGap(ctx context.Context, writer *datasets.Writer, gap datasets.Gap, filter *datasets.Filter) {
	walker := must(enumerate.NewSearch(enumerate.Space{Size: 3}, enumerate.Skip{})).NewWalker()
	writer.Begin(gap)
	end := walker.Walk(gap.From, gap.To, nil, func(leaf *enumerate.Leaf) bool {
		subject := checks.NewSubject(leaf.Algebra)
		row := datasets.Row{
			Table: []byte(leaf.Algebra.String()), Size: 3, Signature: "2", Automorphisms: leaf.Automorphisms,
			Verdicts: must(subject.Verdicts(ctx)), Witnesses: must(subject.Witnesses(ctx)),
		}
		if filter.Keeps(&row) {
			check(writer.Append(&row, 1, int64(6/leaf.Automorphisms)))
		} else {
			writer.Pass()
		}
		return true
	})
	check(writer.Save(end))
}

func printFolder(ctx context.Context, dir string) {
	folder := must(datasets.Open(ctx, dir))
	total := must(folder.Summary(ctx, 1)).Total()
	fmt.Println("folder", folder.Complete(), total.Rows, total.Classes, total.Labelled)
	for row, err := range folder.Rows(ctx, datasets.Query{}) {
		check(err)
		printRow(folder.Run, row)
	}
}

func printRow(run datasets.Run, row *datasets.Row) {
	for _, column := range run.Columns() {
		fmt.Printf("%s=%v ", column.Name, column.Value(row).Any())
	}
	fmt.Println()
}
