package datasets

import (
	"context"
	"encoding/json"

	"github.com/algscan/algscan/internal/reportpath"
	"github.com/algscan/algscan/internal/schema"
	"github.com/algscan/algscan/internal/store"
	"github.com/algscan/algscan/internal/wording"
)

// Version is the version of the first release.
//
// Deprecated: A released constant cannot change. Folder.Version says which version began a run.
const Version = "1.0.0"

// Nearest returns the three of the names that are most like a mistyped one.
//
// Deprecated: It serves the messages of the command, and has nothing to do with results.
func Nearest(mistyped string, names []string) []string { return wording.Nearest(mistyped, names) }

// CheckReportPath returns an error if a report at path would replace a file of a run, or one of the others.
//
// Deprecated: It serves the command.
func CheckReportPath(path string, others ...string) error { return reportpath.Check(path, others...) }

// WouldConfuseReaders reports whether pandas would try to read a file at path as part of the folder.
//
// Deprecated: It serves the command.
func (f *Folder) WouldConfuseReaders(path string) bool {
	return reportpath.ConfusesReaders(path, f.Dir)
}

// Begun reports whether dir holds this run.
//
// Deprecated: Use Job.Resume of the package pipeline.
func Begun(dir string, run Run) (bool, error) {
	s, err := store.Inspect(dir)
	if err == nil {
		err = s.Accepts(run)
	}
	return err == nil && s.Run != nil, err
}

// A Store is a result folder that is open for writing.
//
// Deprecated: Result folders are written by the jobs of the package pipeline.
type Store struct {
	Plan Plan

	store  *store.Store
	notify func(string)
}

// Create begins a run in dir, or opens the same run there to resume it.
//
// Deprecated: See Store.
func Create(ctx context.Context, dir string, run Run, plan Plan, notify func(string)) (*Store, error) {
	if notify == nil {
		notify = func(string) {}
	}
	inner, err := store.Inspect(dir)
	if err == nil {
		err = inner.Begin(ctx, run, plan, run.schema(), notify)
	}
	if err != nil {
		return nil, err
	}
	s := &Store{store: inner, notify: notify}
	return s, json.Unmarshal(inner.Plan.JSON, &s.Plan)
}

// A Gap is a stretch of a part that no file holds yet.
//
// Deprecated: See Store.
type Gap struct {
	Part       int
	From, To   string
	RowsBefore int64

	gap store.Gap
}

// A PartState is what the folder holds of one part.
//
// Deprecated: See Store.
type PartState struct {
	Gaps     []Gap
	Tally    Tally
	Finished bool
}

func partStateOf(inner store.PartState) (PartState, error) {
	state := PartState{Finished: inner.Finished()}
	for _, gap := range inner.Gaps {
		state.Gaps = append(state.Gaps, Gap{gap.Part, gap.From, gap.To, gap.RowsBefore, gap})
	}
	for _, segment := range inner.Segments {
		var tally Tally
		if err := json.Unmarshal(segment.Tally, &tally); err != nil {
			return PartState{}, err
		}
		state.Tally.Add(tally)
	}
	return state, nil
}

// Survey returns the present state of a part.
func (s *Store) Survey(part int) (PartState, error) {
	state, err := s.store.Survey(part)
	if err != nil {
		return PartState{}, err
	}
	return partStateOf(state)
}

// A Claim is the right to fill the gaps of a part.
//
// Deprecated: See Store.
type Claim struct {
	PartState
	claim *store.Claim
}

// Claim waits until no other process works on the part, and removes its damaged files.
func (s *Store) Claim(ctx context.Context, part int) (*Claim, error) {
	claim, err := s.store.Claim(ctx, part, s.notify)
	if err != nil {
		return nil, err
	}
	state, err := partStateOf(claim.PartState)
	if err != nil {
		claim.Release(false)
		return nil, err
	}
	return &Claim{state, claim}, nil
}

// Release gives the part up, finished or not.
func (c *Claim) Release(finished bool) { c.claim.Release(finished) }

// A Writer fills gaps with files, one gap after another.
//
// Deprecated: See Store.
type Writer struct {
	writer      *store.Writer
	tally       Tally
	skipped     []Skipped
	bytes, rows int64
}

// NewWriter returns a writer with no gap to fill yet.
func (s *Store) NewWriter() *Writer {
	w := &Writer{writer: s.store.NewWriter()}
	w.writer.Wrote = func(bytes, rows int64) {
		w.bytes += bytes
		w.rows += rows
	}
	return w
}

// Begin starts on a gap of a part that the caller has claimed.
func (w *Writer) Begin(gap Gap) {
	w.tally, w.skipped = Tally{}, nil
	gap.gap.Part, gap.gap.From, gap.gap.To = gap.Part, gap.From, gap.To
	w.writer.Begin(gap.gap)
}

// Append adds a row that stands for so many classes and labelled tables.
func (w *Writer) Append(row *Row, classes, labelled int64) error {
	w.Pass()
	w.tally.AddRow(row, classes, labelled)
	return w.writer.Append((*schema.Row)(row))
}

// Pass counts an algebra that the filter did not keep.
func (w *Writer) Pass() { w.tally.Examined++ }

// Skip records an entry that could not be checked.
func (w *Writer) Skip(s Skipped) {
	w.tally.Skipped++
	w.skipped = append(w.skipped, s)
}

// Save publishes all that was added before a position.
func (w *Writer) Save(position string) error {
	ended, err := w.writer.Save(position, w.tally, w.skipped)
	if err == nil && !ended {
		ended, err = w.writer.Publish()
	}
	if ended {
		w.tally, w.skipped = Tally{}, nil
	}
	return err
}

// Abandon drops all that was added since the last Save.
func (w *Writer) Abandon() { w.writer.Abandon() }

// Written returns the bytes and the rows of all the row groups encoded so far.
func (w *Writer) Written() (bytes, rows int64) { return w.bytes, w.rows }
