package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/algscan/algscan/datasets"
	"github.com/algscan/algscan/internal/reportpath"
	"github.com/algscan/algscan/reports"
)

// galleryExamples is how many counterexamples the HTML and the LaTeX show.
const galleryExamples = 12

type reportFlags struct {
	json, skipped bool
	html, latex   string
}

func newReportCommand() *cobra.Command {
	var f reportFlags
	command := &cobra.Command{
		Use:   "report DIR",
		Short: "Summarize a result folder, and say whether its run is complete",
		Long:  "Prints the counts by verdict. For an unfinished or damaged run it says what is missing, and exits 1.",
		Example: `  algscan report order4
  algscan report order4 --json
  algscan report order4 --html order4.html --latex order4.tex`,
		Args: oneFolder,
		RunE: func(command *cobra.Command, args []string) error {
			for _, name := range []string{"html", "latex"} {
				if flag := command.Flags().Lookup(name); flag.Changed && flag.Value.String() == "" {
					return usagef("--%s needs the name of a file", name)
				}
			}
			return f.run(command.Context(), args[0])
		},
	}
	flags := command.Flags()
	flags.BoolVar(&f.json, "json", false, "print one JSON object")
	flags.StringVar(&f.html, "html", "", "also write a self-contained page to this `file`")
	flags.StringVar(&f.latex, "latex", "", "also write the counts and the first counterexamples to this `file`, for \\input")
	flags.BoolVar(&f.skipped, "skipped", false, "print only the entries that a scan skipped, each with its reason")
	command.MarkFlagsMutuallyExclusive("json", "skipped")
	return command
}

func (f *reportFlags) run(ctx context.Context, dir string) error {
	files := []struct {
		path  string
		write func(context.Context, io.Writer, *datasets.Summary) error
	}{{f.html, reports.WriteSummaryHTML}, {f.latex, reports.WriteSummaryLaTeX}}
	for i, file := range files {
		if file.path != "" {
			if err := reportpath.Check(file.path, files[1-i].path); err != nil {
				return badInput(err)
			}
		}
	}
	examples := 1
	if f.html != "" || f.latex != "" {
		examples = galleryExamples
	}
	folder, summary, err := summarize(ctx, dir, examples)
	if err != nil {
		return err
	}
	for _, file := range files {
		if file.path == "" {
			continue
		}
		if err := writeReport(file.path, func(w io.Writer) error { return file.write(ctx, w, summary) }); err != nil {
			return err
		}
		if reportpath.ConfusesReaders(file.path, dir) {
			screen.note(fmt.Sprintf("warning: pandas cannot read the folder %s while %s is in it; move it, or begin its name with _", dir, file.path))
		}
	}
	switch {
	case f.json:
		err = reports.WriteSummaryJSON(os.Stdout, summary)
	case f.skipped:
		err = listSkipped(folder)
	default:
		err = reports.WriteSummary(os.Stdout, summary, program())
	}
	return exitUnlessComplete(summary.Complete, err)
}

func listSkipped(folder *datasets.Folder) error {
	stdout := bufio.NewWriter(os.Stdout)
	for skipped, err := range folder.Skipped() {
		if err != nil {
			return errors.Join(err, stdout.Flush())
		}
		if err := reports.WriteSkipped(stdout, skipped); err != nil {
			return err
		}
	}
	return stdout.Flush()
}

func summarize(ctx context.Context, dir string, examples int) (*datasets.Folder, *datasets.Summary, error) {
	folder, err := datasets.Open(ctx, dir)
	if err != nil {
		return nil, nil, err
	}
	summary, err := folder.Summary(ctx, examples)
	return folder, summary, err
}

func exitUnlessComplete(complete bool, err error) error {
	if err == nil && !complete {
		return exitError{status: exitFailed}
	}
	return err
}
