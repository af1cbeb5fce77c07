package checks

import (
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/checks/internal/columns"
	"github.com/algscan/algscan/checks/internal/study"
	"github.com/algscan/algscan/checks/internal/verdicts"
	"github.com/algscan/algscan/internal/cells"
	"github.com/algscan/algscan/internal/patterns"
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
		checkOf(columns.CubeDimension, Int),
		checkOf(columns.NearUnanimity, Int),
		checkOf(columns.CommutativeTerm, Bool),
	}
}

func checkOf[T bool | int | string](c columns.Column[T], valueOf func(T) Value) Check {
	ask := func(q study.Question[T]) func(context.Context, *Subject) (Value, error) {
		return func(ctx context.Context, s *Subject) (Value, error) {
			if err := ctx.Err(); err != nil {
				return Value{}, err
			}
			answer, err := q(ctx, s.study())
			if err != nil {
				return Value{}, err
			}
			return valueOf(answer), nil
		}
	}
	if c.Rule != nil {
		c.Run = func(ctx context.Context, s *study.Subject) (T, error) { return verdicts.Apply(ctx, s, c.Rule) }
		c.Bounds = func(o patterns.Oracle) patterns.Values { return exactly(valueOf(c.Rule(o))) }
	}
	var zero T
	kind := valueOf(zero).Kind
	impliedBy := sync.OnceValue(func() map[Verdicts]Value {
		values := map[Verdicts]Value{}
		for _, v := range PossibleVerdicts() {
			values[v] = implied(c.Bounds, kind, v)
		}
		return values
	})
	return Check{
		Name: c.Name, Definition: c.Definition, Source: c.Source, Kind: kind,
		Run: ask(c.Run), SecondOpinion: ask(c.SecondOpinion),
		Patterns: patterns.Declaration{Rule: c.Bounds, Exact: c.Rule != nil},
		Implied:  func(v Verdicts) Value { return impliedBy()[v] },
		Explain: func(ctx context.Context, s *Subject) ([]string, error) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			return c.Explain(ctx, s.study())
		},
	}
}

func exactly(v Value) patterns.Values {
	if v.Kind == KindText {
		return patterns.Values{Texts: []string{v.Text}}
	}
	return patterns.Values{Min: int(v.Int), Max: int(v.Int)}
}

// implied returns the value of a rule if the verdicts leave it only one, and otherwise null.
func implied(rule patterns.Rule, kind Kind, v Verdicts) Value {
	// Four ternary operations on eight elements leave every condition open.
	roomy, _ := cells.Number(8, algebra.Signature{3, 3, 3, 3})
	var values []Value
	patterns.Outcomes(roomy, func(o patterns.Oracle) bool {
		if patterns.HasTaylorTerm(o) != v.HasTaylorTerm || patterns.IsSDMeet(o) != v.SDMeet || patterns.HasDifferenceTerm(o) != v.VarietyHasDT {
			return false
		}
		value := Value{}
		if bounds := rule(o); bounds.Min == bounds.Max && len(bounds.Texts) <= 1 && !bounds.MayBeNull {
			value = Value{Kind: kind, Int: int64(bounds.Min), Text: strings.Join(bounds.Texts, "")}
		}
		values = append(values, value)
		return true
	})
	if len(slices.Compact(values)) != 1 {
		return Value{}
	}
	return values[0]
}
