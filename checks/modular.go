package checks

import (
	"context"
	"fmt"

	"github.com/algscan/algscan/checks/internal/cut"
)

var modularCheck = Check{
	Name: "modular",
	Definition: "Whether V is congruence modular. It is unless A² has a Day quadruple: a = (x₀,x₁), b = (x₀,y₁), c = (y₀,x₁) and d = (y₀,y₁) " +
		"with (a,b) ∉ θ(c,d) ∨ ((θ(a,b) ∨ θ(c,d)) ∧ (θ(a,c) ∨ θ(b,d))) in the subalgebra that they generate. " +
		"Only the smallest such quadruples are looked for, and they can be read from the tables.",
	Source: freeseValeriote + ". The reduction to the smallest quadruples is algscan's own and has not been refereed; " +
		"its proof is in checks/internal/cut/day.go.",
	Kind:    KindBool,
	Implied: falseWithoutDifferenceTerm,
	Run: func(ctx context.Context, s *Subject) (Value, error) {
		modular, err := isModular(ctx, s)
		return valueOrNull(Bool(modular), err)
	},
	SecondOpinion: asValue(modularByDefinition, Bool),
	Explain:       explainModular,
}

func isModular(ctx context.Context, s *Subject) (bool, error) {
	if ok, err := mayBeModular(ctx, s); !ok {
		return false, err
	}
	quadruple, err := dayQuadruple.of(ctx, s)
	return quadruple == nil, err
}

// dayQuadruple is a Day quadruple of A², or nil if V is modular.
var dayQuadruple = newFact(func(ctx context.Context, s *Subject) (*cut.DayQuadruple, error) {
	cuts, err := allCuts.of(ctx, s)
	if err != nil {
		return nil, err
	}
	sections, err := strictlySimpleSections.of(ctx, s)
	if err != nil {
		return nil, err
	}
	return cut.FindDayQuadruple(ctx, s.algebra, cuts, sections)
})

func explainModular(ctx context.Context, s *Subject) ([]string, error) {
	q, err := dayQuadruple.of(ctx, s)
	if err != nil {
		return nil, err
	}
	if q == nil {
		return []string{"A² has no Day quadruple, so V is modular."}, nil
	}
	name := s.naming()
	return []string{fmt.Sprintf("V is not modular: a = %s, b = %s, c = %s and d = %s are a Day quadruple. "+
		"In the subalgebra of A² that they generate, (a,b) ∉ θ(c,d) ∨ ((θ(a,b) ∨ θ(c,d)) ∧ (θ(a,c) ∨ θ(b,d))).",
		name.tuple(q.X0, q.X1), name.tuple(q.X0, q.Y1), name.tuple(q.Y0, q.X1), name.tuple(q.Y0, q.Y1))}, nil
}
