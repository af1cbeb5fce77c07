// Package counting counts idempotent algebras by Burnside's lemma, without listing them.
package counting

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/cells"
)

// Limits on a space that is counted.
const (
	maxSize  = 16
	maxCells = 4096
)

// A Count is a number of isomorphism classes, and of labelled tables.
type Count struct{ Classes, Labelled *big.Int }

// All counts all the algebras of a size and signature. Past the limits, the error wraps algebra.ErrLimit.
func All(size int, signature algebra.Signature) (Count, error) {
	n, err := cells.Number(size, signature)
	if err != nil {
		return Count{}, err
	}
	if size > maxSize || n.Cells() > maxCells {
		return Count{}, fmt.Errorf("%w: a space is counted only up to %d elements and %d cells", algebra.ErrLimit, maxSize, maxCells)
	}
	counts, err := burnside(n, func(orbits []orbit) ([]*big.Int, error) {
		tables := big.NewInt(1)
		for _, o := range orbits {
			tables.Mul(tables, big.NewInt(int64(len(o.fillings))))
		}
		return []*big.Int{tables}, nil
	})
	if err != nil {
		return Count{}, err
	}
	return counts[0], nil
}

// An orbit is the cells that a permutation moves into each other, with each way to
// fill them in a table that the permutation preserves.
type orbit struct {
	cells    []int
	fillings [][]int
}

// burnside counts classes as the mean number of tables that a permutation
// preserves. The function fixed counts such tables, in one or more ways.
func burnside(n cells.Numbering, fixed func([]orbit) ([]*big.Int, error)) ([]Count, error) {
	var counts []Count
	order := new(big.Int).MulRange(1, int64(n.Size))
	// The identity comes first.
	for _, lengths := range integerPartitions(n.Size, n.Size) {
		permutation, conjugates := permutationWithCycles(lengths, order)
		tables, err := fixed(orbitsOf(n, permutation))
		if err != nil {
			return nil, err
		}
		for i, count := range tables {
			if len(counts) == i {
				counts = append(counts, Count{Classes: new(big.Int), Labelled: count})
			}
			counts[i].Classes.Add(counts[i].Classes, new(big.Int).Mul(count, conjugates))
		}
	}
	for _, count := range counts {
		_, rest := count.Classes.QuoRem(count.Classes, order, new(big.Int))
		if rest.Sign() != 0 {
			return nil, errors.New("the sum in Burnside's lemma is not a multiple of the order of the group")
		}
	}
	return counts, nil
}

// integerPartitions returns the ways to write n as a sum of terms up to largest.
func integerPartitions(n, largest int) [][]int {
	if n == 0 {
		return [][]int{nil}
	}
	var all [][]int
	for term := 1; term <= min(n, largest); term++ {
		for _, rest := range integerPartitions(n-term, term) {
			all = append(all, append([]int{term}, rest...))
		}
	}
	return all
}

// permutationWithCycles returns a permutation with these cycle lengths, and how
// many there are in the symmetric group of this order.
func permutationWithCycles(lengths []int, order *big.Int) (permutation []int, conjugates *big.Int) {
	conjugates = new(big.Int).Set(order)
	repeats := map[int]int{}
	for _, length := range lengths {
		start := len(permutation)
		for i := range length {
			permutation = append(permutation, start+(i+1)%length)
		}
		repeats[length]++
		conjugates.Quo(conjugates, big.NewInt(int64(length*repeats[length])))
	}
	return permutation, conjugates
}

// orbitsOf returns the orbits of the cells off the diagonal. Those among the first
// elements come first, which settles patterns early.
func orbitsOf(n cells.Numbering, permutation []int) []orbit {
	var orbits []orbit
	seen := make([]bool, n.Cells())
	for first := range seen {
		op, args := n.Locate(first)
		if seen[first] || cells.IsDiagonal(args) {
			continue
		}
		var o orbit
		for cell := first; !seen[cell]; cell = n.Cell(op, args, permutation) {
			seen[cell] = true
			o.cells = append(o.cells, cell)
			_, args = n.Locate(cell)
		}
		for start := range n.Size {
			values, value := make([]int, len(o.cells)), start
			for i := range values {
				values[i], value = value, permutation[value]
			}
			if value == start {
				o.fillings = append(o.fillings, values)
			}
		}
		orbits = append(orbits, o)
	}
	support := func(o orbit) (elements int) {
		_, args := n.Locate(o.cells[0])
		for _, x := range args {
			elements |= 1 << x
		}
		return elements
	}
	slices.SortStableFunc(orbits, func(a, b orbit) int { return support(a) - support(b) })
	return orbits
}
