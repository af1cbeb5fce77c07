package kernel

import (
	"iter"
	"math/bits"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/patterns"
)

// Seven elements have 877 partitions, which take so many words.
const maxPartitionWords = 14

// A partitionSet is a set of partitions, by their numbers in a partitionList.
type partitionSet [maxPartitionWords]uint64

// A partitionList has all partitions of a few elements, each before the coarser ones.
type partitionList struct {
	partitions []partition
	// relating[w][p] is word w of the set of partitions that relate the pair p.
	relating [][64]uint64
	// proper is all but the finest and the coarsest.
	proper partitionSet
}

type partition struct {
	algebra.Partition
	number   int
	blocks   int
	relation relation
	text     string
}

func newPartitionList(size int) *partitionList {
	all := patterns.Partitions(size)
	l := &partitionList{partitions: make([]partition, len(all)), relating: make([][64]uint64, (len(all)+63)/64)}
	for i, p := range all {
		l.partitions[i] = partition{Partition: p, number: i, blocks: p.NumBlocks(), text: p.String()}
		if 0 < i && i < len(all)-1 {
			l.proper[i/64] |= 1 << (i % 64)
		}
		for x := range uint8(size) {
			for y := range uint8(size) {
				if p[x] == p[y] {
					l.partitions[i].relation |= 1 << pairOf(x, y)
					l.relating[i/64][pairOf(x, y)] |= 1 << (i % 64)
				}
			}
		}
	}
	return l
}

func (l *partitionList) zero() *partition { return &l.partitions[0] }
func (l *partitionList) one() *partition  { return &l.partitions[len(l.partitions)-1] }

// findCongruences sets k.congruences. It tests 64 partitions at a time.
func (k *Kernel) findCongruences() {
	if k.knowsCongruences {
		return
	}
	for w := range k.relating {
		relating, left := &k.relating[w], k.proper[w]
		// The last cells differ most, so they rule out the most.
		for y := k.Size - 1; y > 0; y-- {
			for x := y - 1; x >= 0; x-- {
				related := left & relating[pairOf(uint8(x), uint8(y))]
				withX, withY := k.cellsWith[x], k.cellsWith[y][:len(k.cellsWith[x])]
				left &^= related
				for i := len(withX) - 1; i >= 0 && related != 0; i-- {
					related &= relating[pairOf(k.values[withX[i]], k.values[withY[i]])]
				}
				left |= related
			}
		}
		k.congruences[w] = left
	}
	k.knowsCongruences = true
}

// Congruences returns the number of congruences.
func (k *Kernel) Congruences() int {
	k.findCongruences()
	count := 2
	for _, word := range k.congruences[:len(k.relating)] {
		count += bits.OnesCount64(word)
	}
	return count
}

func (k *Kernel) isSimple() bool { return k.Congruences() == 2 }

// aboveZero yields the congruences above 0, each before the coarser ones. They must be known.
func (k *Kernel) aboveZero() iter.Seq[*partition] {
	return func(yield func(*partition) bool) {
		for w, word := range k.congruences[:len(k.relating)] {
			for ; word != 0; word &= word - 1 {
				if !yield(&k.partitions[w*64+bits.TrailingZeros64(word)]) {
					return
				}
			}
		}
		yield(k.one())
	}
}

// cg returns the least congruence that relates the pairs of a relation, which must
// not all be diagonal.
func (k *Kernel) cg(pairs relation) *partition {
	for theta := range k.aboveZero() {
		if pairs&^theta.relation == 0 {
			return theta
		}
	}
	return nil
}
