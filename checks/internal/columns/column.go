// Package columns has the built-in optional columns, one to a file: its definition, its
// test, its second opinion and its explanation.
package columns

import (
	"context"

	"github.com/algscan/algscan/checks/internal/study"
	"github.com/algscan/algscan/internal/patterns"
)

// A Column is a checks.Check with values of one type. It has either a Rule or a Run.
type Column[T bool | int | string] struct {
	Name, Definition, Source string
	// Rule gives the value from conditions on patterns. It decides, prunes and counts.
	Rule func(patterns.Oracle) T
	// Run finds the value of any other column, and Bounds says what patterns can of it.
	Run    study.Question[T]
	Bounds patterns.Rule

	SecondOpinion study.Question[T]
	Explain       study.Question[[]string]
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

// oneIf writes a truth value as patterns.Values has it.
func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}
