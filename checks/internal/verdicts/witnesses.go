// Package verdicts answers the four main questions about an algebra, by each method, and
// finds the witnesses of the answers.
package verdicts

import (
	"context"
	"fmt"

	"github.com/algscan/algscan/checks/internal/kernel"
	"github.com/algscan/algscan/checks/internal/localterm"
	"github.com/algscan/algscan/checks/internal/study"
	"github.com/algscan/algscan/internal/patterns"
)

// Verdicts has the fields of checks.Verdicts.
type Verdicts struct{ HasTaylorTerm, SDMeet, HasDTOp, VarietyHasDT bool }

// Witnesses has the fields of checks.Witnesses.
type Witnesses struct {
	DTOpTerm, VarietyTerm               string
	DTOpObstruction, VarietyObstruction localterm.Obstruction
}

// ofVariety gives the verdicts, but for HasDTOp where V has no difference term.
func ofVariety(o patterns.Oracle) Verdicts {
	switch {
	case !patterns.HasTaylorTerm(o):
		return Verdicts{}
	case !patterns.HasDifferenceTerm(o):
		return Verdicts{HasTaylorTerm: true}
	default:
		return Verdicts{HasTaylorTerm: true, SDMeet: patterns.IsSDMeet(o), HasDTOp: true, VarietyHasDT: true}
	}
}

// BySections is the default method: the absorption test for V, and local terms for A where
// that fails.
func BySections(ctx context.Context, s *study.Subject) (Verdicts, error) {
	o, err := decided(ctx, s)
	if err != nil {
		return Verdicts{}, err
	}
	return o.verdicts, nil
}

// decided returns the oracle, with the verdicts.
func decided(ctx context.Context, s *study.Subject) (*oracle, error) {
	o, err := oracleOf(s)
	if err != nil || o.decided {
		return o, err
	}
	o.ctx, o.err = ctx, nil
	o.verdicts = ofVariety(o)
	switch {
	case o.err != nil:
		return nil, o.err
	case o.verdicts.VarietyHasDT:
	case o.isSmall && !o.verdicts.HasTaylorTerm && o.kernel.HasSetCover():
		// The obstruction is found only if it is asked for.
		o.verdicts.HasDTOp, o.operation = false, kernel.Operation{}
	case o.isSmall:
		o.kernel.DecideOperation(&o.operation)
		o.verdicts.HasDTOp = !o.operation.Obstruction.Exists()
	default:
		operation, err := differenceTermOperation(ctx, s)
		if err != nil {
			return nil, err
		}
		o.verdicts.HasDTOp = operation.HasTerm()
	}
	o.decided = true
	return o, nil
}

// ComposeWitnesses fills empty witnesses with a term for each yes and an obstruction for each no.
func ComposeWitnesses(ctx context.Context, s *study.Subject, w *Witnesses) error {
	o, err := decided(ctx, s)
	if err != nil {
		return err
	}
	v := o.verdicts
	if v.SDMeet {
		w.DTOpTerm, w.VarietyTerm = "z", "z"
		return nil
	}
	if o.isSmall && !v.VarietyHasDT {
		o.kernel.FindVarietyObstruction(&w.VarietyObstruction)
	}
	if w.VarietyObstruction.Delta == "" {
		err = witnessVariety(ctx, s, w)
	}
	switch {
	case err != nil:
	case v.VarietyHasDT:
		w.DTOpTerm = w.VarietyTerm
	case o.isSmall && o.operation.ZServes:
		w.DTOpTerm = "z"
	case o.isSmall && !v.HasDTOp && isGroupoid(s.Algebra):
		if !o.operation.Obstruction.Exists() {
			o.kernel.DecideOperation(&o.operation)
		}
		w.DTOpObstruction = o.operation.Obstruction
	default:
		err = witnessOperation(ctx, s, w)
	}
	if err == nil && (v.HasDTOp != (w.DTOpTerm != "") || v.VarietyHasDT != (w.VarietyTerm != "")) {
		return fmt.Errorf("the witnesses of %s contradict its verdicts %+v", s.Algebra, v)
	}
	return err
}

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
