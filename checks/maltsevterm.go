package checks

import (
	"context"
	"fmt"

	"github.com/algscan/algscan/checks/internal/cut"
	"github.com/algscan/algscan/checks/internal/definitions"
)

var maltsevTermCheck = Check{
	Name: "has_maltsev_term",
	Definition: "Whether some term has p(x,y,y) = x and p(x,x,y) = y; equivalently, whether V is congruence permutable. " +
		"There is one exactly when (a,b′) ∈ Sg{(a,a′), (b,a′), (b,b′)} for all a, b, a′ and b′. " +
		"A smallest failure is a subuniverse (C × B′) ∪ (B × C′) of A² with C ⊊ B and C′ ⊊ B′, which can be read from the tables.",
	Source:  freeseValeriote + ", Theorem 5.1. " + crossReduction,
	Kind:    KindBool,
	Implied: falseWithoutDifferenceTerm,
	Run: func(ctx context.Context, s *Subject) (Value, error) {
		if ok, err := mayBeModular(ctx, s); !ok {
			return valueOrNull(Bool(false), err)
		}
		cross, err := crossAgainstMaltsev.of(ctx, s)
		return valueOrNull(Bool(cross == nil), err)
	},
	SecondOpinion: asValue(byDefinition(definitions.HasMaltsevTerm), Bool),
	Explain:       explainMaltsevTerm,
}

const crossReduction = "The test on the tables is proved in checks/internal/cut/cross.go; that proof has not been refereed."

// crossAgainstMaltsev is nil if V has a Maltsev term: a cube term of dimension 2.
var crossAgainstMaltsev = newFact(func(ctx context.Context, s *Subject) ([]cut.Cut, error) {
	return compatibleCross(ctx, s, 2)
})

func explainMaltsevTerm(ctx context.Context, s *Subject) ([]string, error) {
	cross, err := crossAgainstMaltsev.of(ctx, s)
	if err != nil {
		return nil, err
	}
	if cross == nil {
		return explainTerm(ctx, s, "Maltsev", maltsevEquations)
	}
	a, b, aPrime, bPrime := cross[0].Outside[0], cross[0].Inside[0], cross[1].Inside[0], cross[1].Outside[0]
	name := s.naming()
	return []string{fmt.Sprintf("No term p has both p%s = %s and p%s = %s, since %s.",
		name.tuple(a, b, b), name.Elements[a], name.tuple(aPrime, aPrime, bPrime), name.Elements[bPrime],
		name.notGenerated([]int{a, bPrime}, [][]int{{a, aPrime}, {b, aPrime}, {b, bPrime}}))}, nil
}

var maltsevEquations = []equation{
	{
		at:    func(a, b int) [3]int { return [3]int{a, b, b} },
		start: z,
		mend:  mendXYY,
	},
	{
		at:    func(a, b int) [3]int { return [3]int{b, b, a} },
		start: x,
		mend:  mendXXY,
	},
}
