// Package fill does the parts of a run that its folder does not hold yet.
package fill

import (
	"context"
	"encoding/json"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/algscan/algscan/datasets"
	"github.com/algscan/algscan/internal/examine"
	"github.com/algscan/algscan/internal/store"
	"github.com/algscan/algscan/internal/wording"
	"github.com/algscan/algscan/pipeline/internal/feed"
	"github.com/algscan/algscan/pipeline/internal/runner"
)

// A Shard is one process's share of a run that has been begun.
type Shard struct {
	Store   *store.Store
	Plan    datasets.Plan
	Feed    feed.Feed
	Inquiry *examine.Inquiry
	// First, if not 0, is the number of rows wanted.
	First int64
	// It has the parts whose number is Number modulo Of.
	Number, Of int

	Jobs       int
	Checkpoint time.Duration
	Progress   func(runner.Progress)
	// Notify is safe for concurrent use.
	Notify func(string)

	meter   *runner.Meter
	quota   *quota // nil unless only the first rows are wanted
	disk    diskWatch
	tallies []datasets.Tally // of what the folder holds of each part

	// passedOver marks the parts that another process held, and shared says that there has been one.
	passedOver []atomic.Bool
	shared     bool
	// leading counts the first parts that are known to be finished, and their rows.
	leading struct {
		parts int
		rows  int64
	}
	feedMutex sync.Mutex
}

// Fill does the parts that are left, and returns the tally of the whole shard.
func (s *Shard) Fill(ctx context.Context) (datasets.Tally, error) {
	work := runner.Work{Parts: s.Plan.Parts(), Algebras: s.Plan.Algebras, Exact: s.Plan.Exact && s.Of == 1, First: s.First}
	s.meter = runner.NewMeter(work, s.watch)
	s.quota = newQuota(s.First, s.Plan.Parts())
	s.tallies = make([]datasets.Tally, s.Plan.Parts())
	unfinished, err := s.survey(ctx)
	if err != nil || len(unfinished) == 0 {
		return s.tally(), err
	}
	s.passedOver = make([]atomic.Bool, s.Plan.Parts())
	defer s.meter.Watch()()
	err = s.share(ctx, unfinished)
	return s.tally(), err
}

func (s *Shard) tally() (sum datasets.Tally) {
	for _, tally := range s.tallies {
		sum.Add(tally)
	}
	return sum
}

// record takes note of what the folder holds of a part.
func (s *Shard) record(part int, state store.PartState) error {
	var sum datasets.Tally
	for _, segment := range state.Segments {
		var tally datasets.Tally
		if err := json.Unmarshal(segment.Tally, &tally); err != nil {
			return fmt.Errorf("the metadata of %s in %s: %w", segment.Name, s.Store.Dir, err)
		}
		sum.Add(tally)
	}
	s.tallies[part] = sum
	gauge := s.meter.Gauge(part)
	gauge.Examined.Store(sum.Examined + sum.Skipped)
	gauge.Rows.Store(sum.Total().Rows)
	gauge.Finished.Store(state.Finished())
	if state.Finished() {
		s.quota.finish(part, sum.Total().Rows)
	}
	return nil
}

// survey finds the parts that are left, and says how much was done before.
func (s *Shard) survey(ctx context.Context) (unfinished []int, err error) {
	parts := 0
	var leadingRows int64 // before the first gap
	for part := s.Number; part < s.Plan.Parts(); part += s.Of {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		state, err := s.stateOf(ctx, part)
		if err == nil {
			err = s.record(part, state)
		}
		if err != nil {
			return nil, err
		}
		parts++
		if unfinished == nil {
			leadingRows += state.RowsBeforeGaps()
		}
		hasEnough := s.First > 0 && leadingRows >= s.First
		switch {
		case state.Finished():
		case hasEnough:
			s.quota.finish(part, s.tallies[part].Total().Rows)
		default:
			unfinished = append(unfinished, part)
		}
	}
	done := s.tally()
	switch {
	case parts == 0:
		s.Notify(fmt.Sprintf("shard %d/%d has nothing to do: the run has only %s", s.Number, s.Of, wording.Count(s.Plan.Parts(), "part", "parts")))
	case len(unfinished) == 0 && done.Examined+done.Skipped > 0:
		s.Notify("nothing to do: this work is already complete in " + s.Store.Dir)
	case len(unfinished) > 0 && (len(unfinished) < parts || done.Examined > 0):
		s.Notify(fmt.Sprintf("resuming: %d of %d parts were already done, with %s saved",
			parts-len(unfinished), parts, wording.Count(done.Total().Rows, "row", "rows")))
	}
	return unfinished, nil
}

// stateOf surveys a part. A run that wants only its first rows may end before it comes to
// the part, so it removes the damaged files now.
func (s *Shard) stateOf(ctx context.Context, part int) (store.PartState, error) {
	state, err := s.Store.Survey(part)
	if err != nil || s.First == 0 || !state.Damaged() {
		return state, err
	}
	claim, err := s.Store.Claim(ctx, part, s.Notify)
	if err != nil {
		return state, err
	}
	claim.Release(claim.Finished())
	return claim.PartState, nil
}

// A task is a claimed part, with a walk for each of its gaps.
type task struct {
	part  int
	claim *store.Claim
	walks []feed.Walk
}

// open makes a task of a claim, or releases that.
func (s *Shard) open(ctx context.Context, part int, claim *store.Claim) (task, error) {
	s.feedMutex.Lock()
	defer s.feedMutex.Unlock()
	t := task{part: part, claim: claim}
	for _, gap := range claim.Gaps {
		walk, err := s.Feed.Open(ctx, gap.From, gap.To)
		if err != nil {
			claim.Release(false)
			return task{}, err
		}
		t.walks = append(t.walks, walk)
	}
	return t, nil
}

// watch passes progress on, and warns once it can see that the disk will fill.
func (s *Shard) watch(p runner.Progress) {
	if s.Progress != nil {
		s.Progress(p)
	}
	if warning := s.disk.warning(s.Store.Dir, p); warning != "" {
		s.Notify(warning)
	}
}
