package store

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
)

// A Gap is a stretch of a part that no file holds yet.
type Gap struct {
	Part     int
	From, To string
	// RowsBefore counts the rows of the part's files between this gap and the one before.
	RowsBefore int64

	// The files that fill it take these segment numbers; last is −1 for no bound.
	first, last int
	// scratch is empty unless the usual one of the part cannot be used.
	scratch scratch
}

// Gaps returns what the segments of a part, in order, leave out between its bounds.
func Gaps(bounds []string, part int, segments []Segment) []Gap {
	var gaps []Gap
	gap := Gap{Part: part, From: bounds[part]}
	for _, s := range segments {
		gap.To, gap.last = s.From, s.Number-1
		if gap.From < gap.To {
			gaps = append(gaps, gap)
			gap.RowsBefore = 0
		}
		gap.From, gap.first = s.To, s.Number+1
		gap.RowsBefore += s.Rows
	}
	gap.To, gap.last = bounds[part+1], -1
	if gap.From < gap.To {
		gaps = append(gaps, gap)
	}
	return gaps
}

// A PartState is what the folder holds of one part.
type PartState struct {
	Segments []Segment
	Gaps     []Gap

	unsound map[string]string
}

// Finished reports whether there is no gap and no damaged file.
func (p PartState) Finished() bool { return p.Gaps == nil && !p.Damaged() }

// Damaged reports whether the part has a file that must be removed.
func (p PartState) Damaged() bool { return len(p.unsound) > 0 }

// RowsBeforeGaps counts the rows of the part up to its first gap.
func (p PartState) RowsBeforeGaps() (rows int64) {
	for _, s := range p.Segments {
		if p.Gaps == nil || s.To <= p.Gaps[0].From {
			rows += s.Rows
		}
	}
	return rows
}

// Survey returns the present state of a part.
func (s *Store) Survey(part int) (PartState, error) {
	if part < 0 || part >= s.Plan.Parts() {
		return PartState{}, fmt.Errorf("there is no part %d among the %d of the run", part, s.Plan.Parts())
	}
	// Other processes may have added files since the folder was listed.
	highest := slices.Max(append([]int{-1}, s.numbers[part]...))
	var numbers []int
	for number := 0; ; number++ {
		if exists(s.path(segmentName(part, number))) {
			numbers = append(numbers, number)
		} else if number > highest {
			break
		}
	}
	segments, unsound, err := s.readPart(part, numbers)
	if err != nil {
		return PartState{}, err
	}
	state := PartState{Segments: segments, Gaps: Gaps(s.Plan.Bounds, part, segments), unsound: unsound}
	if state.Finished() {
		s.removeScratch(part)
	}
	return state, nil
}

// A Claim is the right to fill the gaps of a part.
type Claim struct {
	PartState
	store  *Store
	part   int
	unlock func()
}

// Claim waits until no other process works on the part. It removes the part's damaged files,
// telling notify, and publishes the draft that a process left when it died.
func (s *Store) Claim(ctx context.Context, part int, notify func(string)) (*Claim, error) {
	unlock, err := s.lock(ctx, partName(part), notify)
	if err != nil {
		return nil, err
	}
	return s.claim(part, unlock, notify)
}

// TryClaim is like Claim, but returns ErrBusy in place of waiting.
func (s *Store) TryClaim(part int, notify func(string)) (*Claim, error) {
	unlock, err := s.tryLock(partName(part), notify)
	if err != nil {
		return nil, err
	}
	return s.claim(part, unlock, notify)
}

func (s *Store) claim(part int, unlock func(), notify func(string)) (*Claim, error) {
	state, err := s.mend(part, notify)
	if err != nil {
		unlock()
		return nil, err
	}
	if scratches := s.scratches(part); !scratches[0].clear() {
		for i := range state.Gaps {
			state.Gaps[i].scratch = scratches[1]
		}
	}
	return &Claim{PartState: state, store: s, part: part, unlock: unlock}, nil
}

// mend returns the state of a locked part, without damaged files and with its draft published.
func (s *Store) mend(part int, notify func(string)) (PartState, error) {
	state, err := s.Survey(part)
	for name, problem := range state.unsound {
		notify(fmt.Sprintf("%s %s; making it again", s.path(name), problem))
		err = errors.Join(err, os.Remove(s.path(name)))
	}
	state.unsound = nil
	for _, scratch := range s.scratches(part) {
		if err == nil && s.publishDraft(scratch.draft(), state.Gaps) {
			state, err = s.Survey(part)
		}
	}
	return state, err
}

// publishDraft gives a draft its name if it is sound, belongs to the run and begins one of these
// gaps. Any other is only work that will be done again.
func (s *Store) publishDraft(path string, gaps []Gap) bool {
	file, err := readFooter(path)
	var draft Stretch
	if err != nil || s.checkSameRun(path, file.metadata) != nil || json.Unmarshal(file.segment, &draft) != nil {
		return false
	}
	fits := slices.ContainsFunc(gaps, func(gap Gap) bool {
		return draft.Part == gap.Part && draft.Number == gap.first && draft.From == gap.From && draft.To < gap.To && draft.Number != gap.last
	})
	return fits && s.Disk.Rename(path, s.path(segmentName(draft.Part, draft.Number))) == nil
}

// Release gives the part up, finished or not.
func (c *Claim) Release(finished bool) {
	c.unlock()
	if finished {
		c.store.removeScratch(c.part)
	}
}
