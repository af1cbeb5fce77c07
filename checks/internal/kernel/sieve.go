package kernel

// A sieve has a bit set for each prefix of a table: what its cells still allow. For the next
// table, it starts again at the first cell that has changed.
type sieve struct {
	words int
	sets  []uint64
	// taken is the longest prefix whose set is known.
	taken int
}

func (k *Kernel) newSieve(all []uint64) *sieve {
	s := &sieve{words: len(all), sets: make([]uint64, (k.Cells()+1)*len(all))}
	copy(s.sets, all)
	k.sieves = append(k.sieves, s)
	return s
}

// left returns the set after the cells that have been taken.
func (s *sieve) left() []uint64 { return s.sets[s.taken*s.words:][:s.words] }

func isEmpty(set []uint64) bool {
	var members uint64
	for _, word := range set {
		members |= word
	}
	return members == 0
}
