package pipeline

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/checks"
	"github.com/algscan/algscan/enumerate"
)

// slowAtFirst is a column that is true of every 5,000th table or so. It holds up its first
// calls, so that the hunt splits its search.
func slowAtFirst(calls *atomic.Int64) checks.Check {
	return checks.Check{Name: "rare", Kind: checks.KindBool, Run: func(_ context.Context, s *checks.Subject) (checks.Value, error) {
		if calls.Add(1) < 100 {
			time.Sleep(5 * time.Millisecond)
		}
		return checks.Bool(isRare(s.Algebra())), nil
	}}
}

func isRare(a *algebra.Algebra) bool {
	hash := 0
	for _, value := range a.Operations[0].Table {
		hash = (hash*7 + int(value)) % 4999
	}
	return hash == 1
}

func TestAHuntThatSplitsFindsTheFirstInOrder(t *testing.T) {
	space := enumerate.Space{Size: 5, Laws: []string{"commutative"}}
	var all []string
	for member, err := range space.List(t.Context()) {
		if isRare(must(member, err).Algebra) {
			all = append(all, member.Algebra.String())
		}
	}
	for _, limit := range []int{len(all) / 2, len(all) + 1} {
		var calls atomic.Int64
		found := must(Hunt(t.Context(), space, Questions{Where: "rare", Checks: []checks.Check{slowAtFirst(&calls)}, First: int64(limit)}, Options{Jobs: 4}))
		want := all[:min(limit, len(all))]
		if !slices.EqualFunc(found, want, func(a *algebra.Algebra, table string) bool { return a.String() == table }) {
			t.Errorf("the first %d are %v, want %v", limit, found, want)
		}
	}
}

func TestAHuntThatIsCutShortSaysSo(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	stopped := errors.New("stopped")
	stopping := checks.Check{Name: "stopping", Kind: checks.KindBool, Run: func(context.Context, *checks.Subject) (checks.Value, error) {
		cancel(stopped)
		return checks.Bool(false), nil
	}}
	found, err := Hunt(ctx, enumerate.Space{Size: 5}, Questions{Where: "stopping", Checks: []checks.Check{stopping}, First: 1}, Options{})
	if len(found) > 0 || !errors.Is(err, stopped) {
		t.Errorf("got %v, %v", found, err)
	}
}
