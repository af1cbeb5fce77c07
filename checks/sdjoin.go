package checks

import (
	"context"

	"github.com/algscan/algscan/checks/internal/tct"
)

var sdJoinCheck = Check{
	Name: "sd_join",
	Definition: "Whether V is congruence join semidistributive: α ∨ β = α ∨ γ implies α ∨ β = α ∨ (β ∧ γ). " +
		"This holds exactly when V omits types 1, 2 and 5.",
	Source:  "D. Hobby and R. McKenzie, The Structure of Finite Algebras (1988); " + freeseValeriote + ".",
	Kind:    KindBool,
	Implied: falseUnlessSDMeet,
	Run: func(ctx context.Context, s *Subject) (Value, error) {
		sections, err := sectionOfEachType.of(ctx, s)
		return valueOrNull(Bool(sections.omit(1, 2, 5)), err)
	},
	SecondOpinion: asValue(sectionTypesByDefinition, func(types tct.TypeSet) Value { return Bool(!types.Has(1, 2, 5)) }),
	Explain: func(ctx context.Context, s *Subject) ([]string, error) {
		return explainOmitting(ctx, s, 1, 2, 5)
	},
}
