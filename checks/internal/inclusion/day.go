package inclusion

import (
	"context"

	"github.com/algscan/algscan/algebra"
)

// A DayQuadruple is a = (X0,X1), b = (X0,Y1), c = (Y0,X1) and d = (Y0,Y1) such that,
// in the subalgebra of A² that they generate,
//
//	(a,b) ∉ θ(c,d) ∨ ((θ(a,b) ∨ θ(c,d)) ∧ (θ(a,c) ∨ θ(b,d))).
//
// V is congruence modular exactly when there is none (Freese and Valeriote, On the
// complexity of some Maltsev conditions, 2009).
type DayQuadruple struct{ X0, X1, Y0, Y1 int }

// FindDayQuadruple returns a Day quadruple, or nil, from the inclusions and the
// strictly simple sections of A. There is one exactly when some inclusion C < B absorbs
// at every position on which the operations of some such section Q depend.
func FindDayQuadruple(ctx context.Context, a *algebra.Algebra, inclusions []Inclusion, sections []algebra.Section) (*DayQuadruple, error) {
	essential := make([]Positions, len(a.Operations))
	for _, section := range sections {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for op, f := range section.Quotient.Operations {
			essential[op] = essentialPositions(f, section.Quotient.Size)
		}
		for _, c := range inclusions {
			absorbs := true
			for op, positions := range essential {
				absorbs = absorbs && positions&^c.absorbs(a, op) == 0
			}
			if absorbs {
				return &DayQuadruple{X0: c.Outside[0], Y0: c.Inside[0], X1: section.Blocks[0][0], Y1: section.Blocks[1][0]}, nil
			}
		}
	}
	return nil, nil
}

// essentialPositions returns the positions on which f depends.
func essentialPositions(f algebra.Operation, size int) Positions {
	var positions Positions
	for i, stride := 0, 1; i < f.Arity; i, stride = i+1, stride*size {
		for cell, value := range f.Table {
			if cell/stride%size > 0 && value != f.Table[cell-stride] {
				positions |= 1 << i
				break
			}
		}
	}
	return positions
}
