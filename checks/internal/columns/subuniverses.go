package columns

import (
	"context"
	"fmt"

	"github.com/algscan/algscan/checks/internal/definitions"
	"github.com/algscan/algscan/checks/internal/study"
)

// Subuniverses is the column subuniverses.
var Subuniverses = Column[int]{
	Name: "subuniverses",
	Definition: fmt.Sprintf("The number of subsets of A that are closed under the operations, counting the empty set. "+
		"The value is null if there are more than %d.", maxLatticeSize),
	Source: "S. Burris and H. P. Sankappanavar, A Course in Universal Algebra (1981).",
	Run: func(ctx context.Context, s *study.Subject) (int, error) {
		subuniverses, err := listedSubuniverses(ctx, s)
		return len(subuniverses), err
	},
	SecondOpinion: derive(byDefinition(definitions.Subuniverses), count),
	Explain: func(ctx context.Context, s *study.Subject) ([]string, error) {
		subuniverses, err := listedSubuniverses(ctx, s)
		if err != nil {
			return nil, err
		}
		return []string{listSome("subuniverses", subuniverses, s.Elements().Set)}, nil
	},
}

var listedSubuniverses = study.Fact(func(ctx context.Context, s *study.Subject) ([][]int, error) {
	s.Report("listing subuniverses", 0, 0)
	return s.Subuniverses(ctx, maxLatticeSize)
})
