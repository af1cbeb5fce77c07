package algebra

import (
	"fmt"
	"slices"

	"github.com/algscan/algscan/internal/unionfind"
)

// Cg returns the principal congruence θ(x,y), the least that relates x and y.
func (a *Algebra) Cg(x, y int) Partition { return a.CgOver(Zero(a.Size), x, y) }

// CgOver returns θ ∨ Cg(x,y) for a congruence θ. Each of the at most n−1 merges
// is pushed through every basic translation, so the cost is linear in the tables.
func (a *Algebra) CgOver(theta Partition, x, y int) Partition {
	classes := unionfind.Forest[int](slices.Clone(theta))
	if !classes.Union(x, y) {
		return Partition(classes)
	}
	blocks := theta.NumBlocks() - 1
	pending := append(make([][2]int, 0, 8), [2]int{x, y})
	for len(pending) > 0 && blocks > 1 {
		x, y := pending[len(pending)-1][0], pending[len(pending)-1][1]
		pending = pending[:len(pending)-1]
		for _, f := range a.Operations {
			// The argument with this stride varies; the others run through all values.
			for i, stride := 0, 1; i < f.Arity; i, stride = i+1, stride*a.Size {
				for high := 0; high < len(f.Table); high += stride * a.Size {
					for cell := high; cell < high+stride; cell++ {
						u, v := int(f.Table[cell+x*stride]), int(f.Table[cell+y*stride])
						if classes[u] != classes[v] && classes.Union(u, v) {
							pending = append(pending, [2]int{u, v})
							blocks--
						}
					}
				}
			}
		}
	}
	return classes.Flatten()
}

// IsCongruence reports whether p is a partition of A that every operation respects.
func (a *Algebra) IsCongruence(p Partition) bool {
	if !p.isOn(a.Size) {
		return false
	}
	for _, f := range a.Operations {
		args := make([]int, f.Arity)
		for _, value := range f.Table {
			cell := 0
			for _, x := range args {
				cell = cell*a.Size + p[x]
			}
			if p[value] != p[f.Table[cell]] {
				return false
			}
			nextTuple(args, a.Size)
		}
	}
	return true
}

// Quotient returns A/θ for a congruence θ. Its elements are the blocks, as
// θ.Projection numbers them. It panics if θ is not a congruence.
func (a *Algebra) Quotient(theta Partition) *Algebra {
	if !a.IsCongruence(theta) {
		panic(fmt.Sprintf("algebra: Quotient by %v, which is not a congruence", []int(theta)))
	}
	return a.quotient(theta)
}

func (a *Algebra) quotient(theta Partition) *Algebra {
	var representatives []int
	for x, least := range theta {
		if x == least {
			representatives = append(representatives, x)
		}
	}
	return a.image(representatives, theta.Projection())
}

// image returns the algebra whose element i stands for from[i], where to maps
// each value of an operation back to such a number.
func (a *Algebra) image(from, to []int) *Algebra {
	result := &Algebra{Size: len(from), Operations: make([]Operation, len(a.Operations))}
	for i, f := range a.Operations {
		result.Operations[i] = Tabulate(len(from), f.Arity, func(args []int) int {
			cell := 0
			for _, x := range args {
				cell = cell*a.Size + from[x]
			}
			return to[f.Table[cell]]
		})
	}
	return result
}
