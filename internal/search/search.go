// Package search lists idempotent algebras by orderly generation. It fills the cells in order,
// and leaves a partial table as soon as it breaks a law (rules.go), cannot have the sections
// wanted (pruning.go), or has a smaller relabelling (symmetry.go). It keeps no set of what it
// has seen, so a walk can begin and pause at any position (walker.go), and a search can be
// split into parts (split.go).
package search

import (
	"fmt"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/cells"
	"github.com/algscan/algscan/internal/laws"
)

// Limits on a space that is listed.
const (
	MaxSize  = 9
	maxCells = 4096
	// The search keeps, for each relabelling, where each cell comes from.
	maxRelabelledCells = 1 << 26
)

// A Search is immutable; each goroutine walks it with a Walker of its own.
type Search struct {
	cells.Numbering
	labelled bool
	free     []int // the cells off the diagonal
	rules    *rules
	pruning  *pruning // nil if nothing is pruned by sections
	symmetry *symmetry
}

// New prepares the listing of the idempotent models of a theory, which was read for this
// signature: every table if labelled, and else the least of each class. If they pass the limits
// of listing, the error wraps algebra.ErrLimit.
func New(size int, signature algebra.Signature, theory *laws.Theory, labelled bool, skip Skip) (*Search, error) {
	numbering, err := cells.Number(size, signature)
	if err != nil {
		return nil, err
	}
	s := &Search{Numbering: numbering, labelled: labelled}
	if size > MaxSize || s.Cells() > maxCells || factorial(size)*s.Cells() > maxRelabelledCells {
		return nil, fmt.Errorf("%w: a space is listed only up to %d elements and %d cells, or fewer cells above 7 elements",
			algebra.ErrLimit, MaxSize, maxCells)
	}
	for cell := range s.Cells() {
		if _, args := s.Locate(cell); !cells.IsDiagonal(args) {
			s.free = append(s.free, cell)
		}
	}
	s.rules, err = newRules(s.Numbering, theory)
	if err != nil {
		return nil, err
	}
	s.pruning = newPruning(s.Numbering, skip)
	s.symmetry = newSymmetry(s.Numbering, s.free)
	return s, nil
}

// Pruned reports whether the search leaves out the algebras that it was told to skip.
func (s *Search) Pruned() bool { return s.pruning != nil }

func factorial(n int) int {
	product := 1
	for i := 2; i <= n; i++ {
		product *= i
	}
	return product
}
