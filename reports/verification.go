package reports

import (
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"al.essio.dev/pkg/shellescape"
	"github.com/dustin/go-humanize"

	"github.com/algscan/algscan/datasets"
	"github.com/algscan/algscan/internal/wording"
)

// WriteVerification writes what verify found. program is how the user starts algscan.
func WriteVerification(w io.Writer, s *datasets.Summary, v datasets.Verification, program string) error {
	p := &plainPage{}
	p.title(s.Run, s.Plan.Readings)
	checked := "all " + wording.Count(v.Checked, "row", "rows")
	if rows := s.Total().Rows; v.Checked < rows {
		checked = "a sample of " + humanize.Comma(v.Checked) + " of the " + wording.Count(rows, "row", "rows")
	} else if rows == 1 {
		checked = "the one row"
	}
	switch {
	case v.Faulty > 0:
		p.faults(s, v, checked, program)
	case v.Checked == 0:
		p.paragraph("There are no rows to check.")
	default:
		p.paragraph("No fault in %s, in %s with sound checksums. %s", checked, wording.Count(s.Files, "file", "files"), describeChecked(s, v))
	}
	unchecked := p.unchecked(v)
	p.strays(s)
	for _, sentence := range knownFaults(s) {
		p.paragraph("%s", sentence)
	}
	if v.Faulty == 0 || !s.Complete {
		p.paragraph("%s", strings.Join(status(s), " "))
	}
	if !s.Complete {
		p.nextSteps(s, program)
	}
	switch {
	case !s.Complete || v.Faulty > 0:
		p.paragraph("NOT verified.")
	case unchecked > 0:
		p.paragraph("Verified, but for %s not checked.", wording.Count(unchecked, "cell", "cells"))
	default:
		p.paragraph("Verified.")
	}
	return p.writeTo(w)
}

// describeChecked says what the rows were held against.
func describeChecked(s *datasets.Summary, v datasets.Verification) string {
	text := "The witnesses of the verdicts hold."
	if s.Run.NoWitnesses {
		text = "The verdicts were decided again."
	}
	if len(s.Run.Checks) > 0 {
		text += " The optional columns were decided again by the tests of the literature."
	}
	restsOnTheorem := func(c datasets.Count) bool {
		return c.HasTaylorTerm && !c.SDMeet && (c.VarietyHasDT || s.Run.NoWitnesses)
	}
	switch {
	case v.CrossChecked:
		text += " The paper's two methods give the same verdicts."
	case slices.ContainsFunc(s.Counts, restsOnTheorem):
		text += " A difference term for a variety that is not SD(∧) rests on a theorem that has not been refereed; " +
			"--cross-check decides the rows again by the paper's methods."
	}
	return text
}

// faults names the faulty rows, and says how to make their files again.
func (p *plainPage) faults(s *datasets.Summary, v datasets.Verification, checked, program string) {
	which := ":"
	if int64(len(v.Faults)) < v.Faulty {
		which = ". The first " + humanize.Comma(int64(len(v.Faults))) + ":"
	}
	p.paragraph("Found %s in %s%s", wording.Count(v.Faulty, "fault", "faults"), checked, which)
	p.display(v.Faults)
	lines := []string{"To make those rows again, remove their files and resume the run:"}
	for _, name := range v.FaultyFiles {
		lines = append(lines, "  rm "+shellescape.Quote(filepath.Join(s.Dir, name)))
	}
	p.block("", append(lines, "  "+program+" "+shellescape.QuoteCommand(s.Run.Arguments(s.Dir))), false)
}

// unchecked lists the cells that were not checked, and returns their number.
func (p *plainPage) unchecked(v datasets.Verification) (cells int64) {
	var rows [][]string
	for _, column := range slices.Sorted(maps.Keys(v.Unchecked)) {
		rows = append(rows, []string{column, wording.Count(v.Unchecked[column], "row", "rows")})
		cells += v.Unchecked[column]
	}
	if cells > 0 {
		p.paragraph("These cells were not checked, being too large for the second opinion or having none:")
		p.columns(rows)
	}
	return cells
}
