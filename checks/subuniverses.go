package checks

import (
	"context"
	"fmt"

	"github.com/algscan/algscan/checks/internal/definitions"
)

var subuniversesCheck = Check{
	Name: "subuniverses",
	Definition: fmt.Sprintf("The number of subsets of A that are closed under the operations, counting the empty set. "+
		"The value is null if there are more than %d.", maxLatticeSize),
	Source: "S. Burris and H. P. Sankappanavar, A Course in Universal Algebra (1981).",
	Kind:   KindInt,
	Run: func(ctx context.Context, s *Subject) (Value, error) {
		subuniverses, err := listedSubuniverses.of(ctx, s)
		return valueOrNull(Int(len(subuniverses)), err)
	},
	SecondOpinion: asValue(byDefinition(definitions.Subuniverses), func(all [][]int) Value { return Int(len(all)) }),
	Explain: func(ctx context.Context, s *Subject) ([]string, error) {
		subuniverses, err := listedSubuniverses.of(ctx, s)
		if err != nil {
			return nil, err
		}
		return []string{listSome("subuniverses", subuniverses, s.naming().set)}, nil
	},
}

var listedSubuniverses = newFact(func(ctx context.Context, s *Subject) ([][]int, error) {
	s.report("listing subuniverses", 0, 0)
	return s.algebra.Subuniverses(ctx, maxLatticeSize)
})
