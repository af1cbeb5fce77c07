package algebra

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"slices"
)

// Congruences returns Con(A), with each congruence after all those below it, so
// 0 first and 1 last. It fails with ErrLimit if there are more than limit. The
// cost is one Cg for each pair of elements, and one join for each congruence and
// join irreducible congruence.
func (a *Algebra) Congruences(ctx context.Context, limit int) ([]Partition, error) {
	principal, err := a.PrincipalCongruences(ctx)
	if err != nil {
		return nil, err
	}
	var congruences []Partition
	var key []byte
	seen := map[string]bool{}
	add := func(theta Partition) (isNew bool) {
		key = key[:0]
		for _, least := range theta {
			key = binary.AppendUvarint(key, uint64(least))
		}
		if seen[string(key)] {
			return false
		}
		seen[string(key)] = true
		congruences = append(congruences, theta)
		return true
	}
	// The list holds all joins of the principal congruences taken so far.
	add(Zero(a.Size))
	for _, theta := range principal {
		earlier := congruences[1:]
		if !add(theta) {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for i := 0; i < len(earlier) && len(congruences) <= limit; i++ {
			if !earlier[i].Leq(theta) {
				add(earlier[i].Join(theta))
			}
		}
		if len(congruences) > limit {
			break
		}
	}
	if len(congruences) > limit {
		return nil, fmt.Errorf("%w: the algebra has more than %d congruences", ErrLimit, limit)
	}
	slices.SortFunc(congruences, finerFirst)
	return congruences, nil
}

// PrincipalCongruences returns the distinct θ(x,y) with x ≠ y, each after all
// those below it.
func (a *Algebra) PrincipalCongruences(ctx context.Context) ([]Partition, error) {
	if err := a.Validate(); err != nil {
		return nil, err
	}
	var principal []Partition
	zero := Zero(a.Size)
	for y := range a.Size {
		for x := range y {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			principal = append(principal, a.CgOver(zero, x, y))
		}
	}
	slices.SortFunc(principal, finerFirst)
	return slices.CompactFunc(principal, Partition.Equal), nil
}

// finerFirst is a linear order that extends the order of partitions.
func finerFirst(p, q Partition) int {
	return cmp.Or(cmp.Compare(q.NumBlocks(), p.NumBlocks()), slices.Compare(p, q))
}

// Subuniverses returns Sub(A), smaller subuniverses first, each in increasing
// order. The empty set is one, unless there are constants. It fails with
// ErrLimit if there are more than limit. The cost is at most n times Sg for each.
func (a *Algebra) Subuniverses(ctx context.Context, limit int) ([][]int, error) {
	if err := a.Validate(); err != nil {
		return nil, err
	}
	var found [][]int
	// extend lists the subuniverses above b that gain no element less than from.
	var extend func(b []int, from int) error
	extend = func(b []int, from int) error {
		if len(found) >= limit {
			return fmt.Errorf("%w: the algebra has more than %d subuniverses", ErrLimit, limit)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		found = append(found, b)
		// Small subuniverses are the cheap ones, so they use up the limit first.
		for x := a.Size - 1; x >= from; x-- {
			if _, inside := slices.BinarySearch(b, x); inside {
				continue
			}
			if larger := a.sgOver(b, []int{x}, x); larger != nil {
				if err := extend(larger, x+1); err != nil {
					return err
				}
			}
		}
		return nil
	}
	if err := extend(a.Sg(), 0); err != nil {
		return nil, err
	}
	slices.SortFunc(found, func(b, c []int) int { return cmp.Or(cmp.Compare(len(b), len(c)), slices.Compare(b, c)) })
	return found, nil
}
