// Package effort limits work by counting its steps. Unlike a limit in seconds, that
// gives the same outcome on every machine. A step is about one look-up in a table.
package effort

import (
	"context"
	"errors"
	"fmt"
)

// ErrLimit is algebra.ErrLimit.
var ErrLimit = errors.New("limit reached")

type allowance struct{ steps, spent int }

type allowanceKey struct{}

// Limit returns a context in which one goroutine may spend so many steps.
func Limit(ctx context.Context, steps int) context.Context {
	return context.WithValue(ctx, allowanceKey{}, &allowance{steps: steps})
}

// Spend counts steps against the context's limit, if it has one. It returns an error
// once the limit is passed or the context has ended.
func Spend(ctx context.Context, steps int) error {
	a, limited := ctx.Value(allowanceKey{}).(*allowance)
	if limited {
		a.spent += steps
	}
	if limited && a.spent > a.steps && ctx.Err() == nil {
		return fmt.Errorf("%w: it takes more than %d steps", ErrLimit, a.steps)
	}
	return ctx.Err()
}
