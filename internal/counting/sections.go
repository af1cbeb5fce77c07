package counting

import (
	"context"
	"encoding/binary"
	"fmt"
	"math/big"
	"slices"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/cells"
	"github.com/algscan/algscan/internal/patterns"
)

// maxStates bounds the kinds of partial table that are counted at once.
const maxStates = 1 << 22

// BySections counts the algebras whose variety has a Taylor term, and those whose variety
// is SD(∧). Partial tables that fit the same patterns of sections are counted together. If
// that needs too much memory, the error wraps algebra.ErrLimit.
func BySections(ctx context.Context, size int, signature algebra.Signature) (taylor, sdMeet Count, err error) {
	n, err := cells.Number(size, signature)
	if err != nil {
		return Count{}, Count{}, err
	}
	sets, err := patterns.CatalogOf(n).Masks(patterns.Sets)
	if err != nil {
		return Count{}, Count{}, err
	}
	abelian, err := patterns.CatalogOf(n).Masks(patterns.Sets, patterns.Affine)
	if err != nil {
		return Count{}, Count{}, err
	}
	counts, err := burnside(n, func(orbits []orbit) ([]*big.Int, error) {
		withoutSets, err := countAvoiding(ctx, n, orbits, sets)
		if err != nil {
			return nil, err
		}
		withoutEither, err := countAvoiding(ctx, n, orbits, abelian)
		return []*big.Int{withoutSets, withoutEither}, err
	})
	if err != nil {
		return Count{}, Count{}, err
	}
	return counts[0], counts[1], nil
}

// countAvoiding counts the ways to fill the orbits that fit no pattern of the families.
func countAvoiding(ctx context.Context, n cells.Numbering, orbits []orbit, families ...*patterns.Masks) (*big.Int, error) {
	joined := func(of func(*patterns.Masks) []uint64) (bytes []byte) {
		for _, f := range families {
			for _, word := range of(f) {
				bytes = binary.LittleEndian.AppendUint64(bytes, word)
			}
		}
		return bytes
	}
	all := joined(func(f *patterns.Masks) []uint64 { return f.Within(func(int) bool { return true }) })
	// The number of partial tables that fit each set of patterns.
	states := map[string]*big.Int{string(all): big.NewInt(1)}
	filled := make([]bool, n.Cells())
	for _, o := range orbits {
		masks := make([][]byte, len(o.fillings))
		for i, values := range o.fillings {
			masks[i] = slices.Clone(all)
			for j, cell := range o.cells {
				filled[cell] = true
				intersect(masks[i], string(masks[i]), joined(func(f *patterns.Masks) []uint64 { return f.Mask(cell, values[j]) }))
			}
		}
		settled := joined(func(f *patterns.Masks) []uint64 { return f.Within(func(cell int) bool { return filled[cell] }) })
		var err error
		states, err = advance(ctx, states, masks, settled)
		if err != nil {
			return nil, err
		}
	}
	total := new(big.Int)
	if count, ok := states[string(make([]byte, len(all)))]; ok {
		total = count
	}
	return total, nil
}

// advance fills one more orbit in each of its ways, and drops the tables that now
// have a section.
func advance(ctx context.Context, states map[string]*big.Int, masks [][]byte, settled []byte) (map[string]*big.Int, error) {
	next := map[string]*big.Int{}
	fitting, certain := make([]byte, len(settled)), make([]byte, len(settled))
	for state, count := range states {
		for _, mask := range masks {
			intersect(fitting, state, mask)
			hasSection := intersect(certain, string(fitting), settled)
			if hasSection {
				continue
			}
			if sum, ok := next[string(fitting)]; ok {
				sum.Add(sum, count)
			} else {
				next[string(fitting)] = new(big.Int).Set(count)
			}
		}
		if len(next) > maxStates {
			return nil, fmt.Errorf("%w: counting by sections needs more than %d kinds of partial table", algebra.ErrLimit, maxStates)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return next, nil
}

// intersect sets dst to a ∩ b, and reports whether that has a member.
func intersect(dst []byte, a string, b []byte) bool {
	var members byte
	for i := range dst {
		dst[i] = a[i] & b[i]
		members |= dst[i]
	}
	return members != 0
}
