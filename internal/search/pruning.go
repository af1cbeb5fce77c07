package search

import (
	"github.com/algscan/algscan/internal/cells"
	"github.com/algscan/algscan/internal/patterns"
)

// Skip names kinds of algebra that a search may leave out. Where there are too many
// patterns of sections to prune by, they are listed all the same.
type Skip struct {
	// NoTaylor algebras have a section that is a set.
	NoTaylor bool
	// These have a Taylor term and an affine section, and their variety has a difference
	// term or has none. Sections tell the two apart only for groupoids.
	AffineWithDT, AffineWithoutDT bool
	// SDMeet algebras have no abelian section.
	SDMeet bool
}

// pruning joins the patterns of sets, of affine sections and, where they help, of
// semilattices into one bit set.
type pruning struct {
	skip                      Skip
	setsEnd, affineEnd, words int
	masks                     []uint64 // by cell, value and word
	settled                   []uint64 // by cell and word: the patterns within the cells before it
}

func newPruning(n cells.Numbering, skip Skip) *pruning {
	if skip.AffineWithDT != skip.AffineWithoutDT && !n.Signature.IsGroupoid() {
		skip.AffineWithDT, skip.AffineWithoutDT = false, false
	}
	if skip == (Skip{}) {
		return nil
	}
	sets, affine, err := patterns.Abelian(n.Size, n.Signature)
	if err != nil {
		return nil
	}
	p := &pruning{skip: skip, setsEnd: sets.Words(), affineEnd: sets.Words() + affine.Words()}
	families := []*patterns.Family{sets, affine}
	p.words = p.affineEnd
	if skip.AffineWithDT != skip.AffineWithoutDT {
		semilattices, err := patterns.Semilattices(n.Size)
		if err != nil {
			return nil
		}
		families = append(families, semilattices)
		p.words += semilattices.Words()
	}
	for cell := range n.Cells() {
		for value := range n.Size {
			for _, f := range families {
				p.masks = append(p.masks, f.Mask(cell, value)...)
			}
		}
	}
	for end := range n.Cells() + 1 {
		for _, f := range families {
			p.settled = append(p.settled, f.Within(func(cell int) bool { return cell < end })...)
		}
	}
	return p
}

func (w *Walker) startPruning() {
	if p := w.pruning; p != nil {
		w.fitting = make([]uint64, (len(w.free)+1)*p.words)
		copy(w.fitting, p.settled[w.Cells()*p.words:])
	}
}

// fitsSections narrows the patterns by the cells filled since first, and reports
// whether a wanted kind of algebra is still possible. All cells up to last are filled.
func (w *Walker) fitsSections(first, decisions, last int) bool {
	p := w.pruning
	if p == nil {
		return true
	}
	fitting := w.fitting[decisions*p.words:][:p.words]
	before := w.fitting[max(decisions-1, 0)*p.words:][:p.words]
	for _, cell := range w.filled[first:] {
		mask := p.masks[(int(cell)*w.Size+int(w.values[cell]))*p.words:][:p.words]
		for i := range fitting {
			fitting[i] = before[i] & mask[i]
		}
		before = fitting
	}
	for last++; last < len(w.values) && w.values[last] != unknown; {
		last++
	}
	settled := p.settled[last*p.words:][:p.words]
	setPossible, setCertain := possibleAndCertain(fitting[:p.setsEnd], settled)
	if setPossible && !p.skip.NoTaylor || setCertain {
		return !p.skip.NoTaylor
	}
	affinePossible, affineCertain := possibleAndCertain(fitting[p.setsEnd:p.affineEnd], settled[p.setsEnd:])
	if !affineCertain && !p.skip.SDMeet || !affinePossible {
		return !p.skip.SDMeet
	}
	if p.skip.AffineWithDT == p.skip.AffineWithoutDT {
		return !p.skip.AffineWithDT
	}
	// Beside an affine section, a semilattice is what leaves a groupoid's variety
	// without a difference term.
	semilatticePossible, semilatticeCertain := possibleAndCertain(fitting[p.affineEnd:], settled[p.affineEnd:])
	return semilatticePossible && !p.skip.AffineWithoutDT || !semilatticeCertain && !p.skip.AffineWithDT
}

func possibleAndCertain(fitting, settled []uint64) (possible, certain bool) {
	var some, sure uint64
	for i, word := range fitting {
		some, sure = some|word, sure|word&settled[i]
	}
	return some != 0, sure != 0
}
