package enumerate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/algscan/algscan/algebra"
)

func list(space Space) (tables []string) {
	for a, automorphisms := range space.All() {
		tables = append(tables, fmt.Sprint(a, " ", automorphisms))
	}
	return tables
}

func TestCountsOfTheOEIS(t *testing.T) {
	for _, c := range []struct {
		sequence string
		space    Space
		counts   []int
	}{
		{"A030247", Space{}, []int{1, 3, 138, 700688}},
		{"A030257", Space{Laws: []string{"commutative"}}, []int{1, 1, 7, 192, 82355}},
		{"A058112", Space{Laws: []string{"associative"}}, []int{1, 3, 10, 46, 251, 1682}},
		{"A006966 shifted", Space{Laws: []string{"associative", "commutative"}}, []int{1, 1, 2, 5, 15, 53}},
		{"A006966", Space{Signature: algebra.Signature{2, 2}, Laws: []string{"lattice"}}, []int{1, 1, 1, 2, 5, 15}},
		{"A181769", Space{Laws: []string{"quandle"}}, []int{1, 1, 3, 7, 22, 73}},
		{"A177886", Space{Laws: []string{"quandle", "quasigroup"}}, []int{1, 0, 1, 1, 3, 0}},
		{"A000568", Space{Laws: []string{"commutative", "conservative"}}, []int{1, 1, 2, 4, 12, 56}},
	} {
		for i, want := range c.counts {
			c.space.Size = i + 1
			got := 0
			for range c.space.All() {
				got++
			}
			if got != want {
				t.Errorf("%s: %d classes of order %d, want %d", c.sequence, got, c.space.Size, want)
			}
		}
	}
}

func randomTerm(random *rand.Rand, signature algebra.Signature, depth int) string {
	if depth == 0 || random.IntN(4) == 0 {
		return string("xyz"[random.IntN(3)%(2+random.IntN(2))])
	}
	op := random.IntN(len(signature))
	args := make([]string, signature[op])
	for i := range args {
		args[i] = randomTerm(random, signature, depth-1)
	}
	return fmt.Sprintf("f%d(%s)", op, strings.Join(args, ","))
}

// everyTable lists a space without laws by counting in base n.
func everyTable(space Space) (all []*algebra.Algebra) {
	l := newLayout(space)
	var fill func(values []uint16)
	fill = func(values []uint16) {
		if len(values) == l.cells() {
			all = append(all, l.newAlgebra(slices.Clone(values)))
			return
		}
		_, args := l.locate(len(values))
		for value := range l.size {
			if !isDiagonal(args) || value == args[0] {
				fill(append(values, uint16(value)))
			}
		}
	}
	fill(nil)
	return all
}

func TestSearchEqualsBruteForceUnderRandomLaws(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, base := range []Space{
		{Size: 3, Signature: algebra.Signature{2}}, {Size: 2, Signature: algebra.Signature{3}},
		{Size: 2, Signature: algebra.Signature{2, 3}}, {Size: 3, Signature: algebra.Signature{1, 2}}, {Size: 2, Signature: algebra.Signature{2, 2, 2}},
	} {
		all, inhabited := everyTable(base), 0
		for range 60 {
			space := base
			space.Labelled = random.IntN(3) == 0
			for range random.IntN(3) {
				space.Laws = append(space.Laws, randomTerm(random, base.Signature, 3)+" = "+randomTerm(random, base.Signature, 2))
			}
			if named := append(slices.Clone(space.Laws), Properties()[random.IntN(len(Properties()))]); random.IntN(2) == 0 &&
				(Space{Size: 2, Signature: base.Signature, Laws: named}).Validate() == nil {
				space.Laws = named
			}
			contains, err := space.Membership()
			if err != nil {
				t.Fatal(err)
			}
			var want []string
			for _, a := range all {
				if !contains(a) {
					continue
				}
				if least, automorphisms := a.LeastTable(); space.Labelled || least.String() == a.String() {
					want = append(want, fmt.Sprint(a, " ", automorphisms))
				}
			}
			if got := list(space); !slices.Equal(got, want) {
				t.Fatalf("%+v: %d tables, want %d", space, len(got), len(want))
			}
			inhabited += min(len(want), 1)
		}
		if inhabited < 15 {
			t.Errorf("%+v: only %d spaces had models", base, inhabited)
		}
	}
}

func TestWalksMeetWithoutGapOrOverlap(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for _, space := range []Space{{Size: 3}, {Size: 3, Labelled: true}, {Size: 5, Laws: []string{"associative"}}, {Size: 5, Laws: []string{"quasigroup"}}, {Size: 1}} {
		search, err := NewSearch(space, Skip{})
		if err != nil {
			t.Fatal(err)
		}
		cut, _ := search.Cut(t.Context())
		bounds := cut.Bounds
		for range 30 {
			position := ""
			for range random.IntN(min(len(search.free), 8) + 1) {
				position += fmt.Sprint(random.IntN(space.Size) * random.IntN(2))
			}
			bounds = append(bounds, strings.TrimRight(position, "0"))
		}
		slices.Sort(bounds)
		var got []string
		walker := search.NewWalker()
		for i := range len(bounds) - 1 {
			for position := bounds[i]; position != bounds[i+1]; {
				var pause atomic.Bool
				position = walker.Walk(position, bounds[i+1], &pause, func(leaf *Leaf) bool {
					if at := Position(leaf.Algebra); at < bounds[i] || at >= bounds[i+1] {
						t.Fatalf("%s lies outside %q to %q", leaf.Algebra, bounds[i], bounds[i+1])
					}
					if random.IntN(10) == 0 {
						return false
					}
					got = append(got, fmt.Sprint(leaf.Algebra, " ", leaf.Automorphisms))
					pause.Store(random.IntN(5) == 0)
					return true
				})
			}
		}
		if want := list(space); !slices.Equal(got, want) {
			t.Errorf("%+v: the pieces have %d tables, the whole %d", space, len(got), len(want))
		}
	}
}

func TestCutEstimatesTheNumberOfClasses(t *testing.T) {
	search, _ := NewSearch(Space{Size: 5}, Skip{})
	cut, err := search.Cut(t.Context())
	if ratio := cut.Tables / 794734575200; err != nil || ratio < 0.8 || ratio > 1.25 {
		t.Errorf("%g tables, %v", cut.Tables, err)
	}
	if parts := len(cut.Bounds) - 1; parts < 1000 || parts > maxParts || !slices.IsSorted(cut.Bounds) {
		t.Errorf("%d parts", parts)
	}
}

// Most bands come from the first few partial tables, which a careless probe would miss.
func TestCutSharesALopsidedSearch(t *testing.T) {
	search, _ := NewSearch(Space{Size: 7, Laws: []string{"associative"}}, Skip{})
	cut, _ := search.Cut(t.Context())
	total, largest := 0, 0
	for i := range len(cut.Bounds) - 1 {
		before := total
		search.NewWalker().Walk(cut.Bounds[i], cut.Bounds[i+1], nil, func(*Leaf) bool { total++; return true })
		largest = max(largest, total-before)
	}
	if ratio := cut.Tables / float64(total); ratio < 0.5 || ratio > 2 || largest > total/3 {
		t.Errorf("estimated %.0f of %d tables; the largest part has %d", cut.Tables, total, largest)
	}
}

func TestBurnsideDoesNotOverflow(t *testing.T) {
	for i, want := range []string{"1", "3", "138", "700688", "794734575200"} {
		if count, ok := (Space{Size: i + 1}).Count(); !ok || count.Classes.String() != want {
			t.Errorf("order %d: %v, want %s", i+1, count.Classes, want)
		}
	}
	// On two elements, swapping them pairs off the 126 free cells: (2¹²⁶ + 2⁶³)/2.
	if count, _ := (Space{Size: 2, Signature: algebra.Signature{7}}).Count(); count.Classes.String() != "42535295865117307937533511947398414336" {
		t.Errorf("got %s", count.Classes)
	}
}

func TestSamplesAreUniformAndRepeatable(t *testing.T) {
	for _, space := range []Space{
		{Size: 3, Laws: []string{"commutative"}}, {Size: 3, Laws: []string{"conservative"}}, {Size: 2, Signature: algebra.Signature{3}},
		{Size: 2, Signature: algebra.Signature{3}, Laws: []string{"maltsev"}},
		{Size: 3, Signature: algebra.Signature{3}, Laws: []string{"majority", "conservative", "m(x,y,z) = m(y,z,x)"}},
	} {
		space.Labelled = true
		sampler, err := NewSampler(space)
		if err != nil {
			t.Fatal(err)
		}
		const each = 100
		tables, drawn := list(space), map[string]int{}
		for i := range uint64(each * len(tables)) {
			drawn[sampler.Draw(1, i).String()]++
		}
		for _, table := range tables {
			if n := drawn[strings.Fields(table)[0]]; n < each*6/10 || n > each*14/10 || len(drawn) != len(tables) {
				t.Errorf("%+v: %s was drawn %d times, among %d tables", space, table, n, len(drawn))
			}
		}
	}
	sampler, _ := NewSampler(Space{Size: 9})
	if first := sampler.Draw(1, 5).String(); first != sampler.Draw(1, 5).String() || first == sampler.Draw(2, 5).String() {
		t.Error("a draw should depend on the seed and its number alone")
	}
	// Published samples must stay repeatable: cell i is the top of the ith ChaCha8 word.
	stream := rand.NewChaCha8([32]byte{0: 1, 8: 5})
	sampler, _ = NewSampler(Space{Size: 4})
	for cell, value := range sampler.Draw(1, 5).Operations[0].Table {
		if cell%5 != 0 && uint64(value) != stream.Uint64()>>62 {
			t.Errorf("cell %d of a draw has changed", cell)
		}
	}
	if sampler, _ := NewSampler(Space{Size: 2, Laws: []string{"xy = x", "commutative"}}); !sampler.Empty() {
		t.Error("no left zero semigroup on two elements is commutative")
	}
	if _, err := NewSampler(Space{Size: 3, Laws: []string{"associative"}}); err == nil {
		t.Error("bands cannot be drawn cell by cell")
	}
}

func Example() {
	for a, automorphisms := range (Space{Size: 3, Laws: []string{"commutative", "associative"}}).All() {
		fmt.Println(a, automorphisms)
	}
	// Output:
	// 000/010/002 2
	// 000/011/012 1
}

func TestBadInputGivesNoAnswer(t *testing.T) {
	sound, _ := algebra.New(2, algebra.Operation{Arity: 2, Table: []uint16{0, 0, 0, 1}})
	for _, space := range []Space{{}, {Size: -1}, {Size: 300}, {Size: 2, Signature: algebra.Signature{0}}, {Size: 2, Signature: algebra.Signature{-1}}, {Size: 2, Laws: []string{"x*"}}} {
		contains, membershipErr := space.Membership()
		_, samplerErr := NewSampler(space)
		_, fileErr := space.WithLawsFrom("x*y = x", "f")
		_, counted := space.Count()
		if membershipErr == nil || samplerErr == nil || fileErr == nil || counted || contains(sound) || math.IsNaN(space.Magnitude()) != (space.Laws == nil) {
			t.Errorf("%+v was taken for a space", space)
		}
	}
	contains, _ := Space{Size: 2, Laws: []string{"associative"}}.Membership()
	for _, table := range [][]uint16{nil, {0, 0, 0}, {0, 7, 0, 1}, {1, 1, 1, 1}} {
		if contains(&algebra.Algebra{Size: 2, Operations: []algebra.Operation{{Arity: 2, Table: table}}}) {
			t.Errorf("%v is no band", table)
		}
	}
	if contains(nil) || !contains(sound) {
		t.Error("the semilattice is a band, and nil is none")
	}
	empty, _ := NewSampler(Space{Size: 2, Laws: []string{"x = y"}})
	if empty.Draw(1, 1) != nil || new(Sampler).Draw(1, 1) != nil {
		t.Error("something was drawn from an empty space")
	}
}
