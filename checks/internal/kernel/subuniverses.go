package kernel

import (
	"math/bits"

	"github.com/algscan/algscan/internal/cells"
)

// A subsetSet has a bit for each set of elements.
type subsetSet [1 << maxSize / 64]uint64

// subsetMasks returns, by cell and value, the subsets that have the value or lack an argument.
func subsetMasks(n cells.Numbering) [][maxSize]subsetSet {
	masks := make([][maxSize]subsetSet, n.Cells())
	for cell := range masks {
		_, args := n.Locate(cell)
		for value := range n.Size {
			for subset := range uint8(1) << n.Size {
				if bitsOf(args)&^subset != 0 || subset>>value&1 != 0 {
					masks[cell][value][subset/64] |= 1 << (subset % 64)
				}
			}
		}
	}
	return masks
}

// Subuniverses returns the number of subuniverses, with the empty one.
func (k *Kernel) Subuniverses() int {
	closed := subsetSet{^uint64(0), ^uint64(0)}
	for cell, value := range k.values[:len(k.closedUnder)] {
		mask := &k.closedUnder[cell][value]
		closed[0] &= mask[0]
		closed[1] &= mask[1]
	}
	return bits.OnesCount64(closed[0]) + bits.OnesCount64(closed[1])
}
