package kernel

import (
	"math/bits"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/patterns"
)

// A family is a family of patterns, with what an obstruction says about each.
type family struct {
	*patterns.Family
	sections []section
}

type section struct {
	a, b        int // the least elements of the first two blocks
	secondBlock uint8
	blocks      string
}

func newTables(size int) *tables {
	groupoid := algebra.Signature{2}
	return &tables{
		size: size, list: newPartitionList(size),
		sets:         newFamily(patterns.Sets(size, groupoid)),
		affine:       newFamily(patterns.Affine(size, groupoid)),
		semilattices: newFamily(patterns.Semilattices(size)),
	}
}

func newFamily(f *patterns.Family, err error) *family {
	if err != nil {
		panic(err) // groupoids of up to maxSize elements are far within the limits
	}
	sections := make([]section, f.Len())
	for i := range sections {
		blocks := f.Blocks(i)
		sections[i] = section{a: blocks[0][0], b: blocks[1][0], blocks: blocks.String()}
		for _, x := range blocks[1] {
			sections[i].secondBlock |= 1 << x
		}
	}
	return &family{f, sections}
}

// A matcher finds a pattern that a table fits. It remembers the patterns that each
// prefix of the previous table fitted, and starts again at the first changed cell.
type matcher struct {
	*family
	previous []uint16 // ends early where no pattern was left
	fitting  []uint64 // the bit set before each cell, and after the last
}

func newMatcher(f *family, size int) matcher {
	m := matcher{family: f, previous: make([]uint16, 0, size*size), fitting: make([]uint64, (size*size+1)*f.Words())}
	copy(m.fitting, f.Within(func(int) bool { return true }))
	return m
}

// first returns the first section that the table has, or nil.
func (m *matcher) first(table []uint16) *section {
	cell, words := 0, m.Words()
	for cell < len(m.previous) && m.previous[cell] == table[cell] {
		cell++
	}
	if cell < len(m.previous) || cell == 0 {
		previous := m.previous[:len(table)]
		for left := uint64(1); left != 0 && cell < len(table); cell++ {
			previous[cell] = table[cell]
			mask := m.Mask(cell, int(table[cell]))
			before, after := m.fitting[cell*words:][:len(mask)], m.fitting[(cell+1)*words:][:len(mask)]
			left = 0
			for w := range mask {
				after[w] = before[w] & mask[w]
				left |= after[w]
			}
		}
		m.previous = previous[:cell]
	}
	for w, word := range m.fitting[cell*words:][:words] {
		if word != 0 {
			return &m.sections[w*64+bits.TrailingZeros64(word)]
		}
	}
	return nil
}
