package patterns

import (
	"math"
	"slices"

	"github.com/algscan/algscan/algebra"
)

// Sets returns the patterns of two-element sections whose operations are
// projections. The variety has a Taylor term exactly when none fits. If there are
// too many, the error wraps algebra.ErrLimit.
func Sets(size int, signature algebra.Signature) (*Family, error) {
	if size > maxSize {
		return nil, errTooMany
	}
	choices := make([][]algebra.Operation, len(signature))
	for op, arity := range signature {
		for i := range arity {
			choices[op] = append(choices[op], algebra.Tabulate(2, arity, func(args []int) int { return args[i] }))
		}
	}
	sets, err := combinations(2, choices)
	if err != nil {
		return nil, err
	}
	return newFamily(size, signature, sets)
}

// Abelian returns the patterns of both kinds of strictly simple abelian section.
func Abelian(size int, signature algebra.Signature) (sets, affine *Family, err error) {
	sets, err = Sets(size, signature)
	if err != nil {
		return nil, nil, err
	}
	affine, err = Affine(size, signature)
	return sets, affine, err
}

// Semilattices returns the patterns of two-element semilattice sections of groupoids.
func Semilattices(size int) (*Family, error) {
	if size > maxSize {
		return nil, errTooMany
	}
	meet := &algebra.Algebra{Size: 2, Operations: []algebra.Operation{{Arity: 2, Table: []uint16{0, 0, 0, 1}}}}
	return newFamily(size, algebra.Signature{2}, []*algebra.Algebra{meet, meet.Relabel([]int{1, 0})})
}

// Affine returns the patterns of strictly simple affine sections: each operation
// is r₁x₁ + … + rₖxₖ with Σrᵢ = 1 on Zₚᵈ, for matrices rᵢ that leave no proper
// submodule. A Taylor variety is SD(∧) exactly when none fits. If there are too
// many, the error wraps algebra.ErrLimit.
func Affine(size int, signature algebra.Signature) (*Family, error) {
	if size > maxSize {
		return nil, errTooMany
	}
	spaces := slices.DeleteFunc([]vectorSpace{{2, 1, 2}, {3, 1, 3}, {2, 2, 4}, {5, 1, 5}, {7, 1, 7}, {2, 3, 8}},
		func(v vectorSpace) bool { return v.size > size })
	if slices.ContainsFunc(spaces, func(v vectorSpace) bool { return v.candidateCells(signature) > maxMaskWords }) {
		return nil, errTooMany
	}
	var quotients []*algebra.Algebra
	seen := map[string]bool{}
	for _, v := range spaces {
		modules, err := v.affineAlgebras(signature)
		if err != nil {
			return nil, err
		}
		for _, module := range modules {
			if seen[module.String()] || module.IsSet() || !hasNoSubmodule(module) {
				continue
			}
			for permutation := range algebra.Permutations(v.size) {
				// Translations are automorphisms, so 0 may stay where it is.
				if permutation[0] != 0 {
					break
				}
				if q := module.Relabel(permutation); !seen[q.String()] {
					seen[q.String()] = true
					quotients = append(quotients, q)
				}
			}
			if len(quotients) > maxPatterns {
				return nil, errTooMany
			}
		}
	}
	return newFamily(size, signature, quotients)
}

func hasNoSubmodule(a *algebra.Algebra) bool {
	for x := 1; x < a.Size; x++ {
		if len(a.Sg(0, x)) < a.Size {
			return false
		}
	}
	return true
}

// A vectorSpace is Zₚᵈ; a vector is the number with its coordinates as digits.
type vectorSpace struct{ p, dimension, size int }

// add returns x + cy.
func (v vectorSpace) add(x, c, y int) int {
	sum := 0
	for unit := 1; unit < v.size; unit *= v.p {
		sum += (x/unit + c*(y/unit)) % v.p * unit
	}
	return sum
}

// apply returns rx, where the digits of r to the base v.size are the columns of a matrix.
func (v vectorSpace) apply(r, x int) int {
	image := 0
	for range v.dimension {
		image = v.add(image, x%v.p, r%v.size)
		x, r = x/v.p, r/v.size
	}
	return image
}

func (v vectorSpace) matrices() int { return int(math.Pow(float64(v.size), float64(v.dimension))) }

// candidateCells returns the cells of all the tables that affineAlgebras would build.
func (v vectorSpace) candidateCells(signature algebra.Signature) float64 {
	algebras, cells := 1.0, 0.0
	for _, arity := range signature {
		algebras *= math.Pow(float64(v.matrices()), float64(arity-1))
		cells += math.Pow(float64(v.size), float64(arity))
	}
	return algebras * cells
}

// affineAlgebras returns the algebras whose operations are x₀ + Σ rᵢ(xᵢ − x₀).
func (v vectorSpace) affineAlgebras(signature algebra.Signature) ([]*algebra.Algebra, error) {
	matrices := v.matrices()
	choices := make([][]algebra.Operation, len(signature))
	for op, arity := range signature {
		tuples := 1
		for range arity - 1 {
			tuples *= matrices
		}
		for tuple := range tuples {
			choices[op] = append(choices[op], algebra.Tabulate(v.size, arity, func(args []int) int {
				value, rest := args[0], tuple
				for _, x := range args[1:] {
					value = v.add(value, 1, v.apply(rest%matrices, v.add(x, v.p-1, args[0])))
					rest /= matrices
				}
				return value
			}))
		}
	}
	return combinations(v.size, choices)
}

// combinations returns the algebras that take one of its choices for each operation.
func combinations(size int, choices [][]algebra.Operation) ([]*algebra.Algebra, error) {
	algebras := []*algebra.Algebra{{Size: size}}
	for _, operations := range choices {
		if len(algebras)*len(operations) > maxPatterns {
			return nil, errTooMany
		}
		var longer []*algebra.Algebra
		for _, a := range algebras {
			for _, f := range operations {
				longer = append(longer, &algebra.Algebra{Size: size, Operations: append(a.Operations[:len(a.Operations):len(a.Operations)], f)})
			}
		}
		algebras = longer
	}
	return algebras, nil
}
