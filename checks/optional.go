package checks

import (
	"context"

	"github.com/algscan/algscan/checks/internal/columns"
	"github.com/algscan/algscan/checks/internal/study"
	"github.com/algscan/algscan/checks/internal/verdicts"
)

// Optional returns the checks that can be asked for beyond the verdicts, in the
// order of their columns.
func Optional() []Check {
	return []Check{
		checkOf(columns.OmittedTypes, Text),
		checkOf(columns.SDJoin, Bool),
		checkOf(columns.Modular, Bool),
		checkOf(columns.Distributive, Bool),
		checkOf(columns.MaltsevTerm, Bool),
		checkOf(columns.MajorityTerm, Bool),
		checkOf(columns.CubeTerm, Bool),
		checkOf(columns.Permutability, Int),
		checkOf(columns.TypeSet, Text),
		checkOf(columns.Congruences, Int),
		checkOf(columns.Subuniverses, Int),
	}
}

func checkOf[T bool | int | string](c columns.Column[T], valueOf func(T) Value) Check {
	ask := func(q study.Question[T]) func(context.Context, *Subject) (Value, error) {
		return func(ctx context.Context, s *Subject) (Value, error) {
			answer, err := q(ctx, s.study())
			if err != nil {
				return Value{}, err
			}
			return valueOf(answer), nil
		}
	}
	var zero T
	check := Check{
		Name: c.Name, Definition: c.Definition, Source: c.Source, Kind: valueOf(zero).Kind,
		Run: ask(c.Run), SecondOpinion: ask(c.SecondOpinion),
		Explain: func(ctx context.Context, s *Subject) ([]string, error) { return c.Explain(ctx, s.study()) },
	}
	if c.Implied != nil {
		check.Implied = func(v Verdicts) Value {
			if value, implied := c.Implied(verdicts.Verdicts(v)); implied {
				return valueOf(value)
			}
			return Value{}
		}
	}
	return check
}
