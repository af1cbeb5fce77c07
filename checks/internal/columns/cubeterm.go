package columns

import (
	"context"
	"fmt"

	"github.com/algscan/algscan/checks/internal/definitions"
	"github.com/algscan/algscan/checks/internal/inclusion"
	"github.com/algscan/algscan/checks/internal/study"
)

// CubeTerm is the column has_cube_term.
var CubeTerm = Column[bool]{
	Name: "has_cube_term",
	Definition: "Whether V has a cube term of some dimension; equivalently, an edge term, or few subpowers. " +
		"It has one unless A has a cube term blocker: subuniverses ∅ ≠ C ⊊ B such that every operation " +
		"has a position at which an argument from C, with the others from B, gives a value in C.",
	Source:  "P. Marković, M. Maróti and R. McKenzie, Finitely related clones and algebras with cube terms (2012).",
	Implied: falseWithoutDifferenceTerm,
	Run: func(ctx context.Context, s *study.Subject) (bool, error) {
		if ok, err := mayBeModular(ctx, s); !ok {
			return false, err
		}
		blocker, err := cubeTermBlocker(ctx, s)
		return blocker == nil, err
	},
	SecondOpinion: byDefinition(definitions.HasCubeTerm),
	Explain: func(ctx context.Context, s *study.Subject) ([]string, error) {
		blocker, err := cubeTermBlocker(ctx, s)
		if err != nil {
			return nil, err
		}
		if blocker == nil {
			return []string{"A has no cube term blocker, so V has a cube term."}, nil
		}
		name := s.Elements()
		return []string{fmt.Sprintf("C = %s and B = %s are a cube term blocker: every operation has a position "+
			"at which an argument from C, with the others from B, gives a value in C.",
			name.Set(blocker.Inside), name.Set(blocker.Universe()))}, nil
	},
}

func cubeTermBlocker(ctx context.Context, s *study.Subject) (*inclusion.Inclusion, error) {
	inclusions, err := allInclusions(ctx, s)
	return inclusion.Blocker(s.Algebra, inclusions), err
}
