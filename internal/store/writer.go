package store

import (
	"cmp"
	"encoding/json"
	"os"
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
	drafted bool          // whether the present segment has a draft
	// The rows of the present segment, and of those that this writer put into the gap before it.
	rows, published int64

	// Wrote, if not nil, is told the size of each row group that is encoded.
	Wrote func(bytes, rows int64)
}

// NewWriter returns a writer with no gap to fill yet.
func (s *Store) NewWriter() *Writer { return &Writer{store: s, group: codec.NewGroup()} }

// Begin starts on a gap of a part that the caller has claimed.
func (w *Writer) Begin(gap Gap) {
	w.Abandon()
	gap.scratch = cmp.Or(gap.scratch, w.store.scratches(gap.Part)[0])
	w.gap, w.published = gap, 0
	w.beginSegment(gap.first, gap.From)
}

func (w *Writer) beginSegment(number int, from string) {
	w.stretch = Stretch{Part: w.gap.Part, Parts: w.store.Plan.Parts(), Number: number, From: from, To: from}
	w.drafted, w.rows = false, 0
	w.group.Reset()
}

// Append adds a row.
func (w *Writer) Append(row *schema.Row) error {
	w.group.Append(row)
	w.rows++
	if !w.group.Full() {
		return nil
	}
	err := w.writeGroup()
	w.group.Reset()
	return err
}

// Save writes all that was added before a position, so that a crash cannot lose it. The tally
// and the skipped entries are those of the present segment; Save reports whether that has ended.
//
// A reader fails if a file is replaced under it, so a segment gets its name only when it ends.
// Until then it is a hidden draft, which the next Save replaces.
func (w *Writer) Save(position string, tally, skipped any) (ended bool, err error) {
	finished := position == w.gap.To
	// The last free number before a later file is needed for all the rest of the gap.
	if position == w.stretch.To || !finished && w.stretch.Number == w.gap.last {
		return false, nil
	}
	ended = finished || w.isWorthAFile()
	path := w.gap.scratch.draft()
	if ended {
		path = w.store.path(w.name())
	}
	stretch := w.stretch
	stretch.To = position
	m := metadata{run: w.store.Run, digest: w.store.digest}
	m.segment, err = stretch.withTally(tally)
	if err == nil {
		m.skipped, err = json.Marshal(skipped)
	}
	if err == nil {
		err = w.writeGroup()
	}
	if err != nil {
		return false, err
	}
	err = m.publish(w.file, path)
	w.file = nil
	if err != nil {
		return false, w.store.writeError(w.name(), err)
	}
	w.stretch = stretch
	w.drafted = true
	if ended {
		_ = os.Remove(w.gap.scratch.draft())
		w.endSegment()
	}
	return ended, nil
}

// isWorthAFile reports whether the present segment is the first of its part, has filled a row group,
// or more than doubles the rows that readers see. So rare rows appear soon, and yet files are few.
func (w *Writer) isWorthAFile() bool {
	return w.stretch.Number == 0 || w.file != nil || w.rows > w.published
}

func (w *Writer) endSegment() {
	w.published += w.rows
	w.beginSegment(w.stretch.Number+1, w.stretch.To)
}

// Publish ends the present segment at the last Save, if that left a draft, and reports whether it did.
func (w *Writer) Publish() (ended bool, err error) {
	if !w.drafted {
		return false, nil
	}
	w.Abandon()
	if err := w.store.Disk.Rename(w.gap.scratch.draft(), w.store.path(w.name())); err != nil {
		return false, w.store.writeError(w.name(), err)
	}
	w.endSegment()
	return true, nil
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
		w.file, err = codec.Create(w.store.Disk, w.gap.scratch.temporary(), w.store.columns)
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
