package laws

import (
	"slices"

	"github.com/algscan/algscan/algebra"
)

// Holds reports whether the algebra satisfies the theory, by trying all values.
func (t *Theory) Holds(a *algebra.Algebra) bool {
	for _, e := range t.Equations {
		if !e.ForAll(a.Size, func(values []int) bool { return e.Sides[0].Evaluate(a, values...) == e.Sides[1].Evaluate(a, values...) }) {
			return false
		}
	}
	for _, sentence := range t.Sentences {
		if !sentence.Holds(a, make([]int, maxVariables)) {
			return false
		}
	}
	for _, op := range t.Conservative {
		for cell, value := range a.Operations[op].Table {
			if !slices.Contains(a.Arguments(op, cell), int(value)) {
				return false
			}
		}
	}
	for _, p := range t.Permuting {
		seen := map[[2]int]bool{}
		for cell, value := range a.Operations[p.Op].Table {
			seen[[2]int{a.Arguments(p.Op, cell)[1-p.Argument], int(value)}] = true
		}
		if len(seen) < a.Size*a.Size {
			return false
		}
	}
	return true
}

// ForAll reports whether holds is true for all values of the equation's variables.
func (e Equation) ForAll(size int, holds func(values []int) bool) bool {
	values := make([]int, e.Variables)
	for holds(values) {
		i := 0
		for ; i < len(values) && values[i] == size-1; i++ {
			values[i] = 0
		}
		if i == len(values) {
			return true
		}
		values[i]++
	}
	return false
}
