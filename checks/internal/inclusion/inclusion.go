// Package inclusion decides Maltsev conditions of an idempotent algebra A by looking
// at its tables, with no closure in a power of A.
//
// An inclusion is two subuniverses ∅ ≠ C ⊊ B. Cube term blockers, compatible crosses and Day
// quadruples are all made of inclusions, and only the tight ones matter: those in which any c in
// C and any d in B∖C generate B. docs/conditions.md has the proofs.
package inclusion

import (
	"context"
	"slices"

	"github.com/algscan/algscan/algebra"
)

// Positions is a set of argument positions of an operation: bit i stands for the
// i-th argument from the right.
type Positions uint32

func allPositions(f algebra.Operation) Positions { return 1<<f.Arity - 1 }

// An Inclusion is C ⊊ B.
type Inclusion struct {
	// Inside is C and Outside is B∖C, both in increasing order.
	Inside, Outside []int
	// escapes lists, for each operation, the maximal sets of positions at which
	// arguments from B can lie in C while the value does not.
	escapes [][]Positions
}

// Universe returns B in increasing order.
func (c Inclusion) Universe() []int {
	universe := slices.Concat(c.Inside, c.Outside)
	slices.Sort(universe)
	return universe
}

// absorbs returns the positions of operation op at which an argument from C puts
// the value into C, whatever elements of B the other arguments are.
func (c Inclusion) absorbs(a *algebra.Algebra, op int) Positions {
	positions := allPositions(a.Operations[op])
	for _, escape := range c.escapes[op] {
		positions &^= escape
	}
	return positions
}

// All returns the tight inclusions of an idempotent algebra. The cost is that of one Sg for
// each pair of elements.
func All(ctx context.Context, a *algebra.Algebra) ([]Inclusion, error) {
	universes, generated, err := a.TwoGenerated(ctx)
	if err != nil {
		return nil, err
	}
	slices.SortFunc(universes, slices.Compare)
	var inclusions []Inclusion
	for _, universe := range universes {
		generate := func(x, y int) bool { return generated(x, y) == len(universe) }
		for _, c := range universe {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if inclusion, ok := around(c, universe, generate); ok && inclusion.findEscapes(a) {
				inclusions = append(inclusions, inclusion)
			}
		}
	}
	return inclusions, nil
}

// around divides B by whether an element generates it together with c. It returns
// false unless c is the least element of C, and all pairs across generate B.
func around(c int, universe []int, generate func(x, y int) bool) (Inclusion, bool) {
	var inclusion Inclusion
	for _, e := range universe {
		if generate(c, e) {
			inclusion.Outside = append(inclusion.Outside, e)
		} else {
			inclusion.Inside = append(inclusion.Inside, e)
		}
	}
	for _, e := range inclusion.Inside {
		if e < c || slices.ContainsFunc(inclusion.Outside, func(d int) bool { return !generate(e, d) }) {
			return inclusion, false
		}
	}
	return inclusion, len(inclusion.Outside) > 0
}

// findEscapes fills in the escapes, and reports whether C is a subuniverse.
func (c *Inclusion) findEscapes(a *algebra.Algebra) bool {
	inside := make([]bool, a.Size)
	for _, e := range c.Inside {
		inside[e] = true
	}
	c.escapes = make([][]Positions, len(a.Operations))
	for op, f := range a.Operations {
		// choose runs through the remaining arguments.
		var choose func(remaining, cell int, inC Positions)
		choose = func(remaining, cell int, inC Positions) {
			if remaining == 0 {
				if !inside[f.Table[cell]] {
					c.escapes[op] = addMaximal(c.escapes[op], inC)
				}
				return
			}
			for _, e := range c.Inside {
				choose(remaining-1, cell*a.Size+e, inC<<1|1)
			}
			for _, e := range c.Outside {
				choose(remaining-1, cell*a.Size+e, inC<<1)
			}
		}
		choose(f.Arity, 0, 0)
		if slices.Contains(c.escapes[op], allPositions(f)) {
			return false
		}
		slices.Sort(c.escapes[op])
	}
	return true
}

// addMaximal adds p to the sets, and keeps the maximal ones.
func addMaximal(sets []Positions, p Positions) []Positions {
	if slices.ContainsFunc(sets, func(q Positions) bool { return p&^q == 0 }) {
		return sets
	}
	return append(slices.DeleteFunc(sets, func(q Positions) bool { return q&^p == 0 }), p)
}
