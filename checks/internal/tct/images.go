package tct

import (
	"context"
	"fmt"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/effort"
)

// A triple holds the values of a polynomial at three places. A pair (u,v) is kept as (u,v,v).
type triple [3]uint16

func pairOf(u, v int) triple { return triple{uint16(u), uint16(v), uint16(v)} }

// images lists what the polynomials of an algebra make of some triples: the subalgebra of
// A³ that they generate together with the constant ones. One search makes many such lists,
// most of them short, so the constants cost nothing and the buffers are kept.
type images struct {
	algebra *algebra.Algebra
	// triples has the constants first.
	triples []triple
	seen    tripleSet
	stop    func(triple) bool
}

// reset turns to another algebra, of at most algebra.MaxSize elements.
func (m *images) reset(a *algebra.Algebra) {
	m.truncate(0)
	m.algebra = a
	m.seen.fit(a.Size)
	for c := range a.Size {
		m.add(pairOf(c, c))
	}
}

func (m *images) truncate(length int) {
	for _, t := range m.triples[length:] {
		m.seen.remove(t)
	}
	m.triples = m.triples[:length]
}

func (m *images) add(t triple) {
	m.seen.add(t)
	m.triples = append(m.triples, t)
}

// nonconstant returns the images that the last call of generate found.
func (m *images) nonconstant() []triple { return m.triples[m.algebra.Size:] }

// generate finds the images of distinct nonconstant triples. It shows each further one
// to stop, and reports whether that ended the search.
func (m *images) generate(ctx context.Context, stop func(triple) bool, generators ...triple) (stopped bool, err error) {
	m.truncate(m.algebra.Size)
	m.stop = stop
	for _, t := range generators {
		m.add(t)
	}
	for newest := m.algebra.Size; newest < len(m.triples); newest++ {
		if len(m.triples) > algebra.MaxTuples {
			return false, fmt.Errorf("%w: the type of a cover needs a subalgebra of A³ with more than %d elements", algebra.ErrLimit, algebra.MaxTuples)
		}
		for _, f := range m.algebra.Operations {
			stopped, err = m.apply(ctx, f, f.Arity, [3]int{}, newest, false)
			if stopped || err != nil {
				return stopped, err
			}
		}
	}
	return false, nil
}

// apply chooses the remaining arguments of f from the triples up to the newest, so that
// the newest is used. The cells stand for the arguments chosen so far.
func (m *images) apply(ctx context.Context, f algebra.Operation, remaining int, cells [3]int, newest int, used bool) (stopped bool, err error) {
	n := m.algebra.Size
	if remaining > 1 {
		for i := newest; i >= 0 && !stopped && err == nil; i-- {
			t := m.triples[i]
			next := [3]int{(cells[0] + int(t[0])) * n, (cells[1] + int(t[1])) * n, (cells[2] + int(t[2])) * n}
			stopped, err = m.apply(ctx, f, remaining-1, next, newest, used || i == newest)
		}
		return stopped, err
	}
	last := m.triples[newest : newest+1]
	switch {
	case remaining == 0:
		return false, nil
	case used:
		last = m.triples[:newest+1]
	}
	for _, t := range last {
		value := triple{f.Table[cells[0]+int(t[0])], f.Table[cells[1]+int(t[1])], f.Table[cells[2]+int(t[2])]}
		if m.seen.has(value) {
			continue
		}
		m.add(value)
		if m.stop(value) {
			return true, nil
		}
	}
	if used {
		err = effort.Spend(ctx, len(last))
	}
	return false, err
}

// A tripleSet has a bit for each triple.
type tripleSet struct {
	size  int
	words []uint64
}

// fit prepares an empty set for triples of so many elements.
func (s *tripleSet) fit(size int) {
	s.size = size
	if words := size*size*size/64 + 1; len(s.words) < words {
		s.words = make([]uint64, words)
	}
}

func (s *tripleSet) locate(t triple) (word *uint64, bit uint64) {
	at := uint((int(t[0])*s.size+int(t[1]))*s.size + int(t[2]))
	return &s.words[at/64], 1 << (at % 64)
}

func (s *tripleSet) has(t triple) bool {
	word, bit := s.locate(t)
	return *word&bit != 0
}

func (s *tripleSet) add(t triple) {
	word, bit := s.locate(t)
	*word |= bit
}

func (s *tripleSet) remove(t triple) {
	word, bit := s.locate(t)
	*word &^= bit
}
