package enumerate

import (
	"errors"
	"math"
	"math/big"
	"slices"
)

// maxCountedSize bounds the spaces that are counted exactly.
const maxCountedSize = 16

// A Count is a number of isomorphism classes, and of labelled tables.
type Count struct{ Classes, Labelled *big.Int }

// Count returns the size of a space by Burnside's lemma. It reports false if the
// space has laws, or more than 16 elements or 4096 cells.
func (s Space) Count() (Count, bool) {
	if s.Validate() != nil || len(s.Laws) > 0 {
		return Count{}, false
	}
	l := newLayout(s)
	if l.size > maxCountedSize || l.cells() > maxListedCells {
		return Count{}, false
	}
	counts, _ := burnside(l, func(orbits []orbit) ([]*big.Int, error) {
		tables := big.NewInt(1)
		for _, o := range orbits {
			tables.Mul(tables, big.NewInt(int64(len(o.fillings))))
		}
		return []*big.Int{tables}, nil
	})
	return counts[0], true
}

// Magnitude returns about the logarithm to base 10 of the number of algebras in a
// space, leaving its laws aside. It is NaN if the size or the signature is bad.
func (s Space) Magnitude() float64 {
	if s.checkTables() != nil {
		return math.NaN()
	}
	l := newLayout(s)
	magnitude := float64(l.cells()-len(l.signature)*l.size) * math.Log10(float64(l.size))
	if !s.Labelled {
		logFactorial, _ := math.Lgamma(float64(l.size + 1))
		magnitude -= logFactorial / math.Ln10
	}
	return magnitude
}

// An orbit is the cells that a permutation moves into each other, with each way to
// fill them in a table that the permutation preserves.
type orbit struct {
	cells    []int
	fillings [][]int
}

// burnside counts classes as the mean number of tables that a permutation
// preserves. The function fixed counts such tables, in one or more ways.
func burnside(l layout, fixed func([]orbit) ([]*big.Int, error)) ([]Count, error) {
	var counts []Count
	order := new(big.Int).MulRange(1, int64(l.size))
	// The identity comes first.
	for _, lengths := range integerPartitions(l.size, l.size) {
		permutation, conjugates := permutationWithCycles(lengths, order)
		tables, err := fixed(l.orbits(permutation))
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
		if _, rest := count.Classes.QuoRem(count.Classes, order, new(big.Int)); rest.Sign() != 0 {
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

// orbits returns the orbits of the cells off the diagonal. Those among the first
// elements come first, which settles patterns early.
func (l layout) orbits(permutation []int) []orbit {
	var orbits []orbit
	seen := make([]bool, l.cells())
	for first := range seen {
		op, args := l.locate(first)
		if seen[first] || isDiagonal(args) {
			continue
		}
		var o orbit
		for cell := first; !seen[cell]; cell = l.cell(op, args, permutation) {
			seen[cell], o.cells = true, append(o.cells, cell)
			_, args = l.locate(cell)
		}
		for start := range l.size {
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
		_, args := l.locate(o.cells[0])
		for _, x := range args {
			elements |= 1 << x
		}
		return elements
	}
	slices.SortStableFunc(orbits, func(a, b orbit) int { return support(a) - support(b) })
	return orbits
}
