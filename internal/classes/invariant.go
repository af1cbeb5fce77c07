package classes

import "github.com/algscan/algscan/algebra"

// invariant returns a hash that isomorphic algebras share. It looks at pairs, since in a quandle or
// a quasigroup the elements often all look alike.
func invariant(a *algebra.Algebra) (hash uint64) {
	n := a.Size
	pairs := make([]uint64, n*n)
	for _, f := range a.Operations {
		// diagonal is the distance between the cells x, …, x and x+1, …, x+1.
		diagonal := (len(f.Table) - 1) / (n - 1)
		for stride := 1; stride < len(f.Table); stride *= n {
			translation := make([]int, n)
			for x := range n {
				for y := range n {
					translation[y] = int(f.Table[x*(diagonal-stride)+y*stride])
				}
				describe(pairs[x*n:][:n], translation, x)
			}
		}
	}
	elements := make([]uint64, n)
	for x := range n {
		for y := range n {
			elements[x] += mix(pairs[x*n+y], pairs[y*n+x])
		}
	}
	for x := range n {
		var row uint64
		for y := range n {
			row += mix(pairs[x*n+y], elements[y])
		}
		hash += mix(elements[x], row)
	}
	return hash
}

// describe mixes into the hash of each y how the translation by x moves it: its number of
// preimages, the length of its path, and when that path meets x.
func describe(hashes []uint64, translation []int, x int) {
	preimages, visitor := make([]uint64, len(hashes)), make([]int, len(hashes))
	for _, z := range translation {
		preimages[z]++
	}
	for y := range hashes {
		var length, meetsX uint64
		for z := y; visitor[z] != y+1; z = translation[z] {
			visitor[z] = y + 1
			length++
			if z == x {
				meetsX = length
			}
		}
		hashes[y] = mix(mix(mix(hashes[y], preimages[y]), length), meetsX)
	}
}

func mix(hash, x uint64) uint64 {
	hash = (hash*0xbf58476d1ce4e5b9 + x + 1) * 0x9e3779b97f4a7c15
	return hash ^ hash>>29
}
