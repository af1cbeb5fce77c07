// Package patterns finds sections of small idempotent algebras cell by cell.
//
// "This subset, with these blocks, is this algebra" only restricts each cell
// of the tables to a set of values. Such a statement is a pattern. The patterns
// that a partial table still fits are a bit set, and filling a cell intersects it
// with a mask. Cells are numbered through all the tables of an algebra in order.
package patterns

import (
	"fmt"

	"github.com/algscan/algscan/algebra"
)

// Limits on a family, which keep its masks within a few megabytes.
const (
	maxSize      = 8
	maxPatterns  = 1 << 17
	maxMaskWords = 1 << 22
)

var errTooMany = fmt.Errorf("%w: too many patterns of sections", algebra.ErrLimit)

// A Family holds every way in which an algebra of one size and signature can have
// a section of some kind. It is immutable.
type Family struct {
	size, words int
	blocks      []algebra.Blocks
	masks       []uint64 // by cell, value and word
}

// Words returns the length of the family's bit sets.
func (f *Family) Words() int { return f.words }

// Blocks returns the blocks of pattern i. The caller must not change them.
func (f *Family) Blocks(i int) algebra.Blocks { return f.blocks[i] }

// Len returns the number of patterns.
func (f *Family) Len() int { return len(f.blocks) }

// Mask returns the patterns that allow this value in this cell. The caller must
// not change it.
func (f *Family) Mask(cell, value int) []uint64 {
	start := (cell*f.size + value) * f.words
	return f.masks[start : start+f.words]
}

// Within returns the patterns that restrict only cells for which filled is true.
// A table that fits one of them has that section, whatever its other cells are.
// The diagonal cells, which idempotence fills, are not asked about.
func (f *Family) Within(filled func(cell int) bool) []uint64 {
	within := make([]uint64, f.words)
	for i := range f.blocks {
		within[i/64] |= 1 << (i % 64)
	}
	for cell := range len(f.masks) / max(1, f.size*f.words) {
		if !filled(cell) {
			for value := range f.size {
				for w, mask := range f.Mask(cell, value) {
					within[w] &= mask
				}
			}
		}
	}
	return within
}

// newFamily returns the patterns of sections equal to one of the quotients, which
// must be closed under relabelling.
func newFamily(size int, signature algebra.Signature, quotients []*algebra.Algebra) (*Family, error) {
	cells, err := signature.Cells(size)
	if err != nil {
		return nil, err
	}
	f := &Family{size: size}
	var targets []*algebra.Algebra
	for _, blocks := range partialPartitions(size) {
		for _, q := range quotients {
			if q.Size == len(blocks) {
				f.blocks, targets = append(f.blocks, blocks), append(targets, q)
			}
		}
		if len(targets) > maxPatterns {
			return nil, errTooMany
		}
	}
	f.words = (len(targets) + 63) / 64
	if cells*size*f.words > maxMaskWords {
		return nil, errTooMany
	}
	f.masks = make([]uint64, cells*size*f.words)
	var arguments [][]int
	var operations []int
	for op, arity := range signature {
		algebra.Tabulate(size, arity, func(args []int) int {
			arguments, operations = append(arguments, append([]int(nil), args...)), append(operations, op)
			return 0
		})
	}
	for i, q := range targets {
		block := algebra.Section{Blocks: f.blocks[i]}.Projection(size)
		for cell, args := range arguments {
			want := requiredBlock(q, operations[cell], args, block)
			for value := range size {
				if want < 0 || block[value] == want {
					f.Mask(cell, value)[i/64] |= 1 << (i % 64)
				}
			}
		}
	}
	return f, nil
}

// requiredBlock returns the block in which the value at args must lie, or −1 if
// an argument is outside the section or idempotence settles the cell.
func requiredBlock(q *algebra.Algebra, op int, args, block []int) int {
	cell, diagonal := 0, true
	for _, x := range args {
		if block[x] < 0 {
			return -1
		}
		cell, diagonal = cell*q.Size+block[x], diagonal && x == args[0]
	}
	if diagonal {
		return -1
	}
	return int(q.Operations[op].Table[cell])
}

// partialPartitions returns the partitions of the subsets of 0, …, size−1, those
// of smaller subsets of earlier elements first.
func partialPartitions(size int) []algebra.Blocks {
	all := []algebra.Blocks{nil}
	for x := range size {
		for _, blocks := range all {
			for home := range len(blocks) + 1 {
				grown := append(make(algebra.Blocks, 0, len(blocks)+1), blocks...)
				if home == len(blocks) {
					grown = append(grown, nil)
				}
				grown[home] = append(append([]int(nil), grown[home]...), x)
				all = append(all, grown)
			}
		}
	}
	return all
}
