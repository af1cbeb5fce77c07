package effort

import (
	"context"
	"errors"
	"testing"
)

func TestSpend(t *testing.T) {
	outer, cancel := context.WithCancel(t.Context())
	ctx := Limit(outer, 10)
	if err := errors.Join(Spend(outer, 1000), Spend(ctx, 4), Spend(ctx, 6)); err != nil {
		t.Errorf("within the limit: %v", err)
	}
	if err := Spend(ctx, 1); !errors.Is(err, ErrLimit) {
		t.Errorf("past the limit: %v", err)
	}
	cancel()
	if err := Spend(ctx, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("after the end of the context: %v", err)
	}
}
