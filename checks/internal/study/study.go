// Package study holds one algebra with what has been computed about it, so that the
// verdicts and the columns share their work.
package study

import (
	"context"
	"fmt"
	"sync/atomic"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/notation"
)

// A Subject is the algebra under study. It can be reset to algebra after algebra.
type Subject struct {
	*algebra.Algebra
	// Names is read only for messages, and may be nil.
	Names    *algebra.Names
	Progress func(stage string, done, total int)

	valid bool
	// round counts the resets, and tells the facts about this algebra from older ones.
	round uint64
	slots []any // a *slot for each fact, by its number
}

// Reset turns to another algebra.
func (s *Subject) Reset(a *algebra.Algebra) {
	s.Algebra = a
	s.valid = false
	s.round++
}

// Resets returns the number of algebras that the subject has been turned to.
func (s *Subject) Resets() uint64 { return s.round }

// Validate returns an error unless the tests hold for the algebra.
func (s *Subject) Validate() error {
	if s.valid {
		return nil
	}
	if err := s.CheckIdempotent(s.givenNames()); err != nil {
		return err
	}
	if s.Size > algebra.MaxSize {
		return fmt.Errorf("%w: the algebra has more than %d elements", algebra.ErrLimit, algebra.MaxSize)
	}
	s.valid = true
	return nil
}

// Report says how far a long stage has come.
func (s *Subject) Report(stage string, done, total int) {
	if s.Progress != nil {
		s.Progress(stage, done, total)
	}
}

func (s *Subject) givenNames() algebra.Names {
	if s.Names == nil {
		return algebra.Names{}
	}
	return *s.Names
}

// OperationNames returns the names of the operations.
func (s *Subject) OperationNames() []string { return s.givenNames().For(s.Algebra).Operations }

// Elements returns the names of the elements.
func (s *Subject) Elements() notation.Elements { return s.givenNames().For(s.Algebra).Elements }

// A Question is asked about the algebra under study.
type Question[T any] func(context.Context, *Subject) (T, error)

var numberOfFacts atomic.Int32

type slot[T any] struct {
	value T
	known bool
	round uint64
}

// slotOf returns a subject's slot with this number.
func slotOf[T any](s *Subject, number int) *slot[T] {
	for len(s.slots) <= number {
		s.slots = append(s.slots, nil)
	}
	own, made := s.slots[number].(*slot[T])
	if !made {
		own = new(slot[T])
		s.slots[number] = own
	}
	return own
}

// Fact returns a question whose answer is computed when first asked for, and kept until the
// subject is reset. It refuses an algebra for which the tests do not hold.
func Fact[T any](compute func(context.Context, *Subject) (T, error)) Question[T] {
	number := int(numberOfFacts.Add(1))
	return func(ctx context.Context, s *Subject) (value T, err error) {
		own := slotOf[T](s, number)
		if own.known && own.round == s.round {
			return own.value, nil
		}
		if err := s.Validate(); err != nil {
			return value, err
		}
		value, err = compute(ctx, s)
		*own = slot[T]{value: value, known: err == nil, round: s.round}
		return value, err
	}
}

// Buffer returns a way to get a T that a subject keeps from one algebra to the next.
func Buffer[T any]() func(*Subject) *T {
	number := int(numberOfFacts.Add(1))
	return func(s *Subject) *T { return &slotOf[T](s, number).value }
}
