package definitions

import (
	"context"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/effort"
)

// IsModular reports whether A² has no Day quadruple (Freese and Valeriote, On the complexity
// of some Maltsev conditions, 2009).
func IsModular(ctx context.Context, alg *algebra.Algebra) (bool, error) {
	pairs := pairsOf(alg)
	for _, p := range pairs {
		for _, q := range pairs {
			// Exchanging x₁ and y₁ exchanges a with b and c with d, which changes nothing.
			if q.a > q.b {
				continue
			}
			found, err := IsDayQuadruple(ctx, alg, []int{p.a, q.a}, []int{p.a, q.b}, []int{p.b, q.a}, []int{p.b, q.b})
			if found || err != nil {
				return false, err
			}
		}
	}
	return true, nil
}

// IsDayQuadruple reports whether four pairs a, b, c and d have, in the subalgebra of A² that they generate,
//
//	(a,b) ∉ θ(c,d) ∨ ((θ(a,b) ∨ θ(c,d)) ∧ (θ(a,c) ∨ θ(b,d))).
func IsDayQuadruple(ctx context.Context, alg *algebra.Algebra, quadruple ...[]int) (bool, error) {
	sg, err := generate(ctx, alg, nil, quadruple...)
	if err != nil {
		return false, err
	}
	subalgebra, err := sg.Algebra()
	if err != nil {
		return false, err
	}
	a, b, c, d := sg.Index(quadruple[0]), sg.Index(quadruple[1]), sg.Index(quadruple[2]), sg.Index(quadruple[3])
	theta := subalgebra.Cg
	cd := theta(c, d)
	related := cd.Related(a, b) || cd.Join(theta(a, b).Join(cd).Meet(theta(a, c).Join(theta(b, d)))).Related(a, b)
	return !related, effort.Spend(ctx, 4*cells(subalgebra))
}
