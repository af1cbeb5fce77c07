package tct

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/algscan/algscan/algebra"
)

func TestPrincipalsHaveTheirGeneratorsAndLowerCovers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	tables := []string{"00/11", "000/011/012", "000/010/002", "021/210/102", "001/112/022", "0213/2103/1023/3003"}
	for pair := range len(tables) * len(tables) {
		left, _ := algebra.Parse(tables[pair/len(tables)])
		right, _ := algebra.Parse(tables[pair%len(tables)])
		a, err := algebra.Product(left, right)
		if err != nil {
			t.Fatal(err)
		}
		a = a.Relabel(random.Perm(a.Size))
		principals, err := Principals(t.Context(), a)
		if err != nil {
			t.Fatal(err)
		}
		pairs := 0
		for i, p := range principals {
			pairs += len(p.Generators)
			if slices.ContainsFunc(p.Generators, func(g [2]int) bool { return !a.Cg(g[0], g[1]).Equal(p.Theta) }) {
				t.Errorf("%s: not all of %v generate %s", a, p.Generators, p.Theta)
			}
			below := algebra.Zero(a.Size)
			for j, q := range principals {
				if j != i && q.Theta.Leq(p.Theta) {
					below = below.Join(q.Theta)
				}
			}
			if below.Equal(p.Theta) {
				below = nil
			}
			if !p.Below.Equal(below) {
				t.Errorf("%s: below %s lies %s, not %s", a, p.Theta, below, p.Below)
			}
		}
		if pairs != a.Size*(a.Size-1)/2 {
			t.Errorf("%s: %d pairs are generators", a, pairs)
		}
	}
}
