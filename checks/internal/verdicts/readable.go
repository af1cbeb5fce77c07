package verdicts

import (
	"context"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/checks/internal/localterm"
	"github.com/algscan/algscan/checks/internal/shortterm"
	"github.com/algscan/algscan/checks/internal/study"
)

// With tables larger than this, a difference term for V also stands as the
// operation of A. A shorter one would cost all the principal commutators.
const maxCellsForOwnOperation = 4096

// ReadableWitnesses has short terms in the place of the composed ones, where a bounded search finds them.
var ReadableWitnesses = study.Fact(func(ctx context.Context, s *study.Subject) (Witnesses, error) {
	var w Witnesses
	if err := ComposeWitnesses(ctx, s, &w); err != nil {
		return w, err
	}
	prefer := func(text *string, t algebra.Term) {
		if short := t.Text(s.Signature()); len(short) < len(*text) {
			*text = short
		}
	}
	if len(w.VarietyTerm) > len("z") {
		d, found, err := shortVarietyTerm(ctx, s)
		if err != nil {
			return Witnesses{}, err
		}
		if found {
			prefer(&w.VarietyTerm, d)
			prefer(&w.DTOpTerm, d)
		}
	}
	cells := 0
	for _, f := range s.Operations {
		cells += len(f.Table)
	}
	if len(w.DTOpTerm) > len("z") && (w.VarietyTerm == "" || cells <= maxCellsForOwnOperation) {
		requirements, err := operationRequirements(ctx, s)
		if err != nil {
			return Witnesses{}, err
		}
		d, found, err := shortTerm(ctx, s, requirements)
		if err != nil {
			return Witnesses{}, err
		}
		if found {
			prefer(&w.DTOpTerm, d)
		}
	}
	return w, nil
})

// shortVarietyTerm looks for a short term that passes the section test, and gives
// it the squaring rounds that it needs.
func shortVarietyTerm(ctx context.Context, s *study.Subject) (algebra.Term, bool, error) {
	sections, err := AbelianSections(ctx, s)
	if err != nil {
		return algebra.Term{}, false, err
	}
	d, found, err := shortTerm(ctx, s, maltsevRequirements(s.Algebra, sections.Affine))
	if found {
		d, err = squareUntilStable(ctx, s.Algebra, d)
	}
	return d, found, err
}

// shortTerm looks for a short term d that meets the requirements and has d(x,x,y) = y on A.
func shortTerm(ctx context.Context, s *study.Subject, requirements []localterm.Requirement) (algebra.Term, bool, error) {
	s.Report("looking for a short term", 0, 0)
	var onValues []shortterm.Requirement
	for _, r := range requirements {
		onValues = append(onValues, shortterm.Requirement{
			At:      [3]int{r.A, r.B, r.B},
			Accepts: r.IsMetBy,
		})
	}
	for a := range s.Size {
		for b := range s.Size {
			onValues = append(onValues, shortterm.Requirement{
				At:      [3]int{a, a, b},
				Accepts: func(value int) bool { return value == b },
			})
		}
	}
	return shortterm.Find(ctx, s.Algebra, onValues)
}
