package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/algscan/algscan/pipeline"
	"github.com/algscan/algscan/reports"
)

func newCensusCommand() *cobra.Command {
	var (
		f             spaceFlags
		options       pipeline.Options
		asJSON, force bool
	)
	command := &cobra.Command{
		Use:   "census --size N",
		Short: "Count a space by verdict without storing it",
		Long: `Counts a space by verdict, in isomorphism classes and in labelled tables. In a large
space without laws, the algebras with no Taylor term and the SD(∧) ones are counted by
their sections and Burnside's lemma, and only the rest are listed and checked.`,
		Example: `  algscan census --size 4
  algscan census --size 5 --json
  algscan census --size 7 --law associative`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if err := requirePositive(command, "jobs"); err != nil {
				return err
			}
			space, err := f.space()
			if err != nil {
				return err
			}
			job, err := pipeline.Census(command.Context(), space)
			if err == nil && !force {
				err = job.CheckSize()
			}
			if err != nil {
				return badInput(err)
			}
			census, err := job.Run(command.Context(), options)
			screen.clear()
			if err != nil {
				return err
			}
			if asJSON {
				return reports.WriteCensusJSON(os.Stdout, census)
			}
			return reports.WriteCensus(os.Stdout, census)
		},
	}
	f.register(command)
	command.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	registerJobs(command, &options)
	command.Flags().BoolVar(&force, "force", false, "count a space even if that takes very long")
	return command
}
