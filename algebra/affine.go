package algebra

// isKernelOfDifference reports whether the classes found so far are those of
// (x,y) ↦ x − y on all of A², for an abelian group over which A is affine. They
// then form a congruence. Seeing that takes one pass over each table for each
// argument, where closing them would take a pass over the tables of A².
func (d *pairCongruence) isKernelOfDifference(a *Algebra) bool {
	n := a.Size
	if len(d.pairs) != n*n || len(d.pending) != n*n-n {
		return false
	}
	// Each pending pair was one merge, so there are n classes.
	// With 0 as the zero, that of (x,y) must hold (x − y, 0).
	difference := make(map[int]int, n)
	for x := range n {
		difference[d.classes.Find(x*n)] = x
	}
	if len(difference) != n {
		return false
	}
	table := make([]int, n*n)
	for pair := range table {
		table[pair] = difference[d.classes.Find(pair)]
	}
	return a.isAffineOver(func(x, y int) int { return table[x*n+y] })
}

// isAffineOver reports whether minus, which has x − 0 = x, is the subtraction of an
// abelian group, and each operation is a constant plus an endomorphism of each argument.
func (a *Algebra) isAffineOver(minus func(x, y int) int) bool {
	n := a.Size
	for t, more := make([]int, 3), true; more; more = nextTuple(t, n) {
		if x, y, z := t[0], t[1], t[2]; minus(x, x) != 0 || minus(x, minus(y, z)) != minus(z, minus(y, x)) {
			return false
		}
	}
	for _, f := range a.Operations {
		for i := range f.Arity {
			stride := power(n, i)
			// r(x) is what it adds to f to change this argument from 0 to x.
			r := func(x int) int { return minus(int(f.Table[x*stride]), int(f.Table[0])) }
			for cell, value := range f.Table {
				if x := cell / stride % n; minus(int(value), int(f.Table[cell-x*stride])) != r(x) {
					return false
				}
			}
			for pair := range n * n {
				if x, y := pair/n, pair%n; r(minus(x, y)) != minus(r(x), r(y)) {
					return false
				}
			}
		}
	}
	return true
}
