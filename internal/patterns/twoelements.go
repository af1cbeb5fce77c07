package patterns

import "github.com/algscan/algscan/algebra"

// TypeOfTwoElements returns the type of a two-element algebra, which Post's lattice
// gives from the shape of the operations.
func TypeOfTwoElements(a *algebra.Algebra) int {
	affine, monotone, meets, joins := true, true, true, true
	for _, f := range a.Operations {
		last := len(f.Table) - 1
		// The bits of a cell are the arguments. Compare with one of them changed.
		for cell, value := range f.Table {
			for bit := 1; bit <= last; bit <<= 1 {
				if cell&bit == 0 {
					above := f.Table[cell|bit]
					affine = affine && above == value^f.Table[bit]^f.Table[0]
					monotone = monotone && value <= above
					meets = meets && value == above&f.Table[last^bit]
					joins = joins && above == value|f.Table[bit]
				}
			}
		}
	}
	switch {
	case affine && isEssentiallyUnary(a):
		return 1
	case affine:
		return 2
	case meets || joins:
		return 5
	case monotone:
		return 4
	default:
		return 3
	}
}

// isEssentiallyUnary reports whether no operation of a two-element affine algebra
// depends on two arguments.
func isEssentiallyUnary(a *algebra.Algebra) bool {
	for _, f := range a.Operations {
		essential := 0
		for i := range f.Arity {
			essential += int(f.Table[1<<i] ^ f.Table[0])
		}
		if essential > 1 {
			return false
		}
	}
	return true
}
