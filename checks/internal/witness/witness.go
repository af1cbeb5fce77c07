// Package witness checks terms and obstructions, without trusting the code that found them.
package witness

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/checks/internal/localterm"
	"github.com/algscan/algscan/checks/internal/study"
	"github.com/algscan/algscan/checks/internal/verdicts"
)

// DecideAgain returns an error unless local terms give these verdicts.
func DecideAgain(ctx context.Context, s *study.Subject, v verdicts.Verdicts) error {
	want, err := verdicts.ByLocalTerms(ctx, s)
	if err == nil && want != v {
		return fmt.Errorf("the verdicts are %+v, but should be %+v", v, want)
	}
	return err
}

// Check returns an error unless the witnesses prove the verdicts.
func Check(ctx context.Context, s *study.Subject, v verdicts.Verdicts, w verdicts.Witnesses) error {
	a := s.Algebra
	sections, err := verdicts.AbelianSections(ctx, s)
	switch {
	case err != nil:
		return err
	case v.HasTaylorTerm != sections.HasTaylorTerm():
		return fmt.Errorf("has_taylor_term should be %t", !v.HasTaylorTerm)
	case v.SDMeet != sections.SDMeet():
		return fmt.Errorf("sd_meet should be %t", !v.SDMeet)
	case v.HasDTOp != (w.DTOpTerm != "") || v.HasDTOp == w.DTOpObstruction.Exists():
		return fmt.Errorf("has_dt_op is %t, which its witnesses do not show", v.HasDTOp)
	case v.VarietyHasDT != (w.VarietyTerm != "") || v.VarietyHasDT == w.VarietyObstruction.Exists():
		return fmt.Errorf("variety_has_dt is %t, which its witnesses do not show", v.VarietyHasDT)
	}
	column := "variety_term"
	if v.VarietyHasDT {
		err = verifyVarietyTerm(a, sections, w.VarietyTerm)
	} else {
		column, err = "variety_obstruction", verifyVarietyObstruction(ctx, a, w.VarietyObstruction)
	}
	switch {
	case err != nil:
	case v.HasDTOp:
		column, err = "dt_op_term", DTOpTerm(ctx, a, w.DTOpTerm)
	default:
		column, err = "dt_op_obstruction", verifyDTOpObstruction(ctx, a, w.DTOpObstruction)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", column, err)
	}
	return nil
}

// parseWithRightIdentity reads a term d, and checks that d(x,x,y) = y.
func parseWithRightIdentity(a *algebra.Algebra, text string) (algebra.Term, error) {
	d, err := algebra.ParseTerm(text, a.Signature())
	if err != nil {
		return d, err
	}
	for p := range a.Size {
		for q := range a.Size {
			if value := d.Evaluate(a, p, p, q); value != q {
				return d, fmt.Errorf("d(%d,%d,%d) = %d, not %d", p, p, q, value, q)
			}
		}
	}
	return d, nil
}

// DTOpTerm checks d(p,p,q) = q and d(p,q,q) [θ,θ] p, where θ = θ(p,q).
func DTOpTerm(ctx context.Context, a *algebra.Algebra, text string) error {
	d, err := parseWithRightIdentity(a, text)
	if err != nil {
		return err
	}
	var thetas, commutators []algebra.Partition
	for p := range a.Size {
		for q := range p {
			forward, backward := d.Evaluate(a, p, q, q), d.Evaluate(a, q, p, p)
			if forward == p && backward == q {
				continue
			}
			theta := a.Cg(p, q)
			i := slices.IndexFunc(thetas, theta.Equal)
			if i < 0 {
				commutator, err := a.Commutator(ctx, theta, theta)
				if err != nil {
					return err
				}
				i, thetas, commutators = len(thetas), append(thetas, theta), append(commutators, commutator)
			}
			if delta := commutators[i]; !delta.Related(forward, p) || !delta.Related(backward, q) {
				return fmt.Errorf("d(%d,%d,%d) = %d and d(%d,%d,%d) = %d, but [θ,θ] = %s for θ = θ(%d,%d)",
					p, q, q, forward, q, p, p, backward, delta, q, p)
			}
		}
	}
	return nil
}

// verifyVarietyTerm checks the three facts that make d a difference term for V:
// d(x,x,y) = y; d is Maltsev on each strictly simple abelian section; and each map
// y ↦ d(x,y,y) permutes its image.
func verifyVarietyTerm(a *algebra.Algebra, sections verdicts.Abelian, text string) error {
	d, err := parseWithRightIdentity(a, text)
	if err != nil {
		return err
	}
	if sections.Set != nil {
		return fmt.Errorf("no term is Maltsev on the section %s, which is a set", sections.Set.Blocks)
	}
	for _, section := range sections.Affine {
		for p := range section.Quotient.Size {
			for q := range section.Quotient.Size {
				if d.Evaluate(section.Quotient, p, q, q) != p {
					return fmt.Errorf("the term is not Maltsev on the abelian section %s", section.Blocks)
				}
			}
		}
	}
	if !verdicts.PermutesImages(a, d) {
		return errors.New("some map y ↦ d(x,y,y) does not permute its image")
	}
	return nil
}

// verifyNoLocalTerm checks that δ is a congruence on a subalgebra that holds a and
// b, and that the four elements have no local term modulo δ.
func verifyNoLocalTerm(ctx context.Context, a *algebra.Algebra, o localterm.Obstruction) (*localterm.Congruence, error) {
	if min(o.A, o.B, o.APrime, o.BPrime) < 0 || max(o.A, o.B, o.APrime, o.BPrime) >= a.Size {
		return nil, fmt.Errorf("%d, %d, %d, %d are not all elements", o.A, o.B, o.APrime, o.BPrime)
	}
	blocks, err := algebra.ParseBlocks(o.Delta, a.Size)
	if err != nil {
		return nil, err
	}
	section, ok := a.Section(blocks)
	delta := localterm.KernelOf(a, section)
	if !ok || delta.Block[o.A] < 0 || delta.Block[o.B] < 0 {
		return nil, fmt.Errorf("%s is not a congruence on a subalgebra that holds %d and %d", o.Delta, o.A, o.B)
	}
	local, err := localterm.Find(ctx, a, localterm.Requirement{A: o.A, B: o.B, Delta: delta}, o.APrime, o.BPrime)
	if err == nil && local.HasTerm() {
		err = fmt.Errorf("%s is a local term for %d, %d, %d, %d", local.Term.Text(a.Signature()), o.A, o.B, o.APrime, o.BPrime)
	}
	return delta, err
}

func verifyDTOpObstruction(ctx context.Context, a *algebra.Algebra, o localterm.Obstruction) error {
	delta, err := verifyNoLocalTerm(ctx, a, o)
	if err != nil {
		return err
	}
	theta := a.Cg(o.A, o.B)
	commutator, err := a.Commutator(ctx, theta, theta)
	if err != nil {
		return err
	}
	if slices.Contains(delta.Block, -1) || !commutator.Leq(algebra.Kernel(a.Size, func(e int) int { return delta.Block[e] })) {
		return fmt.Errorf("%s is not a congruence of A above [θ,θ] = %s", o.Delta, commutator)
	}
	return nil
}

// A difference term for V would be Maltsev on an abelian section.
func verifyVarietyObstruction(ctx context.Context, a *algebra.Algebra, o localterm.Obstruction) error {
	delta, err := verifyNoLocalTerm(ctx, a, o)
	if err != nil {
		return err
	}
	abelian, err := delta.Quotient.IsAbelian(ctx)
	if err == nil && !abelian {
		err = fmt.Errorf("the section %s is not abelian", o.Delta)
	}
	return err
}
