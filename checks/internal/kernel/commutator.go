package kernel

// A translation of A² is an operation with all arguments but one fixed. It takes (x,y) to the
// values of the cells left + x·stride and right + y·stride.
type translation struct{ left, right, stride uint8 }

// cells returns those that hold the image of a pair.
func (t translation) cells(p pair) (left, right uint8) {
	return t.left + (p>>3)*t.stride, t.right + (p&7)*t.stride
}

// translationsOf returns those whose fixed arguments are pairs in θ.
func (k *Kernel) translationsOf(theta *partition) []translation {
	if k.translations[theta.number] == nil {
		k.translations[theta.number] = k.listTranslations(theta)
	}
	return k.translations[theta.number]
}

func (k *Kernel) listTranslations(theta *partition) (all []translation) {
	strides := func(arity int) (list []uint8) {
		for stride := uint8(1); len(list) < arity; stride *= uint8(k.Size) {
			list = append(list, stride)
		}
		return list
	}
	for op, arity := range k.Signature {
		for _, free := range strides(arity) {
			partial := []translation{{uint8(k.Start[op]), uint8(k.Start[op]), free}}
			for _, fixed := range strides(arity) {
				if fixed != free {
					partial = withArgumentFrom(theta.relation, fixed, partial)
				}
			}
			all = append(all, partial...)
		}
	}
	return all
}

// withArgumentFrom fixes the argument with this stride, in each way that a relation allows.
func withArgumentFrom(pairs relation, stride uint8, partial []translation) (longer []translation) {
	for ; pairs != 0; pairs &= pairs - 1 {
		p := firstPair(pairs)
		for _, t := range partial {
			longer = append(longer, translation{t.left + (p>>3)*stride, t.right + (p&7)*stride, t.stride})
		}
	}
	return longer
}

// commutator returns [θ,θ]: the least congruence that is a union of classes of Δ,
// as in algebra.Commutator. The congruences must be known.
func (k *Kernel) commutator(theta *partition) *partition {
	var (
		joined  [64]relation // the class of each pair in Δ, once it has a second member
		pending [64][2]pair
		count   int
		delta   = k.zero()
	)
	absorb := func(class relation) {
		if class&delta.relation != 0 && class&^delta.relation != 0 {
			delta = k.cg(delta.relation | class)
		}
	}
	relate := func(p, q pair) {
		class := joined[p] | joined[q] | 1<<p | 1<<q
		for rest := class; rest != 0; rest &= rest - 1 {
			joined[firstPair(rest)] = class
		}
		pending[count] = [2]pair{p, q}
		count++
		absorb(class)
	}
	for x, least := range theta.Partition {
		if x != least {
			relate(pairOf(uint8(x), uint8(x)), pairOf(uint8(least), uint8(least)))
		}
	}
	translations := k.translationsOf(theta)
	for next := 0; next < count; next++ {
		p, q := pending[next][0], pending[next][1]
		for _, t := range translations {
			p0, p1 := t.cells(p)
			q0, q1 := t.cells(q)
			u, v := pairOf(k.values[p0], k.values[p1]), pairOf(k.values[q0], k.values[q1])
			if u != v && joined[u]>>v&1 == 0 {
				k.noteUse(p0, p1, q0, q1)
				relate(u, v)
			}
			if delta == theta {
				return theta
			}
		}
	}
	for before := theta; before != delta; {
		before = delta
		for _, merged := range pending[:count] {
			absorb(joined[merged[0]])
		}
	}
	return delta
}

// noteUse records that conclusions rest on these cells. The very last is on the diagonal, and never changes.
func (k *Kernel) noteUse(cells ...uint8) {
	for _, cell := range cells {
		if int(cell) < len(k.neighbours)-1 {
			k.cellsUsed = max(k.cellsUsed, int(cell)+1)
		}
	}
}
