package search

import (
	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/cells"
)

// symmetry lists the relabellings other than the identity.
type symmetry struct {
	labels  [][16]uint8 // the new label of each element
	origins []uint16    // for each relabelling and free cell, the cell that moves there
}

func newSymmetry(n cells.Numbering, free []int) *symmetry {
	ops, args := make([]int, len(free)), make([][]int, len(free))
	for k, cell := range free {
		ops[k], args[k] = n.Locate(cell)
	}
	s := &symmetry{origins: make([]uint16, 0, factorial(n.Size)*len(free))}
	for old := range algebra.Permutations(n.Size) {
		var labels [16]uint8
		for label, x := range old {
			labels[x] = uint8(label)
		}
		s.labels = append(s.labels, labels)
		for k := range free {
			s.origins = append(s.origins, uint16(n.Cell(ops[k], args[k], old)))
		}
	}
	s.labels, s.origins = s.labels[1:], s.origins[len(free):]
	return s
}

// A comparison of the table with one relabelling has found them equal before free
// cell k, and waits for a cell that it needs there. It ends at the first
// difference, so deep in the search few are left.
type comparison struct{ relabelling, k uint32 }

type symmetryState struct {
	comparisons watches[comparison]
	// The comparisons that ended in equality, and with a smaller table.
	automorphisms, smaller int
	// resumed counts the times that a comparison went on.
	resumed int64
}

func (w *Walker) startSymmetry() bool {
	w.comparisons.waiting = make([][]comparison, w.Cells())
	all := make([]comparison, len(w.symmetry.labels))
	for i := range all {
		all[i].relabelling = uint32(i)
	}
	return w.resume(all)
}

// staysLeast goes on with the comparisons that wait for the cells filled since
// first, and reports whether none rejects the table.
func (w *Walker) staysLeast(first int) bool {
	for _, cell := range w.filled[first:] {
		if !w.resume(w.comparisons.waiting[cell]) {
			return false
		}
	}
	return true
}

func (w *Walker) resume(comparisons []comparison) bool {
	values, free := w.values, w.free
	w.resumed += int64(len(comparisons))
next:
	for _, c := range comparisons {
		labels := &w.symmetry.labels[c.relabelling]
		origins := w.symmetry.origins[int(c.relabelling)*len(free):][:len(free)]
		for k := int(c.k); k < len(free); k++ {
			own, moved := values[free[k]], values[origins[k]]
			if own|moved == unknown {
				waitFor := free[k]
				if moved == unknown && (own != unknown || int(origins[k]) > waitFor) {
					waitFor = int(origins[k])
				}
				w.comparisons.add(waitFor, comparison{c.relabelling, uint32(k)})
				continue next
			}
			relabelled := uint16(labels[moved&15])
			if relabelled > own {
				continue next
			}
			if relabelled < own {
				if !w.labelled {
					return false
				}
				w.smaller++
				continue next
			}
		}
		w.automorphisms++
	}
	return true
}
