package verify

import (
	"context"
	"fmt"
	"slices"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/checks"
	"github.com/algscan/algscan/datasets"
	"github.com/algscan/algscan/internal/filter"
	"github.com/algscan/algscan/internal/laws"
	"github.com/algscan/algscan/internal/schema"
)

func scopeOf(run datasets.Run) *laws.Scope {
	var optional []checks.Check
	for _, column := range run.Checks {
		optional = append(optional, checks.Check{Name: column.Name})
	}
	expression, _ := filter.Parse(run.Where)
	return laws.NewScope(run.Laws, expression.Laws(schema.Columns(false, optional)))
}

// namesMayMatter reports whether a scan may have told two operations apart by their names,
// which a row does not keep.
func (r *Rules) namesMayMatter(a *algebra.Algebra) bool {
	return r.run.IsScan() && len(slices.Compact(slices.Sorted(slices.Values(a.Signature())))) < len(a.Operations)
}

// holds decides a law of the run. If the row does not tell, the error wraps algebra.ErrLimit.
func (r *Rules) holds(law string, a *algebra.Algebra) (bool, error) {
	theory, err := r.scope.Bind(a.Signature(), nil).Theory(law)
	if err != nil || r.namesMayMatter(a) {
		return false, algebra.ErrLimit
	}
	return theory.Holds(a), nil
}

func (c *fileCheck) keepsLawsOfScan(_ context.Context, a *algebra.Algebra, _ *datasets.Row) error {
	if !c.run.IsScan() {
		return nil
	}
	for _, law := range c.run.Laws {
		holds, err := c.holds(law, a)
		if err != nil {
			return c.unlessTooLarge("the laws", err)
		} else if !holds {
			return fmt.Errorf("it breaks the law %s", law)
		}
	}
	return nil
}
