package fill

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/algscan/algscan/internal/store"
	"github.com/algscan/algscan/pipeline/internal/runner"
)

// retryPause is how long to wait before asking again for the parts that other processes hold.
const retryPause = 50 * time.Millisecond

// share does these parts, passing over those that another process holds. It comes back to
// them until they are finished, and so takes over from a process that dies.
func (s *Shard) share(ctx context.Context, parts []int) error {
	workers := make([]*worker, runner.Workers(s.Jobs, len(parts)))
	for i := range workers {
		workers[i] = s.newWorker()
	}
	for {
		stop, err := runner.Do(ctx, s.Jobs, parts, func(ctx context.Context, part int) (runner.Task, error) {
			return s.offer(ctx, part, workers)
		})
		parts = slices.DeleteFunc(parts, func(part int) bool { return !s.passedOver[part].Load() })
		if stop != runner.Finished || len(parts) == 0 {
			return err
		}
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-time.After(retryPause):
		}
	}
}

// offer returns the work on a part, which is none if another process holds it.
func (s *Shard) offer(ctx context.Context, part int, workers []*worker) (runner.Task, error) {
	if s.shared && s.First > 0 && s.holdsFirstRows() {
		return runner.Task{Do: func(run *runner.Run, _ int) error {
			run.Enough()
			return nil
		}}, nil
	}
	claim, err := s.Store.TryClaim(part, s.Notify)
	busy := errors.Is(err, store.ErrBusy)
	s.passedOver[part].Store(busy)
	if busy {
		s.shared = true
		s.Notify("another process is working in " + s.Store.Dir + "; sharing the parts with it")
		return runner.Task{}, nil
	}
	if err != nil {
		return runner.Task{}, err
	}
	t, err := s.open(ctx, part, claim)
	return runner.Task{
		Do:   func(run *runner.Run, worker int) error { return workers[worker].do(run, t) },
		Drop: func() { claim.Release(false) },
	}, err
}

// holdsFirstRows reports whether all the rows wanted are in the folder, whoever found them.
func (s *Shard) holdsFirstRows() bool {
	for ; s.leading.parts < s.Plan.Parts(); s.leading.parts++ {
		// An error will come again when the part is claimed.
		state, _ := s.Store.Survey(s.leading.parts)
		rows := s.leading.rows + state.RowsBeforeGaps()
		if rows >= s.First || state.Segments == nil || !state.Finished() {
			return rows >= s.First
		}
		s.leading.rows = rows
	}
	return false
}

// settle waits for a part that was passed over, and does what its holder has left undone. A worker
// needs that to know how many rows are still wanted. It waits only for a part before its own, so
// no two processes wait for each other.
func (s *Shard) settle(run *runner.Run, part int) error {
	if !s.passedOver[part].CompareAndSwap(true, false) {
		return nil
	}
	claim, err := s.Store.Claim(run, part, s.Notify)
	if err != nil {
		return err
	}
	t, err := s.open(run, part, claim)
	if err != nil {
		return err
	}
	return s.newWorker().do(run, t)
}
