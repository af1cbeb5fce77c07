// Package kernel answers for small algebras of any signature on machine words, without
// allocating. The package checks holds it against the general code.
package kernel

import (
	"fmt"
	"slices"
	"sync"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/cells"
	"github.com/algscan/algscan/internal/patterns"
)

// Limits on an algebra: a binary relation is one word, and a cell's number one byte.
const (
	maxSize  = 7
	maxCells = 256
)

// A Kernel holds one algebra, and the buffers of one worker. The zero value is ready to
// use. It is fastest when each table differs from the one before only in its last cells.
type Kernel struct {
	*shape
	values   [maxCells]uint8
	loads    uint64
	matchers [patterns.Kinds]*matcher

	// congruences is the proper ones, once they are known.
	congruences      partitionSet
	knowsCongruences bool
	// translations has, for each partition θ that has been met, the basic translations of A(θ).
	translations [][]translation
}

// Load turns to an algebra, and reports whether it is small, valid and idempotent.
func (k *Kernel) Load(a *algebra.Algebra) bool {
	if k.shape == nil || !k.fits(a) {
		if !isSmall(a) {
			return false
		}
		*k = Kernel{shape: shapeOf(a)}
		k.translations = make([][]translation, len(k.partitions))
	}
	var largest uint16
	for op, f := range a.Operations {
		values := k.values[k.Start[op]:k.Start[op+1]]
		if len(f.Table) != len(values) {
			return false
		}
		for cell, value := range f.Table {
			values[cell] = uint8(value)
			largest = max(largest, value)
		}
	}
	for _, d := range k.diagonal {
		if k.values[d.cell] != d.value {
			return false
		}
	}
	k.knowsCongruences = false
	k.loads++
	return int(largest) < k.Size
}

func isSmall(a *algebra.Algebra) bool {
	signature := a.Signature()
	total, err := signature.Cells(a.Size)
	return err == nil && 2 <= a.Size && a.Size <= maxSize && total <= maxCells && !slices.Contains(signature, 0)
}

// A shape is what the kernels for one size and signature share.
type shape struct {
	cells.Numbering
	*partitionList
	diagonal []struct{ cell, value uint8 }
	// cellsWith[x] lists the cells that have x at a position, position after position, each
	// in the same order for every x.
	cellsWith [maxSize][]uint8
	// closedUnder has, by cell and value, the subsets that this value does not lead out of.
	closedUnder [][maxSize]subsetSet
	kinds       [patterns.Kinds]func() *kindOfPattern
}

var shapes sync.Map

func shapeOf(a *algebra.Algebra) *shape {
	signature := a.Signature()
	key := fmt.Sprint(a.Size, signature)
	build, _ := shapes.LoadOrStore(key, sync.OnceValue(func() *shape { return newShape(a.Size, signature) }))
	return build.(func() *shape)()
}

// newShape is for an algebra that is small.
func newShape(size int, signature algebra.Signature) *shape {
	numbering, _ := cells.Number(size, signature)
	s := &shape{Numbering: numbering, partitionList: newPartitionList(size)}
	for op, arity := range signature {
		for position := range arity {
			for cell := s.Start[op]; cell < s.Start[op+1]; cell++ {
				_, args := s.Locate(cell)
				s.cellsWith[args[position]] = append(s.cellsWith[args[position]], uint8(cell))
			}
		}
	}
	for cell := range s.Cells() {
		if _, args := s.Locate(cell); cells.IsDiagonal(args) {
			s.diagonal = append(s.diagonal, struct{ cell, value uint8 }{uint8(cell), uint8(args[0])})
		}
	}
	s.closedUnder = subsetMasks(numbering)
	for kind := range patterns.Kinds {
		s.kinds[kind] = sync.OnceValue(func() *kindOfPattern { return newKindOfPattern(numbering, kind) })
	}
	return s
}

func (s *shape) fits(a *algebra.Algebra) bool {
	return s.Size == a.Size && slices.EqualFunc(s.Signature, a.Operations, func(arity int, f algebra.Operation) bool { return arity == f.Arity })
}
