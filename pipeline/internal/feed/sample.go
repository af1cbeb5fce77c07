package feed

import (
	"context"
	"fmt"
	"math"

	"github.com/algscan/algscan/datasets"
	"github.com/algscan/algscan/enumerate"
	"github.com/algscan/algscan/internal/classes"
	"github.com/algscan/algscan/internal/examine"
)

type sample struct {
	space   enumerate.Space
	sampler *enumerate.Sampler
	draws   int64
	seed    uint64
}

// NewSample feeds so many tables of a space, drawn uniformly and independently.
func NewSample(space enumerate.Space, draws int64, seed uint64) (Feed, error) {
	if draws < 1 || draws > 1<<53 {
		return nil, fmt.Errorf("cannot draw a sample of %d tables", draws)
	}
	sampler, err := enumerate.NewSampler(space)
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

func (s sample) Open(_ context.Context, _, to string) (Walk, error) {
	return walkByIndex(to, func(index int64) *examine.Item {
		drawn := &examine.Item{Algebra: s.sampler.Draw(s.seed, uint64(index)), Weight: classes.OfDraw}
		if drawn.Algebra.Size <= classes.MaxSize {
			least, automorphisms := drawn.Algebra.LeastTable()
			drawn.Automorphisms = automorphisms
			if !s.space.Labelled {
				drawn.Algebra = least
			}
		}
		return drawn
	}), nil
}

func (sample) Close() {}
