package store

import (
	"encoding/json"
	"time"

	"github.com/algscan/algscan/internal/codec"
	"github.com/algscan/algscan/internal/schema"
)

// DefaultCheckpoint is the longest that work stays unsaved, unless another time is asked for.
const DefaultCheckpoint = 30 * time.Second

// A Writer fills gaps with files, one gap after another. It holds the buffers of
// one worker.
type Writer struct {
	store   *Store
	group   *codec.Group
	gap     Gap
	stretch Stretch
	file    *codec.Writer // nil until a row group is full

	// Wrote, if not nil, is told the size of each row group that is encoded.
	Wrote func(bytes, rows int64)
}

// NewWriter returns a writer with no gap to fill yet.
func (s *Store) NewWriter() *Writer { return &Writer{store: s, group: codec.NewGroup()} }

// Begin starts on a gap of a part that the caller has claimed.
func (w *Writer) Begin(gap Gap) {
	w.Abandon()
	w.gap = gap
	w.beginSegment(gap.first, gap.From)
}

func (w *Writer) beginSegment(number int, from string) {
	w.stretch = Stretch{Part: w.gap.Part, Parts: w.store.Plan.Parts(), Number: number, From: from, To: from}
	w.group.Reset()
}

// Append adds a row.
func (w *Writer) Append(row *schema.Row) error {
	w.group.Append(row)
	if !w.group.Full() {
		return nil
	}
	err := w.writeGroup()
	w.group.Reset()
	return err
}

// Save publishes all that was added before a position, so that a crash cannot lose it. The
// tally and the skipped entries are those of the present segment; Save reports whether that
// has ended. A file with less than one row group stays open, and the next Save replaces it
// by a longer one; so files are few, however rare the rows.
func (w *Writer) Save(position string, tally, skipped any) (ended bool, err error) {
	finished := position == w.gap.To
	// The last free number before a later file is needed for all the rest of the gap.
	if position == w.stretch.To || !finished && w.stretch.Number == w.gap.last {
		return false, nil
	}
	ended = w.file != nil || finished
	w.stretch.To = position
	m := metadata{run: w.store.Run, digest: w.store.digest}
	m.segment, err = w.stretch.withTally(tally)
	if err == nil {
		m.skipped, err = json.Marshal(skipped)
	}
	if err == nil {
		err = w.writeGroup()
	}
	if err != nil {
		return false, err
	}
	err = w.file.Publish(w.store.path(w.name()), m.entries())
	w.file = nil
	if err != nil {
		return false, w.store.writeError(w.name(), err)
	}
	if ended {
		w.beginSegment(w.stretch.Number+1, position)
	}
	return ended, nil
}

// Abandon drops all that was added since the last Save.
func (w *Writer) Abandon() {
	if w.file != nil {
		w.file.Discard()
		w.file = nil
	}
}

func (w *Writer) name() string { return segmentName(w.stretch.Part, w.stretch.Number) }

func (w *Writer) writeGroup() (err error) {
	if w.file == nil {
		w.file, err = codec.Create(w.store.Disk, w.store.temporaryPath(partName(w.gap.Part)), w.store.columns)
	}
	if err == nil {
		before := w.file.Len()
		err = w.file.Write(w.group)
		if w.Wrote != nil {
			w.Wrote(w.file.Len()-before, int64(w.group.Rows()))
		}
	}
	if err != nil {
		return w.store.writeError(w.name(), err)
	}
	return nil
}
