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
