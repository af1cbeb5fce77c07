package tct

import (
	"context"
	"fmt"
	"slices"

	"github.com/algscan/algscan/algebra"
)

// A Typer finds the types of covers, and keeps its buffers from one to the next. The zero
// value is ready to use.
type Typer struct {
	images    images
	leadsBack tripleSet
}

// TypeOfCover returns typ(α,β), from 1 to 5, for congruences α ≺ β of any finite
// algebra. It follows Berman, Kiss, Pröhle and Szendrei, The set of types of a
// finitely generated variety (1993): in A/α, find two elements of one trace, and
// ask what the polynomials do to them.
//
//	type                                  1      2    3    4     5
//	a polynomial swaps the two            maybe  yes  yes  no    no
//	how many of their orders are 1-snags  0      2    2    2     1
//	β is abelian over α                   yes    yes  no   no    no
func (t *Typer) TypeOfCover(ctx context.Context, a *algebra.Algebra, alpha, beta algebra.Partition) (int, error) {
	if alpha.Equal(beta) || !alpha.Leq(beta) {
		return 0, fmt.Errorf("%s is not covered by %s", alpha, beta)
	}
	if alpha.NumBlocks() < a.Size {
		blocks := alpha.Blocks()
		a = a.Quotient(alpha)
		beta = algebra.Kernel(len(blocks), func(i int) int { return beta[blocks[i][0]] })
	}
	t.images.reset(a)
	u, v, swapped, err := t.subtrace(ctx, beta)
	if err != nil {
		return 0, err
	}
	if swapped {
		commutator, err := a.Commutator(ctx, beta, beta)
		if err != nil || commutator.Equal(beta) {
			return 3, err
		}
	}
	snags := 0
	for _, pair := range [][2]uint16{{u, v}, {v, u}} {
		isSnag, err := t.isOneSnag(ctx, pair[0], pair[1])
		if err != nil {
			return 0, err
		}
		if isSnag {
			snags++
		}
	}
	switch {
	case snags == 0:
		return 1, nil
	case snags == 1:
		return 5, nil
	case swapped:
		return 2, nil
	default:
		return 4, nil
	}
}

// subtrace returns two elements of one trace of the minimal congruence β, and whether a
// polynomial swaps them.
//
// The images of (u,v) are the pairs (f(u),f(v)) with f(u) ≠ f(v), for all unary polynomials
// f: also those in which x occurs twice, which no translations compose to. A pair in β lies
// in a trace exactly when it is an image of each of its images. So go on to an image that
// does not lead back, which has fewer images, until there is none.
func (t *Typer) subtrace(ctx context.Context, beta algebra.Partition) (u, v uint16, swapped bool, err error) {
	var pair triple
	blockSizes := make([]int, len(beta))
	pairsInBeta := 0
	for x, least := range beta {
		pairsInBeta += 2*blockSizes[least] + 1
		blockSizes[least]++
		if x != least {
			pair = pairOf(least, x)
		}
	}
	fillsBeta := func(triple) bool { return len(t.images.triples) == pairsInBeta }
	for {
		if _, err := t.images.generate(ctx, fillsBeta, pair); err != nil {
			return 0, 0, false, err
		}
		u, v = pair[0], pair[1]
		swapped = t.images.seen.has(triple{v, u, u})
		next, err := t.imageWithNoWayBack(ctx, slices.Clone(t.images.nonconstant()))
		if err != nil || next == pair {
			return u, v, swapped, err
		}
		pair = next
	}
}

// imageWithNoWayBack takes a pair followed by its other images. It returns one of which the
// pair is no image, or else the pair itself.
func (t *Typer) imageWithNoWayBack(ctx context.Context, images []triple) (triple, error) {
	t.leadsBack.fit(t.images.algebra.Size)
	defer func() {
		for _, image := range images {
			t.leadsBack.remove(image)
		}
	}()
	t.leadsBack.add(images[0])
	for _, image := range images[1:] {
		leadsBack, err := t.images.generate(ctx, t.leadsBack.has, image)
		if err != nil || !leadsBack {
			return image, err
		}
		t.leadsBack.add(image)
	}
	return images[0], nil
}

// isOneSnag reports whether some polynomial f has f(u,v) = f(v,u) = u and f(v,v) = v.
func (t *Typer) isOneSnag(ctx context.Context, u, v uint16) (bool, error) {
	isTarget := func(values triple) bool { return values == triple{u, u, v} }
	return t.images.generate(ctx, isTarget, triple{u, v, v}, triple{v, u, v})
}
