package tct

import (
	"context"
	"slices"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/unionfind"
)

// A Principal is a principal congruence.
type Principal struct {
	Theta algebra.Partition
	// Generators are the pairs x < y with θ(x,y) = θ.
	Generators [][2]int
	// Below is the join of the congruences strictly below θ, or nil if that is θ.
	Below algebra.Partition
}

// Principals returns the principal congruences in the order of algebra.PrincipalCongruences.
// There each comes after those below it, so the pairs of θ that lie in an earlier one are
// those that generate less than θ.
func Principals(ctx context.Context, a *algebra.Algebra) ([]Principal, error) {
	congruences, err := a.PrincipalCongruences(ctx)
	if err != nil {
		return nil, err
	}
	n := a.Size
	principals := make([]Principal, len(congruences))
	generators := make([][2]int, 0, n*(n-1)/2)
	earlier := make([]bool, n*n)
	below, previous, last := make(unionfind.Forest[int], n), make([]int, n), make([]int, n)
	for i, theta := range congruences {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		missing := 0 // the merges that take below to θ
		for y, least := range theta {
			below[y], previous[y] = y, -1
			if y != least {
				previous[y] = last[least]
				missing++
			}
			last[least] = y
			for x := previous[y]; x >= 0; x = previous[x] {
				switch {
				case !earlier[y*n+x]:
					earlier[y*n+x] = true
					generators = append(generators, [2]int{x, y})
				case missing > 0 && below[x] != below[y] && below.Union(x, y):
					missing--
				}
			}
		}
		principals[i] = Principal{Theta: theta, Generators: slices.Clip(generators)}
		generators = generators[len(generators):]
		if missing > 0 {
			principals[i].Below = slices.Clone(below.Flatten())
		}
	}
	return principals, nil
}
