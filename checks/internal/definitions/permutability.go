package definitions

import (
	"context"
	"slices"

	"github.com/algscan/algscan/algebra"
)

// endless is the length of a list of pairs that can be extended for ever.
const endless = 1 << 30

// Permutability returns the least n ≥ 2 such that any pairs (a₁,b₁), …, (aₙ,bₙ) have a local
// Hagemann–Mitschke sequence, or 0 if there is none (Valeriote and Willard, Idempotent
// n-permutable varieties, 2014). It follows every list of pairs that has no such sequence.
func Permutability(ctx context.Context, a *algebra.Algebra) (int, error) {
	s := listSearch{algebra: a, pairs: pairsOf(a), longest: map[listEnd]int{}}
	n := 2
	for _, p := range s.pairs {
		length, err := s.longestFrom(ctx, p, []int{p.a})
		if err != nil || length == endless {
			return 0, err
		}
		n = max(n, length+1)
	}
	return n, nil
}

// A listEnd is all that matters of a list with no sequence: its last pair (aᵢ,bᵢ), and the
// values that pᵢ₋₁(aᵢ,aᵢ,bᵢ) can take.
type listEnd struct {
	pair   pair
	values string
}

type listSearch struct {
	algebra *algebra.Algebra
	pairs   []pair
	longest map[listEnd]int
}

// longestFrom returns the most pairs that a list with no sequence can have from this one on.
func (s listSearch) longestFrom(ctx context.Context, p pair, values []int) (int, error) {
	end := listEnd{p, keyOf(values)}
	if length, known := s.longest[end]; known {
		return length, nil
	}
	// To come back here is to run in a circle.
	s.longest[end] = endless
	longest := 1
	for _, q := range s.pairs {
		next, err := NextValues(ctx, s.algebra, values, p.a, p.b, q.a, q.b)
		if err != nil {
			return 0, err
		}
		if slices.Contains(next, q.b) {
			continue
		}
		length, err := s.longestFrom(ctx, q, next)
		if err != nil || length == endless {
			return length, err
		}
		longest = max(longest, length+1)
	}
	s.longest[end] = longest
	return longest, nil
}

// NextValues returns the values t(a′,a′,b′) of the terms that have t(a,b,b) among these
// values, in increasing order. It stops early at b′.
func NextValues(ctx context.Context, alg *algebra.Algebra, values []int, a, b, aPrime, bPrime int) ([]int, error) {
	var next []int
	_, err := generate(ctx, alg, func(tuple []int) bool {
		if !slices.Contains(values, tuple[0]) {
			return false
		}
		next = append(next, tuple[1])
		return tuple[1] == bPrime
	}, []int{a, aPrime}, []int{b, aPrime}, []int{b, bPrime})
	slices.Sort(next)
	return slices.Compact(next), err
}
