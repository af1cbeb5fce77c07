package pipeline

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"sync/atomic"

	"github.com/algscan/algscan/enumerate"
	"github.com/algscan/algscan/pipeline/internal/classes"
)

// Sample plans drawing so many tables from a space, uniformly and independently.
// Unless the space is labelled, each is stored as its least table, up to 8 elements.
func Sample(space enumerate.Space, draws int64, seed uint64, q Questions) (*Job, error) {
	if draws < 1 || draws > 1<<53 {
		return nil, fmt.Errorf("cannot draw a sample of %d tables", draws)
	}
	j, err := newSpaceJob(space, q)
	if err != nil {
		return nil, err
	}
	sampler, err := enumerate.NewSampler(space)
	if err != nil {
		return nil, err
	}
	j.run.Sample, j.run.Seed, j.source = draws, seed, sampleSource{sampler, seed, space.Labelled}
	if sampler.Empty() {
		draws = 0
	}
	parts := min(2048, max(1, min(draws/16, 16), int64(math.Sqrt(float64(draws)))/32))
	for part := range parts + 1 {
		j.plan.Bounds = append(j.plan.Bounds, indexPosition(draws/parts*part+min(part, draws%parts)))
	}
	j.plan.Algebras, j.plan.Exact = float64(draws), true
	return j, nil
}

// indexPosition is the position of the algebra with this number, in a sample or a scan.
func indexPosition(index int64) string { return fmt.Sprintf("%016d", index) }

func positionIndex(position string) int64 {
	index, _ := strconv.ParseInt(position, 10, 64)
	return index
}

// walkByIndex returns a walk over numbered items, up to the position to.
func walkByIndex(to string, at func(index int64) *item) walk {
	return func(from string, pause *atomic.Bool, visit func(*item) bool) string {
		index, end := positionIndex(from), positionIndex(to)
		for index < end && !pause.Load() && visit(at(index)) {
			index++
		}
		return indexPosition(index)
	}
}

type sampleSource struct {
	sampler  *enumerate.Sampler
	seed     uint64
	labelled bool
}

func (sampleSource) close() {}

func (s sampleSource) open(_ context.Context, _, to string) (walk, error) {
	return walkByIndex(to, func(index int64) *item {
		drawn := &item{algebra: s.sampler.Draw(s.seed, uint64(index)), classes: 1, labelled: 1}
		if drawn.algebra.Size <= classes.MaxSize {
			least, automorphisms := drawn.algebra.LeastTable()
			if drawn.automorphisms = automorphisms; !s.labelled {
				drawn.algebra = least
			}
		}
		return drawn
	}), nil
}
