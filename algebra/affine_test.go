package algebra

import (
	"math/rand/v2"
	"testing"
)

// Δ(1,1) must not depend on whether its generation was cut short.
func TestDeltaOfAffineAndNearlyAffineAlgebras(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 200 {
		n := 2 + random.IntN(6)
		a := &Algebra{Size: n}
		for _, arity := range []int{2, 1 + random.IntN(2)} {
			constant, coefficients := random.IntN(n), random.Perm(n)
			a.Operations = append(a.Operations, Tabulate(n, arity, func(args []int) int {
				sum := constant
				for i, x := range args {
					sum += coefficients[i] * x
				}
				return sum % n
			}))
		}
		if table := a.Operations[1].Table; random.IntN(2) == 0 {
			table[random.IntN(len(table))] = uint16(random.IntN(n))
		}
		a = a.Relabel(random.Perm(n))
		square, err := Product(a, a)
		if err != nil {
			t.Fatal(err)
		}
		want := Zero(n * n)
		for x := range n {
			want = square.CgOver(want, 0, x*n+x)
		}
		if _, got, err := a.Delta(t.Context(), One(n), One(n)); err != nil || !got.Equal(want) {
			t.Errorf("%s: got %s, %v; want %s", a, got, err, want)
		}
	}
}

func TestIsAffineOver(t *testing.T) {
	minus := func(x, y int) int { return (x + 5 - y) % 5 }
	for _, example := range []struct {
		name  string
		f     func(v []int) int
		minus func(x, y int) int
		want  bool
	}{
		{"2x+3y+1", func(v []int) int { return (2*v[0] + 3*v[1] + 1) % 5 }, minus, true},
		{"xy", func(v []int) int { return v[0] * v[1] % 5 }, minus, false},
		{"x²+y", func(v []int) int { return (v[0]*v[0] + v[1]) % 5 }, minus, false},
		{"0 over no group", func([]int) int { return 0 }, func(x, y int) int { return max(x-y, 0) }, false},
	} {
		a := &Algebra{Size: 5, Operations: []Operation{Tabulate(5, 2, example.f)}}
		if got := a.isAffineOver(One(5), example.minus); got != example.want {
			t.Errorf("%s: got %v", example.name, got)
		}
	}
}
