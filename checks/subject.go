package checks

import (
	"context"
	"fmt"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/checks/internal/kernel"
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

	algebra *algebra.Algebra
	kernel  *kernel.Kernel
	known   known
}

// known is what has been computed about the current algebra.
type known struct {
	validated bool
	decided   bool
	verdicts  Verdicts
	witnesses Witnesses
	shared    map[any]any
}

// NewSubject returns a subject for an idempotent algebra, with the default method. For any
// other algebra, every question put to the subject returns an error.
func NewSubject(a *algebra.Algebra) *Subject { return &Subject{algebra: a} }

// Reset turns the subject to another idempotent algebra, which must not change
// while it is under study.
func (s *Subject) Reset(a *algebra.Algebra) {
	clear(s.known.shared)
	s.algebra, s.known = a, known{shared: s.known.shared}
}

// Algebra returns the algebra under study.
func (s *Subject) Algebra() *algebra.Algebra { return s.algebra }

// Verdicts returns the four main answers.
func (s *Subject) Verdicts(ctx context.Context) (Verdicts, error) {
	if !s.known.decided {
		err := s.validate()
		if err != nil {
			return Verdicts{}, err
		}
		if s.Method == Sections || s.Method == "" {
			s.known.verdicts, err = s.decideBySections(ctx)
		} else {
			s.known.verdicts, err = s.decideByPaper(ctx)
		}
		if err != nil {
			return Verdicts{}, err
		}
		s.known.decided = true
	}
	return s.known.verdicts, nil
}

// validate returns an error unless the tests hold for the algebra.
func (s *Subject) validate() error {
	if s.known.validated {
		return nil
	}
	err := s.algebra.CheckIdempotent(s.Names)
	if err == nil && s.algebra.Size > algebra.MaxSize {
		err = fmt.Errorf("%w: the algebra has more than %d elements", algebra.ErrLimit, algebra.MaxSize)
	}
	s.known.validated = err == nil
	return err
}

func (s *Subject) report(stage string, done, total int) {
	if s.Progress != nil {
		s.Progress(stage, done, total)
	}
}

// A fact is something about an algebra that several checks need. It is computed
// when first asked for, and kept until the subject is reset.
type fact[T any] struct {
	compute func(ctx context.Context, s *Subject) (T, error)
}

func newFact[T any](compute func(context.Context, *Subject) (T, error)) *fact[T] {
	return &fact[T]{compute}
}

func (f *fact[T]) of(ctx context.Context, s *Subject) (T, error) {
	if value, ok := s.known.shared[f]; ok {
		return value.(T), nil
	}
	if err := s.validate(); err != nil {
		var none T
		return none, err
	}
	value, err := f.compute(ctx, s)
	if err == nil {
		if s.known.shared == nil {
			s.known.shared = map[any]any{}
		}
		s.known.shared[f] = value
	}
	return value, err
}
