package verdicts

import (
	"context"
	"slices"

	"github.com/algscan/algscan/checks/internal/localterm"
	"github.com/algscan/algscan/checks/internal/study"
)

// operationRequirements ask for d(a,b,b) [θ(a,b), θ(a,b)] a for all a and b.
var operationRequirements = study.Fact(func(ctx context.Context, s *study.Subject) ([]localterm.Requirement, error) {
	alg := s.Algebra
	commutators := map[string]*localterm.Congruence{} // by θ
	quotients := map[string]*localterm.Congruence{}   // by [θ,θ], since many θ share one
	var requirements []localterm.Requirement
	for a := range alg.Size {
		s.Report("computing commutators", a, alg.Size)
		for b := range a {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			theta := alg.Cg(a, b)
			key := theta.String()
			delta, ok := commutators[key]
			if !ok {
				commutator, err := alg.Commutator(ctx, theta, theta)
				if err != nil {
					return nil, err
				}
				if !commutator.Equal(theta) {
					if quotients[commutator.String()] == nil {
						quotients[commutator.String()] = localterm.OnAll(alg, commutator)
					}
					delta = quotients[commutator.String()]
				}
				commutators[key] = delta
			}
			// Where [θ,θ] = θ, idempotence meets the requirement.
			if delta != nil {
				requirements = append(requirements, localterm.Requirement{A: b, B: a, Delta: delta}, localterm.Requirement{A: a, B: b, Delta: delta})
			}
		}
	}
	return requirements, nil
})

// differenceTermOperation decides whether A has a difference term operation.
var differenceTermOperation = study.Fact(func(ctx context.Context, s *study.Subject) (localterm.Outcome, error) {
	if early, err := obstructionAtSet(ctx, s); err != nil || !early.HasTerm() {
		return early, err
	}
	requirements, err := operationRequirements(ctx, s)
	if err != nil {
		return localterm.Outcome{}, err
	}
	return compose(ctx, s, "composing a difference term operation", requirements)
})

// obstructionAtSet tries two elements of a section that is a set, before the commutators
// of all other pairs are computed. Where it finds no obstruction, it has no term either.
func obstructionAtSet(ctx context.Context, s *study.Subject) (localterm.Outcome, error) {
	sections, err := AbelianSections(ctx, s)
	if err != nil || sections.Set == nil {
		return localterm.Outcome{}, err
	}
	a, b := sections.Set.Blocks[0][0], sections.Set.Blocks[1][0]
	// If all of A maps onto the set, the kernel lies above every commutator.
	if delta := localterm.KernelOf(s.Algebra, *sections.Set); !slices.Contains(delta.Block, -1) {
		return localterm.Find(ctx, s.Algebra, localterm.Requirement{A: a, B: b, Delta: delta}, a, b)
	}
	theta := s.Cg(a, b)
	commutator, err := s.Commutator(ctx, theta, theta)
	if err != nil || commutator.Related(a, b) {
		return localterm.Outcome{}, err
	}
	local, err := localterm.Find(ctx, s.Algebra, localterm.Requirement{A: a, B: b, Delta: localterm.OnAll(s.Algebra, commutator)}, a, b)
	return localterm.Outcome{Obstruction: local.Obstruction}, err
}

// compose builds a term d that meets the requirements and has d(x,x,y) = y on A.
func compose(ctx context.Context, s *study.Subject, stage string, requirements []localterm.Requirement) (localterm.Outcome, error) {
	return localterm.Algorithm3(ctx, s.Algebra, requirements, func(done int) { s.Report(stage, done, len(requirements)) })
}
