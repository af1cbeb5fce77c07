package pipeline

import (
	"context"

	"github.com/algscan/algscan/datasets"
	"github.com/algscan/algscan/datasets/formats"
	"github.com/algscan/algscan/internal/examine"
)

// ErrNotChecked is wrapped by the errors of entries that are no idempotent algebra.
//
// Deprecated: See Asker.
var ErrNotChecked = examine.ErrNotChecked

// An Asker answers for one algebra at a time, with short terms where it finds them.
//
// Deprecated: It is plumbing of the command. Ask a checks.Subject.
type Asker struct {
	Explain, Tables bool
	Progress        func(stage string, done, total int)

	answerer *examine.Answerer
}

// NewAsker prepares to answer the questions. notify, which may be nil, gets warnings.
//
// Deprecated: See Asker.
func NewAsker(q Questions, notify func(string)) (*Asker, error) {
	answerer, err := examine.NewAnswerer(examine.Questions(q), notify)
	if err != nil {
		return nil, err
	}
	return &Asker{answerer: answerer}, nil
}

// Ask returns the answer for an entry of a file, or nil if the filter does not keep it.
func (k *Asker) Ask(ctx context.Context, entry formats.Entry, source string) (*datasets.Answer, error) {
	k.answerer.Explain, k.answerer.Tables, k.answerer.Progress = k.Explain, k.Tables, k.Progress
	answer, err := k.answerer.Answer(ctx, entry, source)
	if answer != nil {
		// Its callers get the columns of an entry from Run.Columns.
		answer.Run.Inputs = []string{"-"}
	}
	return answer, err
}
