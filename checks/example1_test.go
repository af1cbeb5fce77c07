package checks

import (
	"slices"
	"testing"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/checks/internal/paper"
	"github.com/algscan/algscan/checks/internal/tct"
)

// must returns the value of a call that has no reason to fail.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// hasType2Tail reports whether a cover of type 2 in Con(A) has minimal sets with tails.
func hasType2Tail(t *testing.T, a *algebra.Algebra) bool {
	congruences := must(a.Congruences(t.Context(), 1000))
	return slices.ContainsFunc(tct.Covers(congruences), func(cover [2]int) bool {
		alpha, beta := congruences[cover[0]], congruences[cover[1]]
		return must(new(tct.Typer).TypeOfCover(t.Context(), a, alpha, beta)) == 2 &&
			len(must(paper.Algebra{Algebra: a}.MinimalSet(t.Context(), alpha, beta)).Tail) > 0
	})
}

func TestClaimsOfExample1(t *testing.T) {
	a, ctx := mustParse(t, paperExample), t.Context()

	if congruences := must(a.Congruences(ctx, 100)); len(congruences) != 2 {
		t.Errorf("A is not simple: %v", congruences)
	}
	if typ := must(new(tct.Typer).TypeOfCover(ctx, a, algebra.Zero(4), algebra.One(4))); typ != 3 {
		t.Errorf("A has type %d", typ)
	}
	if !isDifferenceTermOperation(t, a)(func(_, _, z int) int { return z }) {
		t.Error("z is no difference term operation")
	}
	commutative := must(algebra.ParseTerm("(x*y)*(y*x)", a.Signature()))
	for p := range a.Size {
		for q := range p {
			if commutative.Evaluate(a, p, q) != commutative.Evaluate(a, q, p) {
				t.Errorf("(x*y)*(y*x) is not commutative at %d, %d", p, q)
			}
		}
	}
	for _, universe := range must(a.Subuniverses(ctx, 100)) {
		if len(universe) > 1 && hasType2Tail(t, a.Subalgebra(universe)) {
			t.Errorf("the subalgebra on %v has a tail of type 2", universe)
		}
	}
	square := must(algebra.Generate(ctx, []*algebra.Algebra{a, a}, [][]int{{0, 0}, {1, 0}, {0, 3}}, nil))
	if !hasType2Tail(t, must(square.Algebra())) {
		t.Error("Sg{(0,0), (1,0), (0,3)} has no tail of type 2")
	}
	if c := must(NewSubject(a).Conditions(ctx)); c.Condition2 != nil || !slices.Equal(c.Condition3, []int{0, 0, 1, 3}) {
		t.Errorf("the conditions give %+v", c)
	}
	for _, method := range []Method{Sections, Conditions, Squares, CrossCheck} {
		s := NewSubject(a)
		s.Method = method
		if v := must(s.Verdicts(ctx)); v != (Verdicts{HasTaylorTerm: true, HasDTOp: true}) {
			t.Errorf("%s gives %+v", method, v)
		}
	}
}
