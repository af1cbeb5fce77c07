package definitions

import (
	"context"
	"slices"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/checks/internal/paper"
	"github.com/algscan/algscan/checks/internal/tct"
	"github.com/algscan/algscan/internal/effort"
)

// TypeSet returns the types of all the covers in Con(A).
func TypeSet(ctx context.Context, a *algebra.Algebra) (tct.TypeSet, error) {
	covers, err := coversOf(ctx, a)
	if err != nil {
		return 0, err
	}
	var types tct.TypeSet
	for _, cover := range covers {
		typ, err := TypeOfCover(ctx, a, cover[0], cover[1])
		if err != nil {
			return 0, err
		}
		types |= tct.Types(typ)
	}
	return types, nil
}

// TypesOfStrictlySimpleSections returns the types of the simple quotients of the 2-generated
// subalgebras that any two of their elements generate.
func TypesOfStrictlySimpleSections(ctx context.Context, a *algebra.Algebra) (tct.TypeSet, error) {
	var types tct.TypeSet
	seen := map[string]bool{}
	for _, p := range pairsOf(a) {
		universe := a.Sg(p.a, p.b)
		if err := effort.Spend(ctx, len(universe)*len(universe)); err != nil {
			return 0, err
		}
		if seen[keyOf(universe)] {
			continue
		}
		seen[keyOf(universe)] = true
		b := a.Subalgebra(universe)
		covers, err := coversOf(ctx, b)
		if err != nil {
			return 0, err
		}
		for _, cover := range covers {
			if cover[1].NumBlocks() > 1 || !anyTwoGenerate(b.Quotient(cover[0])) {
				continue
			}
			typ, err := TypeOfCover(ctx, b, cover[0], cover[1])
			if err != nil {
				return 0, err
			}
			types |= tct.Types(typ)
		}
	}
	return types, nil
}

func anyTwoGenerate(a *algebra.Algebra) bool {
	return !slices.ContainsFunc(pairsOf(a), func(p pair) bool { return len(a.Sg(p.a, p.b)) < a.Size })
}

// coversOf returns the pairs α ≺ β in Con(A).
func coversOf(ctx context.Context, a *algebra.Algebra) ([][2]algebra.Partition, error) {
	congruences, err := Congruences(ctx, a)
	if err != nil {
		return nil, err
	}
	if err := effort.Spend(ctx, len(congruences)*len(congruences)*a.Size); err != nil {
		return nil, err
	}
	slices.SortStableFunc(congruences, func(p, q algebra.Partition) int { return q.NumBlocks() - p.NumBlocks() })
	var covers [][2]algebra.Partition
	for _, cover := range tct.Covers(congruences) {
		covers = append(covers, [2]algebra.Partition{congruences[cover[0]], congruences[cover[1]]})
	}
	return covers, nil
}

// TypeOfCover finds an ⟨α,β⟩-minimal set and two elements u and v of one of its traces, and
// looks at what the binary polynomials into that trace do to them, modulo α (Hobby and
// McKenzie, chapters 4 and 5).
func TypeOfCover(ctx context.Context, a *algebra.Algebra, alpha, beta algebra.Partition) (int, error) {
	minimal, err := paper.Algebra{Algebra: a}.MinimalSet(ctx, alpha, beta)
	if err != nil {
		return 0, err
	}
	trace := minimal.Traces[0]
	u := trace[0]
	v := trace[slices.IndexFunc(trace, func(x int) bool { return !alpha.Related(x, u) })]
	generators := [][]int{{u, u, v, v}, {u, v, u, v}}
	for c := range a.Size {
		generators = append(generators, []int{c, c, c, c})
	}
	on := traceOperations{u: alpha[u], v: alpha[v]}
	on.moreThanTwo = slices.ContainsFunc(trace, func(x int) bool { return alpha[x] != on.u && alpha[x] != on.v })
	outsideTrace := func(x int) bool { return !slices.Contains(trace, x) }
	_, err = generate(ctx, a, func(f []int) bool {
		if !slices.ContainsFunc(f, outsideTrace) {
			on.add([4]int{alpha[f[0]], alpha[f[1]], alpha[f[2]], alpha[f[3]]})
		}
		return on.isSettled()
	}, generators...)
	return on.typ(), err
}

// traceOperations says which kinds of binary operation were seen on two elements of a trace.
type traceOperations struct {
	u, v int
	// moreThanTwo says that the trace has further elements, which leaves only types 1 and 2.
	moreThanTwo                       bool
	essential, meet, join, complement bool
}

// add takes the values of an operation at (u,u), (u,v), (v,u) and (v,v).
func (on *traceOperations) add(f [4]int) {
	u, v := on.u, on.v
	dependsOnFirst, dependsOnSecond := f[0] != f[2] || f[1] != f[3], f[0] != f[1] || f[2] != f[3]
	on.essential = on.essential || dependsOnFirst && dependsOnSecond
	on.meet = on.meet || f == [4]int{u, u, u, v}
	on.join = on.join || f == [4]int{u, v, v, v}
	on.complement = on.complement || f == [4]int{v, v, u, u}
}

// isSettled reports whether no further operation can change the type.
func (on *traceOperations) isSettled() bool { return on.typ() == 3 || on.typ() == 2 && on.moreThanTwo }

func (on *traceOperations) typ() int {
	switch {
	case !on.essential:
		return 1
	case !on.meet && !on.join:
		return 2
	case on.complement:
		return 3
	case on.meet && on.join:
		return 4
	default:
		return 5
	}
}
