package definitions

import (
	"context"

	"github.com/algscan/algscan/algebra"
)

// HasMaltsevTerm reports whether (a,b′) ∈ Sg{(a,a′), (b,a′), (b,b′)} for all a, b, a′ and b′.
func HasMaltsevTerm(ctx context.Context, alg *algebra.Algebra) (bool, error) {
	pairs := pairsOf(alg)
	for _, p := range pairs {
		for _, q := range pairs {
			local, err := inSg(ctx, alg, []int{p.a, q.b}, []int{p.a, q.a}, []int{p.b, q.a}, []int{p.b, q.b})
			if !local {
				return false, err
			}
		}
	}
	return true, nil
}

// HasMajorityTerm reports whether (a₁,a₂,a₃) ∈ Sg{(b₁,a₂,a₃), (a₁,b₂,a₃), (a₁,a₂,b₃)} for all aᵢ and bᵢ.
func HasMajorityTerm(ctx context.Context, alg *algebra.Algebra) (bool, error) {
	pairs := pairsOf(alg)
	// The order of the coordinates does not matter.
	for i, p := range pairs {
		for j, q := range pairs[:i+1] {
			for _, r := range pairs[:j+1] {
				local, err := inSg(ctx, alg, []int{p.a, q.a, r.a}, []int{p.b, q.a, r.a}, []int{p.a, q.b, r.a}, []int{p.a, q.a, r.b})
				if !local {
					return false, err
				}
			}
		}
	}
	return true, nil
}
