package columns

import (
	"context"
	"fmt"
	"math"

	"github.com/algscan/algscan/internal/patterns"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/checks/internal/definitions"
	"github.com/algscan/algscan/checks/internal/study"
	"github.com/algscan/algscan/checks/internal/verdicts"
)

// maxLatticeSize bounds the congruences, and the subuniverses, that are listed.
const maxLatticeSize = 100_000

// Congruences is the column congruences.
var Congruences = Column[int]{
	Name: "congruences",
	Definition: fmt.Sprintf("The number of congruences of A. They are listed as the joins of principal congruences. "+
		"The value is null if there are more than %d.", maxLatticeSize),
	Source: "R. Freese, Computing congruences efficiently (2008).",
	Run: func(ctx context.Context, s *study.Subject) (int, error) {
		if k := verdicts.Kernel(s); k != nil {
			return k.Congruences(), nil
		}
		congruences, err := listedCongruences(ctx, s)
		return len(congruences), err
	},
	Bounds: func(o patterns.Oracle) patterns.Values {
		return patterns.Values{Min: min(o.Size(), 2), Max: math.MaxInt, MayBeNull: true}
	},
	SecondOpinion: derive(byDefinition(definitions.Congruences), count),
	Explain: func(ctx context.Context, s *study.Subject) ([]string, error) {
		congruences, err := listedCongruences(ctx, s)
		if err != nil {
			return nil, err
		}
		name := s.Elements()
		return []string{listSome("congruences", congruences, func(theta algebra.Partition) string { return name.Blocks(theta.Blocks()) })}, nil
	},
}

var listedCongruences = study.Fact(func(ctx context.Context, s *study.Subject) ([]algebra.Partition, error) {
	s.Report("listing congruences", 0, 0)
	return s.Congruences(ctx, maxLatticeSize)
})
