package checks

import (
	"context"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/checks/internal/definitions"
	"github.com/algscan/algscan/internal/effort"
)

// secondOpinionSteps bounds the work for one cell to about a second.
const secondOpinionSteps = 1 << 27

// byDefinition makes a fact of a test from the literature, within the limit for one cell.
func byDefinition[T any](test func(context.Context, *algebra.Algebra) (T, error)) *fact[T] {
	return newFact(func(ctx context.Context, s *Subject) (T, error) {
		return test(effort.Limit(ctx, secondOpinionSteps), s.algebra)
	})
}

// asValue makes a column's value of a fact.
func asValue[T any](f *fact[T], value func(T) Value) func(context.Context, *Subject) (Value, error) {
	return func(ctx context.Context, s *Subject) (Value, error) {
		answer, err := f.of(ctx, s)
		if err != nil {
			return Value{}, err
		}
		return value(answer), nil
	}
}

// Several columns rest on these.
var (
	sectionTypesByDefinition = byDefinition(definitions.TypesOfStrictlySimpleSections)
	modularByDefinition      = byDefinition(definitions.IsModular)
)
