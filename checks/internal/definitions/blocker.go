package definitions

import (
	"context"
	"slices"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/effort"
)

// HasCubeTerm reports whether no two subuniverses are a cube term blocker.
func HasCubeTerm(ctx context.Context, a *algebra.Algebra) (bool, error) {
	subuniverses, err := Subuniverses(ctx, a)
	if err != nil {
		return false, err
	}
	for _, b := range subuniverses {
		for _, c := range subuniverses {
			if IsBlocker(a, c, b) {
				return false, nil
			}
		}
		if err := effort.Spend(ctx, len(subuniverses)*len(b)*len(b)); err != nil {
			return false, err
		}
	}
	return true, nil
}

// IsBlocker reports whether subuniverses have ∅ ≠ C ⊊ B, and each operation has a position
// at which an argument from C, with the others from B, gives a value in C.
func IsBlocker(a *algebra.Algebra, c, b []int) bool {
	outsideB := func(x int) bool { return !slices.Contains(b, x) }
	if len(c) == 0 || len(c) >= len(b) || slices.ContainsFunc(c, outsideB) {
		return false
	}
	for _, f := range a.Operations {
		absorbs := false
		for position := range f.Arity {
			ranges := slices.Repeat([][]int{b}, f.Arity)
			ranges[position] = c
			absorbs = absorbs || takesInto(f, a.Size, 0, ranges, c)
		}
		if !absorbs {
			return false
		}
	}
	return true
}

// takesInto reports whether f has its value in c whenever its remaining arguments lie in
// these ranges. The cell stands for the arguments before them.
func takesInto(f algebra.Operation, size, cell int, ranges [][]int, c []int) bool {
	if len(ranges) == 0 {
		return slices.Contains(c, int(f.Table[cell]))
	}
	return !slices.ContainsFunc(ranges[0], func(x int) bool { return !takesInto(f, size, cell*size+x, ranges[1:], c) })
}
