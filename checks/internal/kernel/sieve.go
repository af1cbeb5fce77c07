package kernel

// A sieve has a bit set for each prefix of a table: what its cells still allow. For the next
// table, it starts again at the first cell that has changed.
type sieve struct {
	words int
	sets  []uint64
	// taken is the longest prefix whose set is known.
	taken int
	// isEmpty says that nothing is left after it. No shorter prefix leaves nothing.
	isEmpty bool
}

func (k *Kernel) newSieve(all []uint64) *sieve {
	s := &sieve{words: len(all), sets: make([]uint64, (k.Cells()+1)*len(all)), isEmpty: isEmpty(all)}
	copy(s.sets, all)
	k.sieves = append(k.sieves, s)
	return s
}

// left returns the set after the cells that have been taken.
func (s *sieve) left() []uint64 { return s.sets[s.taken*s.words:][:s.words] }

// intersect takes one more cell, which allows the members of a mask.
func (s *sieve) intersect(mask []uint64) {
	sets := s.sets[s.taken*len(mask):]
	before, after := sets[:len(mask)], sets[len(mask):][:len(mask)]
	var members uint64
	for w, word := range mask {
		after[w] = before[w] & word
		members |= after[w]
	}
	s.taken++
	s.isEmpty = members == 0
}

// forget gives back the cells from this one on.
func (s *sieve) forget(cell int) {
	if cell < s.taken {
		s.taken, s.isEmpty = cell, false
	}
}

func isEmpty(set []uint64) bool {
	var members uint64
	for _, word := range set {
		members |= word
	}
	return members == 0
}
