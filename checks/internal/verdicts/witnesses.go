// Package verdicts answers the four main questions about an algebra, by each method, and
// finds the witnesses of the answers.
package verdicts

import (
	"context"
	"fmt"

	"github.com/algscan/algscan/checks/internal/kernel"
	"github.com/algscan/algscan/checks/internal/localterm"
	"github.com/algscan/algscan/checks/internal/study"
)

// Verdicts has the fields of checks.Verdicts.
type Verdicts struct{ HasTaylorTerm, SDMeet, HasDTOp, VarietyHasDT bool }

// Witnesses has the fields of checks.Witnesses.
type Witnesses struct {
	DTOpTerm, VarietyTerm               string
	DTOpObstruction, VarietyObstruction localterm.Obstruction
}

var kernelOf = study.Buffer[kernel.Kernel]()

var kernelAnswer = study.Fact(func(_ context.Context, s *study.Subject) (*kernel.Answer, error) {
	return kernelOf(s).Decide(s.Algebra), nil
})

// BySections is the default method. Small groupoids go to the kernel.
func BySections(ctx context.Context, s *study.Subject) (Verdicts, error) {
	if err := s.Validate(); err != nil {
		return Verdicts{}, err
	}
	if !kernel.Handles(s.Algebra) {
		return ByLocalTerms(ctx, s)
	}
	answer, err := kernelAnswer(ctx, s)
	return Verdicts{
		HasTaylorTerm: answer.HasTaylorTerm,
		SDMeet:        answer.SDMeet,
		HasDTOp:       answer.DTOpObstruction.Delta == "",
		VarietyHasDT:  answer.VarietyObstruction.Delta == "",
	}, err
}

// ComposedWitnesses returns a term for each yes and an obstruction for each no.
var ComposedWitnesses = study.Fact(func(ctx context.Context, s *study.Subject) (w Witnesses, err error) {
	v, err := BySections(ctx, s)
	if err != nil {
		return w, err
	}
	if kernel.Handles(s.Algebra) {
		answer, _ := kernelAnswer(ctx, s)
		w.DTOpObstruction = localterm.Obstruction(answer.DTOpObstruction)
		w.VarietyObstruction = localterm.Obstruction(answer.VarietyObstruction)
		if answer.ZIsDTOp {
			w.DTOpTerm = "z"
		}
		if answer.SDMeet {
			w.VarietyTerm = "z"
		}
	}
	if w.VarietyTerm == "" && !w.VarietyObstruction.Exists() {
		if err := witnessVariety(ctx, s, &w); err != nil {
			return w, err
		}
	}
	if w.DTOpTerm == "" && v.VarietyHasDT {
		w.DTOpTerm = w.VarietyTerm
	}
	if w.DTOpTerm == "" && !w.DTOpObstruction.Exists() {
		if err := witnessOperation(ctx, s, &w); err != nil {
			return w, err
		}
	}
	if v.HasDTOp == w.DTOpObstruction.Exists() || v.VarietyHasDT == w.VarietyObstruction.Exists() {
		return w, fmt.Errorf("the witnesses of %s contradict its verdicts %+v", s.Algebra, v)
	}
	return w, nil
})

func witnessVariety(ctx context.Context, s *study.Subject, w *Witnesses) error {
	variety, err := sectionTest(ctx, s)
	w.VarietyObstruction = variety.Obstruction
	if err != nil || !variety.HasTerm() {
		return err
	}
	term, err := squareUntilStable(ctx, s.Algebra, variety.Term)
	if err == nil {
		w.VarietyTerm = term.Text(s.Signature())
	}
	return err
}

func witnessOperation(ctx context.Context, s *study.Subject, w *Witnesses) error {
	operation, err := differenceTermOperation(ctx, s)
	w.DTOpObstruction = operation.Obstruction
	if err == nil && operation.HasTerm() {
		w.DTOpTerm = operation.Term.Text(s.Signature())
	}
	return err
}
