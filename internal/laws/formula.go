package laws

import (
	"slices"

	"github.com/algscan/algscan/algebra"
)

// A Connective says what a formula does with its parts. Each stands next to its dual.
type Connective uint8

// There is no negation: see Formula.Negation.
const (
	Equal Connective = iota
	Unequal
	And
	Or
	ForAll
	Exists
)

// A Formula is a first-order statement about the operations. Its variables are numbered from 0.
type Formula struct {
	Connective Connective
	// Sides are those of Equal and Unequal.
	Sides [2]algebra.Term
	// Parts are any number for And and Or, and one for a quantifier.
	Parts []Formula
	// Variable is the one that a quantifier binds.
	Variable int
}

// Negation returns the formula that holds exactly where f does not.
func (f Formula) Negation() Formula {
	f.Connective ^= 1
	f.Parts = slices.Clone(f.Parts)
	for i, part := range f.Parts {
		f.Parts[i] = part.Negation()
	}
	return f
}

// Holds evaluates the formula at these values, of which there is one for each of its
// variables. Those of bound variables do not matter.
func (f Formula) Holds(a *algebra.Algebra, values []int) bool {
	switch f.Connective {
	case Equal, Unequal:
		return (f.Sides[0].Evaluate(a, values...) == f.Sides[1].Evaluate(a, values...)) == (f.Connective == Equal)
	case And, Or:
		decisive := f.Connective == Or
		return slices.ContainsFunc(f.Parts, func(part Formula) bool { return part.Holds(a, values) == decisive }) == decisive
	default:
		decisive := f.Connective == Exists
		defer func(outer int) { values[f.Variable] = outer }(values[f.Variable])
		for x := range a.Size {
			values[f.Variable] = x
			if f.Parts[0].Holds(a, values) == decisive {
				return decisive
			}
		}
		return !decisive
	}
}

// join returns the conjunction or disjunction of the parts, with no such part inside it.
func join(connective Connective, parts ...Formula) Formula {
	if len(parts) == 1 {
		return parts[0]
	}
	f := Formula{Connective: connective}
	for _, part := range parts {
		if part.Connective == connective {
			f.Parts = append(f.Parts, part.Parts...)
		} else {
			f.Parts = append(f.Parts, part)
		}
	}
	return f
}

// quantify binds a variable, if that is free in f.
func quantify(connective Connective, variable int, f Formula) Formula {
	if !slices.Contains(f.free(), variable) {
		return f
	}
	return Formula{Connective: connective, Variable: variable, Parts: []Formula{f}}
}

// closure returns the sentence that f holds for all values.
func (f Formula) closure() Formula {
	for _, variable := range slices.Backward(f.free()) {
		f = Formula{Connective: ForAll, Variable: variable, Parts: []Formula{f}}
	}
	return f
}

// free returns the free variables in order.
func (f Formula) free() (variables []int) {
	for _, part := range f.Parts {
		variables = append(variables, part.free()...)
	}
	switch f.Connective {
	case Equal, Unequal:
		for _, side := range f.Sides {
			variables = append(variables, algebra.Fold(side, func(i int) []int { return []int{i} }, func(_ int, args [][]int) []int { return slices.Concat(args...) })...)
		}
	case ForAll, Exists:
		variables = slices.DeleteFunc(variables, func(variable int) bool { return variable == f.Variable })
	}
	slices.Sort(variables)
	return slices.Compact(variables)
}

func (f Formula) literals() int {
	if f.Connective == Equal || f.Connective == Unequal {
		return 1
	}
	count := 0
	for _, part := range f.Parts {
		count += part.literals()
	}
	return count
}
