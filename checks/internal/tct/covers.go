// Package tct is the tame congruence theory of Hobby and McKenzie, The Structure
// of Finite Algebras (1988): covers in congruence lattices, and their types.
package tct

import (
	"context"
	"slices"

	"github.com/algscan/algscan/algebra"
)

// Covers returns the pairs (i,j) for which congruences[i] ≺ congruences[j], in
// lexicographic order. Each congruence must come after those below it, as in
// algebra.Congruences. The cost is quadratic in their number.
func Covers(congruences []algebra.Partition) [][2]int {
	var covers [][2]int
	for i, alpha := range congruences {
		first := len(covers)
		for j := i + 1; j < len(congruences); j++ {
			between := func(cover [2]int) bool { return congruences[cover[1]].Leq(congruences[j]) }
			if alpha.Leq(congruences[j]) && !slices.ContainsFunc(covers[first:], between) {
				covers = append(covers, [2]int{i, j})
			}
		}
	}
	return covers
}

// JoinIrreducibleCovers returns the covers α ≺ β in Con(A) for which β is join
// irreducible. Every cover is perspective to one of them, and so has its type.
// Each such β is principal, so Con(A) is not listed.
func JoinIrreducibleCovers(ctx context.Context, a *algebra.Algebra) ([][2]algebra.Partition, error) {
	principals, err := Principals(ctx, a)
	var covers [][2]algebra.Partition
	for _, p := range principals {
		if p.Below != nil {
			covers = append(covers, [2]algebra.Partition{p.Below, p.Theta})
		}
	}
	return covers, err
}
