package inclusion

import (
	"context"
	"slices"

	"github.com/algscan/algscan/algebra"
)

// Blocker returns a cube term blocker, or nil: an inclusion at which every
// operation has a position that takes C, with B at the others, into C.
func Blocker(a *algebra.Algebra, inclusions []Inclusion) *Inclusion {
	for i, c := range inclusions {
		blocks := true
		for op := range a.Operations {
			blocks = blocks && c.absorbs(a, op) != 0
		}
		if blocks {
			return &inclusions[i]
		}
	}
	return nil
}

// Cross returns d inclusions whose cross, the tuples of B₁ × … × B_d with some
// coordinate in its Cᵢ, is a subuniverse of Aᵈ; or nil if there are none. There are
// none exactly when V has a cube term of dimension d.
func Cross(ctx context.Context, a *algebra.Algebra, inclusions []Inclusion, d int) ([]Inclusion, error) {
	// Only the escapes of an inclusion matter.
	var distinct []Inclusion
	for _, c := range inclusions {
		if !slices.ContainsFunc(distinct, func(e Inclusion) bool { return slices.EqualFunc(c.escapes, e.escapes, slices.Equal) }) {
			distinct = append(distinct, c)
		}
	}
	var extend func(cross, choices []Inclusion) []Inclusion
	extend = func(cross, choices []Inclusion) []Inclusion {
		// Part of a compatible cross is a compatible cross.
		for op, f := range a.Operations {
			if len(cross) > 0 && leaves(ctx, cross, op, allPositions(f)) {
				return nil
			}
		}
		if len(cross) == d {
			return cross
		}
		for i, c := range choices {
			if found := extend(append(cross, c), choices[i:]); found != nil {
				return found
			}
		}
		return nil
	}
	cross := extend(make([]Inclusion, 0, d), distinct)
	return cross, ctx.Err()
}

// leaves reports whether operation op can give a value outside the cross when its
// arguments at these positions are in it. Each of those has a coordinate in a Cᵢ,
// so the question is whether escapes, one from each inclusion, cover the positions.
func leaves(ctx context.Context, cross []Inclusion, op int, positions Positions) bool {
	if len(cross) == 0 {
		return positions == 0
	}
	return ctx.Err() != nil || slices.ContainsFunc(cross[0].escapes[op], func(escape Positions) bool {
		return leaves(ctx, cross[1:], op, positions&^escape)
	})
}
