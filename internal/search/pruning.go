package search

import (
	"slices"

	"github.com/algscan/algscan/internal/patterns"
)

// pruning leaves the branches in which no table meets a target.
type pruning struct {
	*patterns.Target
	// settled has, by cell and word, the patterns that confine only the cells before it.
	settled []uint64
}

func newPruning(cells int, target *patterns.Target) *pruning {
	if target == nil || target.RulesOutNothing() {
		return nil
	}
	words := target.Masks.Words
	p := &pruning{Target: target, settled: make([]uint64, (cells+1)*words)}
	within := target.Masks.All()
	for end := cells; end > 0; end-- {
		copy(p.settled[end*words:], within)
		target.Masks.DropConfining(within, end-1)
	}
	copy(p.settled, within)
	return p
}

// pruningState has, for each number of decisions, what the table still fits.
type pruningState struct {
	fitting []uint64 // patterns
	covers  []uint64 // pairs of partitions
}

func (w *Walker) startPruning() {
	p := w.pruning
	if p == nil {
		return
	}
	w.fitting = make([]uint64, (len(w.free)+1)*p.Masks.Words)
	copy(w.fitting, p.Masks.All())
	if p.Covers != nil {
		w.covers = make([]uint64, (len(w.free)+1)*len(p.Covers.All))
		copy(w.covers, p.Covers.All)
	}
}

// mayMeetTarget narrows the patterns by the cells filled since first, and reports whether
// the table can still meet a case. All cells up to last are filled.
func (w *Walker) mayMeetTarget(first, decisions, last int) bool {
	p := w.pruning
	if p == nil {
		return true
	}
	words := p.Masks.Words
	fitting := w.fitting[decisions*words:][:words]
	before := w.fitting[max(decisions-1, 0)*words:][:words]
	for _, cell := range w.filled[first:] {
		for i, mask := range p.Masks.Mask(int(cell), int(w.values[cell]))[:words] {
			fitting[i] = before[i] & mask
		}
		before = fitting
	}
	open := last + 1
	for open < len(w.values) && w.values[open] != unknown {
		open++
	}
	settled := p.settled[open*words:][:words]
	// Covers cost the most, so they are narrowed last.
	needsCover := false
	for i := range p.Cases {
		c := &p.Cases[i]
		switch {
		case !mayMeet(c, fitting, settled):
		case c.AbelianCover:
			needsCover = true
		case p.Covers == nil:
			return true
		default:
			w.narrowCovers(first, decisions)
			return true
		}
	}
	return needsCover && w.narrowCovers(first, decisions)
}

// mayMeet reports whether no forbidden pattern is certain, and some of each required set is possible.
func mayMeet(c *patterns.Case, fitting, settled []uint64) bool {
	for i, forbidden := range c.Forbidden[:len(fitting)] {
		if forbidden&fitting[i]&settled[i] != 0 {
			return false
		}
	}
	for _, required := range c.Required {
		var possible uint64
		for i, word := range required[:len(fitting)] {
			possible |= word & fitting[i]
		}
		if possible == 0 {
			return false
		}
	}
	return true
}

// narrowCovers takes in the cells filled since first, and reports whether an abelian cover is still possible.
func (w *Walker) narrowCovers(first, decisions int) bool {
	words := len(w.pruning.Covers.All)
	covers := w.covers[decisions*words:][:words]
	copy(covers, w.covers[max(decisions-1, 0)*words:][:words])
	for _, cell := range w.filled[first:] {
		w.pruning.Covers.Narrow(covers, w.values, int(cell))
	}
	return slices.ContainsFunc(covers, func(word uint64) bool { return word != 0 })
}
