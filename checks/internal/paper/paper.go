// Package paper holds the algorithms of DeMeo, Freese and Valeriote,
// Polynomial-time tests for difference terms in idempotent varieties, in the
// paper's notation. docs/methods.md maps the paper to these files.
//
// The package is a second opinion on the section test, so it uses neither that
// test nor algebra.Commutator.
package paper

import (
	"context"
	"math"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/effort"
)

// An Algebra is a finite idempotent algebra with what the tests must know in advance.
type Algebra struct {
	*algebra.Algebra
	// HasTaylorTerm permits the commutator through Δ. False is always safe.
	HasTaylorTerm bool
	// Progress, if not nil, is told how far a long stage has come.
	Progress func(stage string, done, total int)
}

func (alg Algebra) report(stage string, done, total int) {
	if alg.Progress != nil {
		alg.Progress(stage, done, total)
	}
}

// A Subpower is a subalgebra of A or of A². Its element i is Tuples[i].
type Subpower struct {
	Algebra
	Tuples [][]int
	index  func(tuple []int) int
}

// generate returns the subuniverse of a power of A that the tuples generate.
func (alg Algebra) generate(ctx context.Context, generators ...[]int) (*algebra.Subproduct, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return algebra.Generate(ctx, alg.power(len(generators[0])), generators, nil)
}

// sg returns the subalgebra of a power of A that the tuples generate.
func (alg Algebra) sg(ctx context.Context, generators ...[]int) (Subpower, error) {
	universe, err := alg.generate(ctx, generators...)
	if err != nil {
		return Subpower{}, err
	}
	b, err := alg.subpower(universe)
	if err != nil {
		return Subpower{}, err
	}
	return b, b.SpendOnTables(ctx)
}

// SpendOnTables counts the steps of building the algebra, and of a few passes over its tables.
func (alg Algebra) SpendOnTables(ctx context.Context) error {
	const toAllocate, forEachCell = 1024, 8
	return effort.Spend(ctx, toAllocate+forEachCell*alg.cells())
}

func (alg Algebra) cells() (cells int) {
	for _, f := range alg.Operations {
		cells += len(f.Table)
	}
	return cells
}

// subpower tabulates the operations on a subuniverse. A Taylor term of A is one
// for the whole variety, so the subalgebra inherits it.
func (alg Algebra) subpower(universe *algebra.Subproduct) (Subpower, error) {
	tables, err := universe.Algebra()
	if err != nil {
		return Subpower{}, err
	}
	b := Subpower{Algebra: Algebra{Algebra: tables, HasTaylorTerm: alg.HasTaylorTerm}, index: universe.Index}
	for i := range universe.Len() {
		b.Tuples = append(b.Tuples, universe.Tuple(i))
	}
	return b, nil
}

// power returns the factors of Aᵏ.
func (alg Algebra) power(k int) []*algebra.Algebra {
	factors := make([]*algebra.Algebra, k)
	for i := range factors {
		factors[i] = alg.Algebra
	}
	return factors
}

// element returns the element with these coordinates.
func (b Subpower) element(coordinates ...int) int { return b.index(coordinates) }

// lift returns θᵢ, which relates the tuples whose coordinates i are θ-related.
func (b Subpower) lift(theta algebra.Partition, i int) algebra.Partition {
	return algebra.Kernel(b.Size, func(x int) int { return theta[b.Tuples[x][i]] })
}

// mostTuples returns how many tuples a closure may hold if no operation is to be
// applied to them more than 2^logSteps times.
func (alg Algebra) mostTuples(logSteps int) int {
	arity := 2
	for _, f := range alg.Operations {
		arity = max(arity, f.Arity)
	}
	return int(math.Exp2(float64(logSteps) / float64(arity)))
}
