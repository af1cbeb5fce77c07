package checks

import (
	"context"
	"fmt"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/checks/internal/definitions"
)

// maxLatticeSize bounds the congruences, and the subuniverses, that are listed.
const maxLatticeSize = 100_000

var congruencesCheck = Check{
	Name: "congruences",
	Definition: fmt.Sprintf("The number of congruences of A. They are listed as the joins of principal congruences. "+
		"The value is null if there are more than %d.", maxLatticeSize),
	Source: "R. Freese, Computing congruences efficiently (2008).",
	Kind:   KindInt,
	Run: func(ctx context.Context, s *Subject) (Value, error) {
		congruences, err := listedCongruences.of(ctx, s)
		return valueOrNull(Int(len(congruences)), err)
	},
	SecondOpinion: asValue(byDefinition(definitions.Congruences), func(all []algebra.Partition) Value { return Int(len(all)) }),
	Explain: func(ctx context.Context, s *Subject) ([]string, error) {
		congruences, err := listedCongruences.of(ctx, s)
		if err != nil {
			return nil, err
		}
		name := s.naming()
		return []string{listSome("congruences", congruences, func(theta algebra.Partition) string { return name.blocks(theta.Blocks()) })}, nil
	},
}

var listedCongruences = newFact(func(ctx context.Context, s *Subject) ([]algebra.Partition, error) {
	s.report("listing congruences", 0, 0)
	return s.algebra.Congruences(ctx, maxLatticeSize)
})
