package checks

import (
	"context"
	"fmt"

	"github.com/algscan/algscan/checks/internal/cut"
	"github.com/algscan/algscan/checks/internal/definitions"
)

var cubeTermCheck = Check{
	Name: "has_cube_term",
	Definition: "Whether V has a cube term of some dimension; equivalently, an edge term, or few subpowers. " +
		"It has one unless A has a cube term blocker: subuniverses ∅ ≠ C ⊊ B such that every operation " +
		"has a position at which an argument from C, with the others from B, gives a value in C.",
	Source:  "P. Marković, M. Maróti and R. McKenzie, Finitely related clones and algebras with cube terms (2012).",
	Kind:    KindBool,
	Implied: falseWithoutDifferenceTerm,
	Run: func(ctx context.Context, s *Subject) (Value, error) {
		if ok, err := mayBeModular(ctx, s); !ok {
			return valueOrNull(Bool(false), err)
		}
		blocker, err := cubeTermBlocker(ctx, s)
		return valueOrNull(Bool(blocker == nil), err)
	},
	SecondOpinion: asValue(byDefinition(definitions.HasCubeTerm), Bool),
	Explain: func(ctx context.Context, s *Subject) ([]string, error) {
		blocker, err := cubeTermBlocker(ctx, s)
		if err != nil {
			return nil, err
		}
		if blocker == nil {
			return []string{"A has no cube term blocker, so V has a cube term."}, nil
		}
		name := s.naming()
		return []string{fmt.Sprintf("C = %s and B = %s are a cube term blocker: every operation has a position "+
			"at which an argument from C, with the others from B, gives a value in C.",
			name.set(blocker.Inside), name.set(blocker.Universe()))}, nil
	},
}

func cubeTermBlocker(ctx context.Context, s *Subject) (*cut.Cut, error) {
	cuts, err := allCuts.of(ctx, s)
	return cut.Blocker(s.algebra, cuts), err
}
