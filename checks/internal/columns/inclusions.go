package columns

import (
	"context"

	"github.com/algscan/algscan/checks/internal/inclusion"
	"github.com/algscan/algscan/checks/internal/study"
)

// allInclusions lists the pairs of subuniverses C < B that refute Maltsev conditions.
var allInclusions = study.Fact(func(ctx context.Context, s *study.Subject) ([]inclusion.Inclusion, error) {
	s.Report("finding pairs of subuniverses", 0, 0)
	return inclusion.All(ctx, s.Algebra)
})

// mayBeModular reports whether V omits types 1 and 5. Every modular variety does,
// and so every variety with a cube term; most small algebras stop here.
func mayBeModular(ctx context.Context, s *study.Subject) (bool, error) {
	sections, err := sectionOfEachType(ctx, s)
	return err == nil && sections.omit(1, 5), err
}

// compatibleCross returns d inclusions whose cross is a subuniverse of Aᵈ, or nil if V
// has a cube term of dimension d.
func compatibleCross(ctx context.Context, s *study.Subject, d int) ([]inclusion.Inclusion, error) {
	inclusions, err := allInclusions(ctx, s)
	if err != nil {
		return nil, err
	}
	return inclusion.Cross(ctx, s.Algebra, inclusions, d)
}
