// Package columns has the built-in optional columns, one to a file: its definition, its
// test, its second opinion and its explanation.
package columns

import (
	"context"

	"github.com/algscan/algscan/checks/internal/study"
	"github.com/algscan/algscan/checks/internal/verdicts"
)

// A Column has the fields of checks.Check, for values of one type.
type Column[T bool | int | string] struct {
	Name, Definition, Source string
	Run, SecondOpinion       study.Question[T]
	Implied                  func(verdicts.Verdicts) (value T, implied bool)
	Explain                  study.Question[[]string]
}

// derive returns a question whose answer follows from that of another.
func derive[T, U any](q study.Question[T], from func(T) U) study.Question[U] {
	return func(ctx context.Context, s *study.Subject) (answer U, err error) {
		known, err := q(ctx, s)
		if err != nil {
			return answer, err
		}
		return from(known), nil
	}
}

func count[T any](list []T) int { return len(list) }

// What the verdicts imply about the columns.
func falseUnlessSDMeet(v verdicts.Verdicts) (bool, bool)          { return false, !v.SDMeet }
func falseWithoutDifferenceTerm(v verdicts.Verdicts) (bool, bool) { return false, !v.VarietyHasDT }

func zeroWithoutTaylorTerm[T any](v verdicts.Verdicts) (zero T, implied bool) {
	return zero, !v.HasTaylorTerm
}
