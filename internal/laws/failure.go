package laws

import (
	"context"
	"fmt"
	"strings"

	"github.com/algscan/algscan/algebra"
)

// Decide reports whether the algebra satisfies a theory that was read from laws. Unlike
// Holds, it ends with its context.
func (t *Theory) Decide(ctx context.Context, a *algebra.Algebra) (bool, error) {
	failed, _, err := firstFailure(ctx, t.claims, a)
	return failed == nil && err == nil, err
}

// Explain says where the theory fails, or else why it holds. The names must be filled in.
func (t *Theory) Explain(ctx context.Context, a *algebra.Algebra, names algebra.Names) (string, error) {
	failed, values, err := firstFailure(ctx, t.claims, a)
	switch {
	case err != nil:
		return "", err
	case failed != nil && failed.isGoal:
		return holdEverywhere(failed.denies), nil
	case failed != nil:
		return failed.failsAt(a, names, values), nil
	case len(t.claims) == 1 && t.claims[0].isGoal:
		return (&Theory{claims: t.claims[0].denies}).Explain(ctx, a, names)
	default:
		return holdEverywhere(t.claims), nil
	}
}

// firstFailure returns the first claim that fails, or nil, with the first values at which it does.
func firstFailure(ctx context.Context, claims []claim, a *algebra.Algebra) (failed *claim, values []int, err error) {
	for i := range claims {
		c := &claims[i]
		var fails bool
		if c.isGoal {
			failed, _, err = firstFailure(ctx, c.denies, a)
			fails = failed == nil
		} else {
			values = make([]int, len(c.variables))
			fails, err = c.seekFailure(ctx, a, values)
		}
		if fails || err != nil {
			return c, values, err
		}
	}
	return nil, nil, nil
}

// seekFailure steps through the values in lexicographic order, and stops where the claim fails.
func (c *claim) seekFailure(ctx context.Context, a *algebra.Algebra, values []int) (bool, error) {
	for step := 1; c.formula.Holds(a, values); step++ {
		if step%1024 == 0 && ctx.Err() != nil {
			return false, ctx.Err()
		}
		i := len(c.free) - 1
		for ; i >= 0 && values[c.free[i]] == a.Size-1; i-- {
			values[c.free[i]] = 0
		}
		if i < 0 {
			return false, nil
		}
		values[c.free[i]]++
	}
	return true, nil
}

func (c *claim) failsAt(a *algebra.Algebra, names algebra.Names, values []int) string {
	text, separator := c.text+" fails", " at "
	for _, variable := range c.free {
		text += separator + c.variables[variable] + " = " + names.Elements[values[variable]]
		separator = ", "
	}
	if f := c.formula; f.Connective == Equal {
		text += fmt.Sprintf(", where its sides are %s and %s", names.Elements[f.Sides[0].Evaluate(a, values...)], names.Elements[f.Sides[1].Evaluate(a, values...)])
	}
	return text + "."
}

func holdEverywhere(claims []claim) string {
	var texts []string
	for _, c := range claims {
		texts = append(texts, c.text)
	}
	return "All elements satisfy " + strings.Join(texts, " and ") + "."
}
