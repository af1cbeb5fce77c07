package algebra

import (
	"strings"
	"testing"
)

func errorOf[T any](_ T, err error) error { return err }

func TestEntryPointsRefuseWhatTheyRuleOut(t *testing.T) {
	ctx := t.Context()
	parse := func(table string) *Algebra {
		a, err := Parse(table)
		if err != nil {
			t.Fatal(err)
		}
		return a
	}
	chain, group, ternary := parse("000/011/012"), parse("012/120/201"), parse("01/10/10/01")
	short := &Algebra{Size: 2, Operations: []Operation{{Arity: 2, Table: []uint16{0, 1}}}}
	outside := &Algebra{Size: 2, Operations: []Operation{{Arity: 2, Table: []uint16{0, 7, 0, 1}}}}
	stopped, _ := Generate(ctx, []*Algebra{group}, [][]int{{1}}, func([]int) bool { return true })
	_, _, deltaErr := chain.Delta(ctx, One(3), Partition{0, 1, 0})
	_, _, twoGeneratedErr := short.TwoGenerated(ctx)
	for i, c := range []struct {
		err  error
		want string
	}{
		{errorOf(Product()), "at least one factor"},
		{errorOf(Product(chain, nil)), "factor 1: the algebra is nil"},
		{errorOf(Product(chain, ternary)), "different signatures"},
		{errorOf(Generate(ctx, nil, nil, nil)), "at least one factor"},
		{errorOf(Generate(ctx, []*Algebra{chain, ternary}, nil, nil)), "different signatures"},
		{errorOf(Generate(ctx, []*Algebra{chain, chain}, [][]int{{0, 3}}, nil)), "[0 3] is not in the product"},
		{errorOf(Generate(ctx, []*Algebra{chain, chain}, [][]int{{0}}, nil)), "[0] is not in the product"},
		{errorOf(stopped.Algebra()), "was stopped"},
		{errorOf(chain.Commutator(ctx, Partition{0, 1, 0}, One(3))), "0,2|1 is not a congruence"},
		{errorOf(chain.Commutator(ctx, One(3), One(2))), "not a partition of 3"},
		{errorOf(chain.Commutator(ctx, One(3), Partition{1, 1, 2})), "not a partition of 3"},
		{deltaErr, "not a congruence"},
		{errorOf(group.StrictlySimpleSections(ctx)), "not idempotent"},
		{twoGeneratedErr, "has 2 values"},
		{errorOf(short.Congruences(ctx, 10)), "has 2 values"},
		{errorOf(outside.Subuniverses(ctx, 10)), "0*1 is 7"},
		{errorOf(outside.IsAbelian(ctx)), "0*1 is 7"},
		{errorOf(Isomorphic(ctx, chain, nil)), "nil"},
		{short.CheckIdempotent(Names{}), "has 2 values"},
		{(&Algebra{Size: 2}).Validate(), "no operations"},
		{new(Algebra).Validate(), "size 0"},
		{(&Algebra{Size: 1, Operations: []Operation{{Arity: -1}}}).Validate(), "arity -1"},
		{errorOf(ParseBlocks("0", -1)), "not an element"},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("case %d: got %v, want %q", i, c.err, c.want)
		}
	}
	for _, blocks := range []Blocks{nil, {{0}, {}}, {{0}, {3}}, {{0}, {0, 1}}} {
		if _, ok := chain.Section(blocks); ok {
			t.Errorf("%v is taken for a section", blocks)
		}
	}
	if at := stopped.Index([]int{5}); at != -1 {
		t.Errorf("a tuple outside the product has the number %d", at)
	}
	for want, build := range map[string]func(){
		"not a congruence":  func() { chain.Quotient(Partition{0, 1, 0}) },
		"not a subuniverse": func() { group.Subalgebra([]int{1, 2}) },
		"not a permutation": func() { chain.Relabel([]int{0, 0, 1}) },
	} {
		func() {
			defer func() {
				if got, _ := recover().(string); !strings.Contains(got, want) {
					t.Errorf("got the panic %q, want %q", got, want)
				}
			}()
			build()
		}()
	}
}
