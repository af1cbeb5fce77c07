package checks

import "context"

var distributiveCheck = Check{
	Name:       "distributive",
	Definition: "Whether V is congruence distributive. This holds exactly when V is modular and SD(∧).",
	Source:     freeseValeriote + ".",
	Kind:       KindBool,
	Implied:    falseUnlessSDMeet,
	Run: func(ctx context.Context, s *Subject) (Value, error) {
		sections, err := sectionOfEachType.of(ctx, s)
		if err != nil || !sections.omit(1, 2) {
			return valueOrNull(Bool(false), err)
		}
		modular, err := isModular(ctx, s)
		return valueOrNull(Bool(modular), err)
	},
	SecondOpinion: func(ctx context.Context, s *Subject) (Value, error) {
		types, err := sectionTypesByDefinition.of(ctx, s)
		if err != nil || types.Has(1, 2) {
			return valueOrNull(Bool(false), err)
		}
		return asValue(modularByDefinition, Bool)(ctx, s)
	},
	Explain: func(ctx context.Context, s *Subject) ([]string, error) {
		sections, err := sectionOfEachType.of(ctx, s)
		if err != nil {
			return nil, err
		}
		sentences, err := explainOmitting(ctx, s, 1, 2)
		if err != nil || !sections.omit(1, 2) {
			return append(sentences, "So V is not SD(∧), as a distributive variety would be."), err
		}
		modular, err := explainModular(ctx, s)
		return append(sentences, modular...), err
	},
}
