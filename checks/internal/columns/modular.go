package columns

import (
	"context"
	"fmt"

	"github.com/algscan/algscan/checks/internal/inclusion"
	"github.com/algscan/algscan/checks/internal/study"
	"github.com/algscan/algscan/checks/internal/verdicts"
)

// Modular is the column modular.
var Modular = Column[bool]{
	Name: "modular",
	Definition: "Whether V is congruence modular. It is unless A² has a Day quadruple: a = (x₀,x₁), b = (x₀,y₁), c = (y₀,x₁) and d = (y₀,y₁) " +
		"with (a,b) ∉ θ(c,d) ∨ ((θ(a,b) ∨ θ(c,d)) ∧ (θ(a,c) ∨ θ(b,d))) in the subalgebra that they generate. " +
		"Only the smallest such quadruples are looked for, and they can be read from the tables.",
	Source: freeseValeriote + ". The reduction to the smallest quadruples is algscan's own and has not been refereed; " +
		"its proof is in docs/conditions.md.",
	Implied:       falseWithoutDifferenceTerm,
	Run:           isModular,
	SecondOpinion: modularByDefinition,
	Explain:       explainModular,
}

func isModular(ctx context.Context, s *study.Subject) (bool, error) {
	if ok, err := mayBeModular(ctx, s); !ok {
		return false, err
	}
	quadruple, err := dayQuadruple(ctx, s)
	return quadruple == nil, err
}

// dayQuadruple is a Day quadruple of A², or nil if V is modular.
var dayQuadruple = study.Fact(func(ctx context.Context, s *study.Subject) (*inclusion.DayQuadruple, error) {
	inclusions, err := allInclusions(ctx, s)
	if err != nil {
		return nil, err
	}
	sections, err := verdicts.StrictlySimpleSections(ctx, s)
	if err != nil {
		return nil, err
	}
	return inclusion.FindDayQuadruple(ctx, s.Algebra, inclusions, sections)
})

func explainModular(ctx context.Context, s *study.Subject) ([]string, error) {
	q, err := dayQuadruple(ctx, s)
	if err != nil {
		return nil, err
	}
	if q == nil {
		return []string{"A² has no Day quadruple, so V is modular."}, nil
	}
	name := s.Elements()
	return []string{fmt.Sprintf("V is not modular: a = %s, b = %s, c = %s and d = %s are a Day quadruple. "+
		"In the subalgebra of A² that they generate, (a,b) ∉ θ(c,d) ∨ ((θ(a,b) ∨ θ(c,d)) ∧ (θ(a,c) ∨ θ(b,d))).",
		name.Tuple(q.X0, q.X1), name.Tuple(q.X0, q.Y1), name.Tuple(q.Y0, q.X1), name.Tuple(q.Y0, q.Y1))}, nil
}
