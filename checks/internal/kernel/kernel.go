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
	matchers [patterns.Kinds]matcher
	sieves   []*sieve

	// respected sifts the proper partitions. What it leaves are the congruences, once they are found.
	respected   *sieve
	congruences []uint64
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
	for op, f := range a.Operations {
		if !k.loadTable(k.Start[op], k.Start[op+1], f.Table) {
			return false
		}
	}
	for _, d := range k.diagonal {
		if k.values[d.cell] != d.value {
			return false
		}
	}
	return true
}

// loadTable takes the cells that have changed, as long as they are elements.
func (k *Kernel) loadTable(start, end int, table []uint16) bool {
	values := k.values[start:end]
	if len(table) != len(values) {
		return false
	}
	cell := 0
	for cell < len(table) && table[cell] == uint16(values[cell]) {
		cell++
	}
	for i := 0; i < len(k.sieves) && cell < len(table); i++ {
		k.sieves[i].taken = min(k.sieves[i].taken, start+cell)
	}
	for ; cell < len(table) && int(table[cell]) < k.Size; cell++ {
		values[cell] = uint8(table[cell])
	}
	return cell == len(table)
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
	diagonal   []struct{ cell, value uint8 }
	neighbours [][]neighbour // by cell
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
	for cell := range s.Cells() {
		s.neighbours = append(s.neighbours, neighboursOf(numbering, cell))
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
