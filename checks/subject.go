package checks

import (
	"context"
	"fmt"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/checks/internal/study"
	"github.com/algscan/algscan/checks/internal/verdicts"
)

// A Subject is an idempotent algebra under study, with what has been computed
// about it, so that checks share their work. One Subject can be reset to algebra
// after algebra; it is not safe for concurrent use.
type Subject struct {
	// Method decides the verdicts.
	Method Method
	// Names are used in explanations.
	Names algebra.Names
	// Progress, if not nil, is told how far a long stage has come.
	Progress func(stage string, done, total int)

	known study.Subject
}

// NewSubject returns a subject for an idempotent algebra, with the default method. For any
// other algebra, every question put to the subject returns an error.
func NewSubject(a *algebra.Algebra) *Subject {
	s := new(Subject)
	s.Reset(a)
	return s
}

// Reset turns the subject to another idempotent algebra, which must not change
// while it is under study.
func (s *Subject) Reset(a *algebra.Algebra) { s.known.Reset(a) }

// Algebra returns the algebra under study.
func (s *Subject) Algebra() *algebra.Algebra { return s.known.Algebra }

// study returns the subject as the packages under internal take it.
func (s *Subject) study() *study.Subject {
	s.known.Names, s.known.Progress = &s.Names, s.Progress
	return &s.known
}

// Verdicts returns the four main answers.
func (s *Subject) Verdicts(ctx context.Context) (Verdicts, error) {
	var decide study.Question[verdicts.Verdicts]
	switch s.Method {
	case Sections, "":
		decide = verdicts.BySections
	case Conditions:
		decide = verdicts.ByConditions
	case Squares:
		decide = verdicts.BySquares
	case CrossCheck:
		decide = verdicts.ByAllMethods
	default:
		return Verdicts{}, s.Method.Validate()
	}
	v, err := decide(ctx, s.study())
	if err != nil {
		return Verdicts{}, err
	}
	return Verdicts(v), nil
}

// Witnesses returns a term for each yes and an obstruction for each no. They
// depend on the algebra alone: every method gives the same ones.
func (s *Subject) Witnesses(ctx context.Context) (Witnesses, error) {
	var w verdicts.Witnesses
	err := s.agreesWithDefault(ctx)
	if err == nil {
		err = verdicts.ComposeWitnesses(ctx, s.study(), &w)
	}
	if err != nil {
		return Witnesses{}, err
	}
	return witnessesOf(&w), nil
}

// ReadableWitnesses is Witnesses with short terms in the place of the composed
// ones, where a bounded search finds them. They too depend on the algebra alone.
func (s *Subject) ReadableWitnesses(ctx context.Context) (Witnesses, error) {
	if err := s.agreesWithDefault(ctx); err != nil {
		return Witnesses{}, err
	}
	w, err := verdicts.ReadableWitnesses(ctx, s.study())
	if err != nil {
		return Witnesses{}, err
	}
	return witnessesOf(&w), nil
}

func witnessesOf(w *verdicts.Witnesses) Witnesses {
	return Witnesses{w.DTOpTerm, w.VarietyTerm, Obstruction(w.DTOpObstruction), Obstruction(w.VarietyObstruction)}
}

// agreesWithDefault returns an error unless the subject's method gives the verdicts that
// the witnesses are for.
func (s *Subject) agreesWithDefault(ctx context.Context) error {
	if s.Method == Sections || s.Method == "" {
		return nil
	}
	v, err := s.Verdicts(ctx)
	if err != nil {
		return err
	}
	byDefault, err := verdicts.BySections(ctx, s.study())
	if err == nil && Verdicts(byDefault) != v {
		return fmt.Errorf("the methods disagree on %s: %s gives %+v, but %s gives %+v", s.Algebra(), s.Method, v, Sections, byDefault)
	}
	return err
}

// Conditions evaluates both conditions, whatever the subject's method.
func (s *Subject) Conditions(ctx context.Context) (ConditionResults, error) {
	results, err := verdicts.ThreeConditions(ctx, s.study())
	return ConditionResults(results), err
}

// DTOpTable returns the Cayley table of a difference term operation, built by the
// paper's Algorithms 1 to 3, or false if there is none. It need not be the table
// of the term that Witnesses gives.
func (s *Subject) DTOpTable(ctx context.Context) (algebra.Operation, bool, error) {
	return verdicts.DTOpTable(ctx, s.study())
}

// Shared returns a function like compute that computes its answer at most once for each
// algebra. Checks of one's own can share work through it, as the built-in ones do.
func Shared[T any](compute func(context.Context, *algebra.Algebra) (T, error)) func(context.Context, *Subject) (T, error) {
	fact := study.Fact(func(ctx context.Context, s *study.Subject) (T, error) { return compute(ctx, s.Algebra) })
	return func(ctx context.Context, s *Subject) (T, error) { return fact(ctx, s.study()) }
}
