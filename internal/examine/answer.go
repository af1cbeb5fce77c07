package examine

import (
	"context"
	"errors"
	"fmt"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/checks"
	"github.com/algscan/algscan/datasets"
	"github.com/algscan/algscan/datasets/formats"
)

// ErrNotChecked is wrapped by the errors of entries that are no idempotent algebra.
var ErrNotChecked = errors.New("not checked")

type notChecked struct{ error }

func (n notChecked) Unwrap() []error { return []error{ErrNotChecked, n.error} }

// An Answerer answers for one algebra at a time, with short terms where it finds them.
type Answerer struct {
	// Explain asks for explanations, and Tables for the table of each dt_op_term.
	Explain, Tables bool
	// Progress, if not nil, is told how far a long stage has come.
	Progress func(stage string, done, total int)

	inquiry  *Inquiry
	examiner *Examiner
}

// NewAnswerer prepares to answer the questions. notify, which may be nil, gets warnings.
func NewAnswerer(q Questions, notify func(string)) (*Answerer, error) {
	inquiry, err := Prepare(q, true)
	if err != nil {
		return nil, err
	}
	return &Answerer{inquiry: inquiry, examiner: inquiry.newExaminer((*checks.Subject).ReadableWitnesses, OnceEach(notify))}, nil
}

// Answer returns the answer for an entry of a file, or nil if the filter does not keep it.
func (k *Answerer) Answer(ctx context.Context, entry formats.Entry, file string) (*datasets.Answer, error) {
	item := ItemOf(entry, file)
	if entry.Err != nil {
		return nil, notChecked{entry.Err}
	} else if item.Problem != nil {
		return nil, notChecked{fmt.Errorf("%.200s: %w", place(entry, file), item.Problem)}
	}
	subject := &k.examiner.subject
	subject.Names, subject.Progress = entry.Names, k.Progress
	keep, err := k.examiner.Examine(ctx, item)
	var answer *datasets.Answer
	if keep {
		row := (*datasets.Row)(&k.examiner.Row).Clone()
		answer = &datasets.Answer{Row: row, Run: k.inquiry.Of(datasets.Run{}), Algebra: entry.Algebra, Names: entry.Names.For(entry.Algebra)}
		err = k.complete(ctx, subject, answer)
	}
	if err != nil {
		return nil, fmt.Errorf("%.200s: %w", place(entry, file), err)
	}
	return answer, nil
}

func place(entry formats.Entry, file string) string {
	if entry.Line > 0 {
		return fmt.Sprintf("%s:%d", file, entry.Line)
	}
	return file
}

func (k *Answerer) complete(ctx context.Context, subject *checks.Subject, answer *datasets.Answer) (err error) {
	if k.Tables {
		if err := AddTable(answer); err != nil {
			return err
		}
	}
	if subject.Method == checks.Conditions || subject.Method == checks.CrossCheck {
		conditions, err := subject.Conditions(ctx)
		if err != nil {
			return err
		}
		answer.Conditions = &conditions
	}
	if !k.Explain {
		return nil
	}
	answer.Explanation, err = subject.Explain(ctx)
	if err != nil {
		return err
	}
	answer.Reasons = make([][]string, len(k.inquiry.Checks))
	for i, check := range k.inquiry.Checks {
		if check.Explain == nil {
			continue
		}
		answer.Reasons[i], err = check.Explain(ctx, subject)
		if errors.Is(err, algebra.ErrLimit) {
			answer.Reasons[i] = []string{fmt.Sprintf("Left out (%v).", err)}
		} else if err != nil {
			return err
		}
	}
	return nil
}

// AddTable gives an answer the table of its dt_op_term.
func AddTable(answer *datasets.Answer) error {
	if answer.DTOpTerm == "" {
		return nil
	}
	a := answer.Algebra
	term, err := algebra.ParseTerm(answer.DTOpTerm, a.Signature())
	if err == nil {
		answer.DTOpTable = (&algebra.Algebra{Size: a.Size, Operations: []algebra.Operation{term.Operation(a, 3)}}).String()
	}
	return err
}
