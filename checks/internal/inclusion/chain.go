package inclusion

import (
	"context"
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/algscan/algscan/algebra"
)

// A Pair is two different elements (a,b).
type Pair struct{ A, B int }

// LongestChain returns a longest list of pairs (a₁,b₁), …, (aₙ,bₙ) that has no local
// Hagemann–Mitschke sequence: no terms x = p₀, p₁, …, pₙ = z with
// pᵢ₋₁(aᵢ,aᵢ,bᵢ) = pᵢ(aᵢ,bᵢ,bᵢ) for each i. So V is (n+1)-permutable and not
// n-permutable (Valeriote and Willard, Idempotent n-permutable varieties, 2014).
// V must be m-permutable for some m, and must have no Maltsev term.
//
// The values that pᵢ₋₁(aᵢ,aᵢ,bᵢ) can take, given the earlier equations, are the
// image of the previous such set under Sg{(aᵢ₋₁,aᵢ), (bᵢ₋₁,aᵢ), (bᵢ₋₁,bᵢ)}. The
// search extends all chains by one pair at a time, as long as bᵢ is not among them.
func LongestChain(ctx context.Context, a *algebra.Algebra, inclusions []Inclusion, report func(done, total int)) ([]Pair, error) {
	s := chainSearch{algebra: a, report: report}
	first, last, err := s.ends(ctx, inclusions)
	if err != nil {
		return nil, err
	}
	middle := slices.DeleteFunc(slices.Clone(first), func(p Pair) bool { return !slices.Contains(last, p) })
	var chains []chain
	for _, p := range first {
		chains = append(chains, startChain(p))
	}
	var longest []Pair
	for {
		ended, err := s.extendAll(ctx, chains, last, 1)
		if err != nil || len(ended) == 0 {
			return longest, err
		}
		longest = ended[0].pairs
		chains, err = s.extendAll(ctx, chains, middle, maxChains)
		if err != nil {
			return nil, err
		}
		if len(chains) == maxChains || len(longest) == maxChains {
			return nil, fmt.Errorf("%w: permutability needs %d chains of pairs, or a chain that long", algebra.ErrLimit, maxChains)
		}
	}
}

// maxChains bounds the chains of one length that are kept, and their length. The
// definition of the column permutability states it.
const maxChains = 1 << 20

// A chain is a list of pairs with no local sequence.
type chain struct {
	pairs []Pair
	// values are those of pₙ₋₁(aₙ,aₙ,bₙ), in increasing order. They include aₙ but not bₙ.
	values []int
}

func startChain(p Pair) chain { return chain{pairs: []Pair{p}, values: []int{p.A}} }

type chainSearch struct {
	algebra *algebra.Algebra
	report  func(done, total int)
}

// extend returns the chain with one more pair, or false if that has a local sequence.
func (s chainSearch) extend(ctx context.Context, c chain, next Pair) (chain, bool, error) {
	if err := ctx.Err(); err != nil {
		return chain{}, false, err
	}
	p := c.pairs[len(c.pairs)-1]
	var values []int
	reached := false
	_, err := algebra.Generate(ctx, []*algebra.Algebra{s.algebra, s.algebra},
		[][]int{{p.A, next.A}, {p.B, next.A}, {p.B, next.B}},
		func(pair []int) bool {
			if slices.Contains(c.values, pair[0]) {
				values = append(values, pair[1])
				reached = pair[1] == next.B
			}
			return reached
		})
	if err != nil || reached {
		return chain{}, false, err
	}
	slices.Sort(values)
	return chain{pairs: append(slices.Clip(c.pairs), next), values: slices.Compact(values)}, true, nil
}

// extendAll returns up to limit extensions of the chains by one of the pairs,
// keeping one of those that end in the same pair with the same values.
func (s chainSearch) extendAll(ctx context.Context, chains []chain, pairs []Pair, limit int) ([]chain, error) {
	var extended []chain
	for i, next := range pairs {
		s.report(i, len(pairs))
		start := len(extended)
		for _, c := range chains {
			longer, ok, err := s.extend(ctx, c, next)
			if err != nil {
				return nil, err
			}
			if ok && !slices.ContainsFunc(extended[start:], func(e chain) bool { return slices.Equal(e.values, longer.values) }) {
				extended = append(extended, longer)
				if len(extended) == limit {
					return extended, nil
				}
			}
		}
	}
	return extended, nil
}

// ends returns the pairs that can come first in a chain of two, and those that can
// come last. Neighbours in a longer chain are a chain of two, so no others matter.
// For the last pair, one across each inclusion is enough.
func (s chainSearch) ends(ctx context.Context, inclusions []Inclusion) (first, last []Pair, err error) {
	standIn, pairs, err := pairsUpToIsomorphism(ctx, s.algebra)
	if err != nil {
		return nil, nil, err
	}
	var outward []Pair
	for _, c := range inclusions {
		if p := standIn[Pair{c.Inside[0], c.Outside[0]}]; !slices.Contains(outward, p) {
			outward = append(outward, p)
		}
	}
	quiet := chainSearch{algebra: s.algebra, report: func(int, int) {}}
	for i, p := range pairs {
		s.report(i, len(pairs))
		chains, err := quiet.extendAll(ctx, []chain{startChain(p)}, outward, 1)
		if err != nil {
			return nil, nil, err
		}
		// Read backwards, with each pair turned round, a chain is a chain.
		if len(chains) > 0 {
			first = append(first, p)
			last = append(last, standIn[Pair{p.B, p.A}])
		}
	}
	return first, last, nil
}

// pairsUpToIsomorphism lists one pair (a,b) for each isomorphism type of Sg(a,b)
// with a and b marked, and maps every pair to the listed one of its type.
func pairsUpToIsomorphism(ctx context.Context, a *algebra.Algebra) (standIn map[Pair]Pair, pairs []Pair, err error) {
	standIn = map[Pair]Pair{}
	byTable := map[[sha256.Size]byte]Pair{}
	var table []byte
	for x := range a.Size {
		for y := range a.Size {
			if x == y {
				continue
			}
			if err := ctx.Err(); err != nil {
				return nil, nil, err
			}
			// The order in which elements are generated depends on the type alone.
			generated, err := algebra.Generate(ctx, []*algebra.Algebra{a}, [][]int{{x}, {y}}, nil)
			if err != nil {
				return nil, nil, err
			}
			universe := make([]int, generated.Len())
			for i := range universe {
				universe[i] = generated.Tuple(i)[0]
			}
			table = a.Subalgebra(universe).AppendTable(table[:0])
			p, key := Pair{x, y}, sha256.Sum256(table)
			if _, seen := byTable[key]; !seen {
				byTable[key] = p
				pairs = append(pairs, p)
			}
			standIn[p] = byTable[key]
		}
	}
	return standIn, pairs, nil
}
