package patterns

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/algscan/algscan/algebra"
)

// listSections lists each way in which blocks can be a strictly simple section of one type.
func (c *Catalog) listSections(kind Kind) (*List, error) {
	quotients, err := c.quotients(kind)
	if err != nil {
		return nil, err
	}
	list := new(List)
	families := make([]int, len(quotients))
	var bySize [maxSize + 1][]int
	for i, q := range quotients {
		essential := EssentialPositions(q)
		families[i] = slices.IndexFunc(list.Families, func(f Family) bool { return slices.Equal(f.Section.Essential, essential) })
		if families[i] < 0 {
			families[i] = len(list.Families)
			list.Families = append(list.Families, Family{Section: &Section{Type: int(kind), Essential: essential}})
		}
		if len(list.Families) > maxFamilies {
			return nil, errTooMany
		}
		bySize[q.Size] = append(bySize[q.Size], i)
	}
	partitions := partialPartitions(c.Size)
	for _, blocks := range partitions {
		list.Len += len(bySize[len(blocks)])
	}
	list.Patterns = sync.OnceValue(func() (all []Pattern) {
		for _, blocks := range partitions {
			for _, i := range bySize[len(blocks)] {
				all = append(all, c.confine(families[i], blocks, func(op int, args []int) uint { return 1 << quotients[i].Apply(op, args...) }))
			}
		}
		return all
	})
	return list, nil
}

// quotients returns the strictly simple algebras of a kind that fit into the size, in every labelling.
func (c *Catalog) quotients(kind Kind) ([]*algebra.Algebra, error) {
	switch kind {
	case Sets:
		return twoElements(c.Signature, 1, projections)
	case Affine:
		return affineAlgebras(c.Size, c.Signature)
	case NarrowType3:
		return narrowAlgebras(c.Size, c.Signature)
	case Lattices:
		return twoElements(c.Signature, 4, monotoneOperations)
	default:
		meets, err := twoElements(c.Signature, 5, meetOperations)
		var all []*algebra.Algebra
		for _, a := range meets {
			all = append(all, a, a.Relabel([]int{1, 0}))
		}
		return all, err
	}
}

// twoElements returns the two-element algebras of a type whose operations are among some.
func twoElements(signature algebra.Signature, typ int, operations func(arity int) ([]algebra.Operation, error)) ([]*algebra.Algebra, error) {
	all, err := combinations(2, signature, func(_, arity int) ([]algebra.Operation, error) { return operations(arity) })
	return slices.DeleteFunc(all, func(a *algebra.Algebra) bool { return TypeOfTwoElements(a) != typ }), err
}

// booleanOperation returns the operation on 0 and 1 that is 1 at some sets of positions.
func booleanOperation(arity int, isOne func(ones Positions) bool) algebra.Operation {
	f := algebra.Operation{Arity: arity, Table: make([]uint16, 1<<arity)}
	for cell := range f.Table {
		if isOne(Positions(cell)) {
			f.Table[cell] = 1
		}
	}
	return f
}

func projections(arity int) (all []algebra.Operation, _ error) {
	for i := arity - 1; i >= 0; i-- {
		all = append(all, booleanOperation(arity, func(ones Positions) bool { return ones>>i&1 != 0 }))
	}
	return all, nil
}

func meetOperations(arity int) (all []algebra.Operation, _ error) {
	if 1<<(2*arity) > maxCandidateCells {
		return nil, errTooMany
	}
	for met := AllPositions(arity); met > 0; met-- {
		all = append(all, booleanOperation(arity, func(ones Positions) bool { return met&^ones == 0 }))
	}
	return all, nil
}

// monotoneOperations returns the idempotent ones.
func monotoneOperations(arity int) (all []algebra.Operation, _ error) {
	downSets, err := antichains(arity)
	for _, zeros := range downSets {
		all = append(all, booleanOperation(arity, func(ones Positions) bool { return !isWithinOne(ones, zeros) }))
	}
	return all, err
}

// narrowAlgebras returns the strictly simple algebras of type 3 in which some operation
// ignores a position, as far as they matter beside an inclusion in so many elements. One with
// all the elements has no subalgebra for the inclusion to lie in.
func narrowAlgebras(size int, signature algebra.Signature) (all []*algebra.Algebra, _ error) {
	choices, err := nonemptyPositions(signature)
	if err != nil {
		return nil, err
	}
	// The last choice has every position.
	for _, essential := range choices[:len(choices)-1] {
		for order := 2; order < size; order++ {
			candidates, err := combinations(order, signature, func(op, arity int) ([]algebra.Operation, error) {
				return idempotentOperations(order, arity, essential[op])
			})
			if err != nil {
				return nil, err
			}
			for _, a := range candidates {
				if slices.Equal(EssentialPositions(a), essential) && isStrictlySimpleOfType3(a) {
					all = append(all, a)
				}
			}
			if len(all) > maxPatterns {
				return nil, errTooMany
			}
		}
	}
	return all, nil
}

func isStrictlySimpleOfType3(a *algebra.Algebra) bool {
	if a.Size == 2 {
		return TypeOfTwoElements(a) == 3
	}
	// The blocks of a congruence are subalgebras, so this makes it simple.
	if !anyTwoGenerate(a) {
		return false
	}
	abelian, _ := a.IsAbelian(context.Background())
	return !abelian
}

func anyTwoGenerate(a *algebra.Algebra) bool {
	for y := range a.Size {
		for x := range y {
			if len(a.Sg(x, y)) < a.Size {
				return false
			}
		}
	}
	return true
}

// idempotentOperations returns all those that ignore the positions outside a set.
func idempotentOperations(size, arity int, positions Positions) ([]algebra.Operation, error) {
	// Each cell takes the value of a slot. The first slots hold the elements, for the diagonal.
	slots := map[int]int{}
	slotOfCell := algebra.Tabulate(size, arity, func(args []int) int {
		var kept []int
		code := 0
		for i, x := range args {
			if positions>>(arity-1-i)&1 != 0 {
				kept = append(kept, x)
				code = code*size + x
			}
		}
		if slices.Min(kept) == slices.Max(kept) {
			return kept[0]
		}
		if _, seen := slots[code]; !seen {
			slots[code] = size + len(slots)
		}
		return slots[code]
	}).Table
	count := math.Pow(float64(size), float64(len(slots)))
	if count*float64(len(slotOfCell)) > maxCandidateCells/16 {
		return nil, errTooMany
	}
	all := make([]algebra.Operation, int(count))
	for number := range all {
		values := []int(algebra.Zero(size))
		for digits := number; len(values) < size+len(slots); digits /= size {
			values = append(values, digits%size)
		}
		all[number].Arity = arity
		for _, slot := range slotOfCell {
			all[number].Table = append(all[number].Table, uint16(values[slot]))
		}
	}
	return all, nil
}

// combinations returns the algebras that take one of its choices for each operation.
func combinations(size int, signature algebra.Signature, choices func(op, arity int) ([]algebra.Operation, error)) ([]*algebra.Algebra, error) {
	cells, err := signature.Cells(size)
	if err != nil {
		return nil, err
	}
	lists, err := product(signature, min(maxPatterns, maxCandidateCells/cells), choices)
	algebras := make([]*algebra.Algebra, len(lists))
	for i, operations := range lists {
		algebras[i] = &algebra.Algebra{Size: size, Operations: operations}
	}
	return algebras, err
}

// product returns the lists that take one of its choices for each operation, unless there are more than limit.
func product[T any](signature algebra.Signature, limit int, choices func(op, arity int) ([]T, error)) ([][]T, error) {
	lists := [][]T{nil}
	for op, arity := range signature {
		members, err := choices(op, arity)
		if err != nil {
			return nil, err
		}
		if len(lists)*len(members) > limit {
			return nil, errTooMany
		}
		var longer [][]T
		for _, list := range lists {
			for _, member := range members {
				longer = append(longer, append(slices.Clip(list), member))
			}
		}
		lists = longer
	}
	return lists, nil
}
