// Package leasttable finds the relabelling of an algebra whose cells are lexicographically least.
//
// It goes through the cells of the relabelled tables in order, and gives labels as they are
// needed. A value without a label must take the least free one; only an argument leaves a choice.
// The first row has every label as an argument, so all choices are made there. A branch ends at
// its first cell that is larger than the best so far. Two relabellings with equal tables show an
// automorphism, and of the choices that the automorphisms permute, only one is tried.
//
// The later rows cannot cut a branch short, which is fastest for a few elements, but can take
// (n−1)! steps. So larger algebras go to a Checker, which keeps the labels open for as long as
// the cells do not tell the elements apart. It also serves for partial tables.
package leasttable

import (
	"math"
	"slices"

	"github.com/algscan/algscan/internal/unionfind"
)

// A Search holds the buffers for algebras of one size and signature, for one goroutine.
type Search struct {
	// MaxSteps, if not 0, is the most choices to try for one algebra.
	MaxSteps int

	group
	operations []operation
	// constants is the number of constants before the first other operation, the head.
	// Its cell with the arguments x, …, x, y is headTable[x*headStride+y].
	constants  int
	headTable  []uint16
	headStride int

	steps         int
	present, best relabelling
	// firstRow is the least start of a first row so far. Unless hasBest, it has just become less.
	firstRow []int
	hasBest  bool

	// candidates has a buffer for each number of labels given.
	candidates []int

	// checker, unless it is nil, does all the work.
	checker *Checker
}

type operation struct {
	arity, cells int
	table        []uint16
}

// New prepares a search. The signature lists the arities.
func New(size int, signature []int) *Search {
	const mostByFirstRow = 8
	if size > mostByFirstRow && !slices.Contains(signature, 0) {
		return &Search{checker: NewChecker(size, signature)}
	}
	s := &Search{group: newGroup(size), present: identity(size), best: identity(size), candidates: make([]int, size*size)}
	for _, arity := range signature {
		f := operation{arity: arity, cells: 1}
		for range arity {
			f.cells *= size
		}
		s.operations = append(s.operations, f)
	}
	s.constants = slices.IndexFunc(signature, func(arity int) bool { return arity > 0 })
	if s.constants >= 0 {
		for range signature[s.constants] - 1 {
			s.headStride = (s.headStride + 1) * size
		}
		return s
	}
	// The identity stands in for the head, since every relabelling keeps it.
	s.constants = len(signature)
	for x := range size {
		s.headTable = append(s.headTable, uint16(x))
	}
	return s
}

// Least fills least with the least relabelling of cells, which holds the tables one after another.
// It returns the number of automorphisms, or math.MaxInt if there are more. It returns 0, and
// fills nothing, if MaxSteps are not enough.
func (s *Search) Least(least, cells []uint16) (automorphisms int) {
	if s.checker != nil {
		return s.checker.Least(least, cells, s.MaxSteps)
	}
	for i := range s.operations {
		f := &s.operations[i]
		f.table, cells = cells[:f.cells], cells[f.cells:]
	}
	if s.constants < len(s.operations) {
		s.headTable = s.operations[s.constants].table
	}
	s.steps, s.firstRow, s.hasBest, s.automorphisms = 0, s.firstRow[:0], false, s.automorphisms[:0]
	given := 0
	for _, constant := range s.operations[:s.constants] {
		given = s.present.include(int(constant.table[0]), given)
	}
	if s.extend(0, given) == outOfSteps {
		return 0
	}
	least = least[:0]
	for _, f := range s.operations {
		least = s.best.appendImage(least, f.table, f.arity, 0)
	}
	return s.countAutomorphisms()
}

// extend, choose and complete return the label to go back to, and to choose anew; or one of these.
const (
	carryOn    = math.MaxInt
	outOfSteps = -1
)

// extend goes on from a cell of the first row, when so many labels are given.
func (s *Search) extend(cell, given int) (backTo int) {
	r := &s.present
	for ; cell < given; cell++ {
		value := int(s.headTable[r.element[0]*s.headStride+r.element[cell]])
		label := min(r.label[value], given)
		if cell == len(s.firstRow) || label < s.firstRow[cell] {
			s.firstRow, s.hasBest = append(s.firstRow[:cell], label), false
		} else if label > s.firstRow[cell] {
			return carryOn
		}
		given = r.include(value, given)
	}
	switch given {
	case s.size:
		return s.complete()
	case s.size - 1: // the last element has the last label already
		return s.extend(cell, s.size)
	default:
		return s.choose(given)
	}
}

// choose gives the next label, in turn, to each element that makes the next cell least.
func (s *Search) choose(given int) (backTo int) {
	candidates, least := s.lookAhead(given)
	if given < len(s.firstRow) && least > s.firstRow[given] {
		return carryOn
	}
	if given == 0 && least == 0 {
		candidates = s.withMostZeros(candidates)
	}
	var orbits unionfind.Forest[int]
	joined := 0
	for _, x := range candidates {
		if joined < len(s.automorphisms) {
			orbits = s.joinOrbits(s.present.element[:given], joined)
			joined = len(s.automorphisms)
		}
		if orbits != nil && orbits.Find(x) < x {
			continue
		}
		s.steps++
		if s.MaxSteps > 0 && s.steps > s.MaxSteps {
			return outOfSteps
		}
		if backTo := s.extend(given, s.present.include(x, given)); backTo < given {
			return backTo
		}
	}
	return carryOn
}

// withMostZeros keeps the idempotents x that stand most often in their own row. With the label 0,
// x lets the first row begin with so many zeros, and no more.
func (s *Search) withMostZeros(candidates []int) []int {
	kept, most := 0, 0
	for _, x := range candidates {
		zeros := 0
		for _, value := range s.headTable[x*s.headStride:][:s.size] {
			if int(value) == x {
				zeros++
			}
		}
		if zeros > most {
			kept = 0
		}
		most = max(most, zeros)
		candidates[kept] = x
		if zeros == most {
			kept++
		}
	}
	return candidates[:kept]
}

// lookAhead returns, in order, the elements that make the next cell least if they get the next
// label, and what that cell then holds.
func (s *Search) lookAhead(given int) (candidates []int, least int) {
	labels := s.present.label
	cell, step := s.present.element[0]*s.headStride, 1
	if given == 0 { // x is every argument
		cell, step = 0, s.headStride+1
	}
	candidates, least = s.candidates[given*s.size:][:s.size], s.size
	count := 0
	// Each "if" only assigns, and so becomes a conditional move: none could be predicted.
	for x, label := range labels {
		value := int(s.headTable[cell+x*step])
		outcome := labels[value]
		if outcome >= given {
			outcome = given + 1
		}
		if value == x {
			outcome = given
		}
		if label < given {
			outcome = math.MaxInt
		}
		if outcome < least {
			count = 0
		}
		least = min(least, outcome)
		candidates[count] = x
		if outcome == least {
			count++
		}
	}
	return candidates[:count], least
}

// complete compares a whole relabelling, whose first row is the least so far, with the best.
func (s *Search) complete() (backTo int) {
	order := -1
	if s.hasBest {
		order = s.compareWithBest()
	}
	if order < 0 {
		copy(s.best.element, s.present.element)
		copy(s.best.label, s.present.label)
		s.hasBest = true
	}
	if order != 0 {
		return carryOn
	}
	s.addAutomorphism(s.best.label, s.present.element)
	// It maps the finished branch of the best onto this one, from where the two part.
	for s.present.element[backTo] == s.best.element[backTo] {
		backTo++
	}
	return backTo
}

func (s *Search) compareWithBest() int {
	for _, f := range s.operations {
		if order := compareImages(&s.present, &s.best, f.table, f.arity, 0, 0); order != 0 {
			return order
		}
	}
	return 0
}
