// Package patterns finds sections of small idempotent algebras cell by cell.
//
// Deprecated: This is plumbing of the search. Use [algebra.Algebra.StrictlySimpleSections].
package patterns

import (
	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/cells"
	"github.com/algscan/algscan/internal/patterns"
)

// A Family holds every way in which an algebra of one size and signature can have a section
// of some kind. Sets of its patterns are bit sets. It is immutable.
type Family struct{ masks *patterns.Masks }

// Sets returns the patterns of two-element sections whose operations are projections. If there
// are too many, the error wraps algebra.ErrLimit.
func Sets(size int, signature algebra.Signature) (*Family, error) {
	return familyOf(size, signature, patterns.Sets)
}

// Semilattices returns the patterns of two-element semilattice sections of groupoids.
func Semilattices(size int) (*Family, error) {
	return familyOf(size, algebra.Signature{2}, patterns.Semilattices)
}

// Affine returns the patterns of strictly simple affine sections. If there are too many, the
// error wraps algebra.ErrLimit.
func Affine(size int, signature algebra.Signature) (*Family, error) {
	return familyOf(size, signature, patterns.Affine)
}

func familyOf(size int, signature algebra.Signature, kind patterns.Kind) (*Family, error) {
	numbering, err := cells.Number(size, signature)
	if err != nil {
		return nil, err
	}
	masks, err := patterns.CatalogOf(numbering).Masks(kind)
	if err != nil {
		return nil, err
	}
	return &Family{masks}, nil
}

// Words returns the length of the family's bit sets.
func (f *Family) Words() int { return f.masks.Words }

// Len returns the number of patterns.
func (f *Family) Len() int { return len(f.masks.Patterns) }

// Blocks returns the blocks of pattern i. The caller must not change them.
func (f *Family) Blocks(i int) algebra.Blocks { return f.masks.Patterns[i].Blocks }

// Mask returns the patterns that allow this value in this cell. The caller must not change it.
func (f *Family) Mask(cell, value int) []uint64 { return f.masks.Mask(cell, value) }

// Within returns the patterns that restrict only cells for which filled is true.
func (f *Family) Within(filled func(cell int) bool) []uint64 {
	return f.masks.Within(filled)
}
