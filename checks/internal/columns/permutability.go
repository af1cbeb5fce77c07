package columns

import (
	"context"
	"fmt"

	"github.com/algscan/algscan/checks/internal/definitions"
	"github.com/algscan/algscan/checks/internal/inclusion"
	"github.com/algscan/algscan/checks/internal/study"
)

// Permutability is the column permutability.
var Permutability = Column[int]{
	Name: "permutability",
	Definition: "The least n ≥ 2 for which V is congruence n-permutable, or 0 if there is none. " +
		"There is one exactly when V omits types 1, 4 and 5. It is then the least n such that any pairs (a₁,b₁), …, (aₙ,bₙ) " +
		"have terms x = p₀, p₁, …, pₙ = z with pᵢ₋₁(aᵢ,aᵢ,bᵢ) = pᵢ(aᵢ,bᵢ,bᵢ) for each i: a local Hagemann–Mitschke sequence. " +
		"The value is null if the search has to keep 1048576 lists of pairs at once, or a list of that length.",
	Source:  "M. Valeriote and R. Willard, Idempotent n-permutable varieties (2014).",
	Implied: zeroWithoutTaylorTerm[int],
	Run: func(ctx context.Context, s *study.Subject) (int, error) {
		n, err := leastPermutability(ctx, s)
		return n.least, err
	},
	SecondOpinion: byDefinition(definitions.Permutability),
	Explain: func(ctx context.Context, s *study.Subject) ([]string, error) {
		n, err := leastPermutability(ctx, s)
		switch {
		case err != nil:
			return nil, err
		case n.least == 0:
			sentences, err := explainOmitting(ctx, s, 1, 5, 4)
			return append(sentences, "So V is n-permutable for no n."), err
		case n.least == 2:
			return []string{"V has a Maltsev term, so it is 2-permutable."}, nil
		}
		name := s.Elements()
		return []string{
			fmt.Sprintf("V is not %d-permutable: the pairs %s have no local Hagemann–Mitschke sequence.",
				n.least-1, joinTexts(n.chain, ", ", func(p inclusion.Pair) string { return name.Tuple(p.A, p.B) })),
			fmt.Sprintf("Any %d pairs have one, so V is %[1]d-permutable.", n.least),
		}, nil
	},
}

type permutability struct {
	least int
	// chain, if least > 2, is least−1 pairs with no local sequence.
	chain []inclusion.Pair
}

var leastPermutability = study.Fact(func(ctx context.Context, s *study.Subject) (permutability, error) {
	sections, err := sectionOfEachType(ctx, s)
	if err != nil || !sections.omit(1, 4, 5) {
		return permutability{}, err
	}
	cross, err := crossAgainstMaltsev(ctx, s)
	if err != nil || cross == nil {
		return permutability{least: 2}, err
	}
	inclusions, err := allInclusions(ctx, s)
	if err != nil {
		return permutability{}, err
	}
	chain, err := inclusion.LongestChain(ctx, s.Algebra, inclusions, func(done, total int) {
		s.Report("looking for Hagemann–Mitschke sequences", done, total)
	})
	return permutability{least: len(chain) + 1, chain: chain}, err
})
