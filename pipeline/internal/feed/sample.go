package feed

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/algscan/algscan/datasets"
	"github.com/algscan/algscan/enumerate"
	"github.com/algscan/algscan/internal/classes"
	"github.com/algscan/algscan/internal/examine"
	"github.com/algscan/algscan/internal/leasttable"
	"github.com/algscan/algscan/internal/sampling"
)

type sample struct {
	space   enumerate.Space
	sampler *sampling.Sampler
	draws   int64
	seed    uint64
}

// NewSample feeds so many tables of a space, drawn uniformly and independently. The signature
// must not be empty.
func NewSample(space enumerate.Space, draws int64, seed uint64) (Feed, error) {
	if draws < 1 || draws > 1<<53 {
		return nil, fmt.Errorf("cannot draw a sample of %d tables", draws)
	}
	sampler, err := sampling.New(space.Size, space.Signature, space.Laws)
	if err != nil {
		return nil, err
	}
	if sampler.Empty() {
		draws = 0
	}
	return sample{space, sampler, draws, seed}, nil
}

func (s sample) Plan(context.Context) (plan datasets.Plan, err error) {
	plan.Algebras, plan.Exact = float64(s.draws), true
	parts := min(2048, max(1, min(s.draws/16, 16), int64(math.Sqrt(float64(s.draws)))/32))
	for part := range parts + 1 {
		plan.Bounds = append(plan.Bounds, indexPosition(s.draws/parts*part+min(part, s.draws%parts)))
	}
	plan.Readings, err = s.space.Readings()
	return plan, err
}

// Open returns a walk that reuses one item and its tables.
func (s sample) Open(_ context.Context, _, to string) (Walk, error) {
	numbering := s.sampler.Numbering
	drawn, random := make([]uint16, numbering.Cells()), new(rand.ChaCha8)
	item := &examine.Item{Algebra: numbering.Algebra(drawn), Weight: classes.OfDraw}
	classify := func() {}
	if numbering.Size <= classes.SmallSize {
		search, least := leasttable.New(numbering.Size, numbering.Signature), make([]uint16, len(drawn))
		classify = func() { item.Automorphisms = search.Least(least, drawn) }
		if !s.space.Labelled {
			item.Algebra = numbering.Algebra(least)
		}
	}
	return walkByIndex(to, func(index int64) *examine.Item {
		s.sampler.Draw(drawn, random, s.seed, uint64(index))
		classify()
		return item
	}), nil
}

func (sample) Close() {}
