package formats

import (
	"fmt"
	"slices"

	"github.com/algscan/algscan/internal/wording"
)

// A likeness says how far a matrix shows itself to be the table of an operation.
// The more a file has beside its matrices, the more a matrix must show.
type likeness int

const (
	// unlike is a vector, an oblong or the like. It is read only if it is alone in its file.
	unlike likeness = iota
	// shaped is about square. That is enough among bare tables.
	shaped
	// closed is a table, but one that other matrices often happen to be. That is enough among named tables.
	closed
	// evident is read in a document or a program too.
	evident
)

// A selection decides which matrices of a file are read, and counts the others.
type selection struct {
	needed likeness
	// The last matrix waits here until the text after it is seen.
	waiting func()
	like    likeness
	line    int
	// offered says that the file has matrices, so that a count may follow its last entry.
	offered            bool
	skipped, firstLine int
}

// require raises the likeness that matrices need from now on.
func (s *source) require(like likeness) { s.needed = max(s.needed, like) }

// offer takes a matrix that starts on this line, and calls emit if it is to be read.
func (s *source) offer(line int, like likeness, emit func()) {
	s.decide(false)
	s.offered = true
	if like == evident {
		emit()
		return
	}
	s.waiting, s.like, s.line = emit, like, line
}

// decide reads the matrix that waits, or passes over it.
func (s *source) decide(atEnd bool) {
	emit := s.waiting
	if emit == nil {
		return
	}
	s.waiting = nil
	alone := atEnd && s.position == 0 && s.skipped == 0 && s.needed < evident
	if alone || s.like >= max(s.needed, shaped) {
		emit()
		return
	}
	if s.skipped == 0 {
		s.firstLine = s.line
	}
	s.skipped++
}

func (s *selection) summary() string {
	return fmt.Sprintf("passed over %s on line %d; to have one read, give it headers or a file of its own",
		wording.Count(s.skipped, "matrix or list that does not show itself to be a table,", "matrices or lists that do not show themselves to be tables, the first"), s.firstLine)
}

// bareLikeness judges rows without headers as a table of this arity. It allows
// for a few slips, so that a mistyped table is reported and not passed over.
func bareLikeness(rows []row, arity int) likeness {
	size := len(rows[0].cells)
	if arity == 2 && len(rows[len(rows)-1].cells) == len(rows) {
		size = len(rows)
	}
	height, err := cellCount(size, arity-1)
	switch {
	case err != nil && size > 0 && len(rows) == size:
		return evident // too large, which is to be reported
	case err != nil || len(rows) < height-1 || len(rows) > height+1 || len(rows) != height && min(size, len(rows)) == 1:
		return unlike
	case size == 1:
		return shaped
	}
	ragged, counts := 0, map[string]int{}
	for _, r := range rows {
		if len(r.cells) != size {
			ragged++
		}
		for _, cell := range r.cells {
			counts[cell]++
		}
	}
	var diagonal []string
	for x := range size {
		if i := x * (height - 1) / (size - 1); i < len(rows) && x < len(rows[i].cells) {
			diagonal = append(diagonal, rows[i].cells[x])
		}
	}
	cells := 0
	for _, count := range counts {
		cells += count
	}
	slipsFrom := func(labels []string) int {
		slips := ragged + cells
		for _, label := range labels {
			slips -= counts[label]
		}
		return slips
	}
	// Zeros and ones alone make the matrices of graphs, relations and linear maps.
	full, varied := len(rows) == height, len(counts) > 2
	for base := range 2 {
		slips, idempotent := slipsFrom(numbers(base, size)), len(diagonal) > 0 && countsFrom(base, diagonal)
		if full && idempotent && slips < size || full && (varied || base == 1) && slips <= size/3 && (varied || slips == 0) ||
			idempotent && varied && size > 2 && slips == 0 {
			return evident
		}
	}
	switch {
	case size > 2 && len(diagonal) >= size-1 && areDistinct(diagonal) && full && slipsFrom(diagonal) <= 1+size-len(diagonal):
		return evident
	case full && ragged == 0 && len(counts) <= size && (slipsFrom(numbers(0, size)) == 0 || !slices.ContainsFunc(diagonal, isInteger)):
		return closed
	}
	return shaped
}

// headedLikeness judges rows with headers: most row labels, and most cells, must be among the labels of the columns.
func headedLikeness(rows []gridRow) likeness {
	top, body := rows[0], rows[1:]
	labels := indexOf(top.cells[1:])
	delete(labels, "")
	var rowLabels, cells int // those that are known, less the others
	for _, r := range body {
		for i, cell := range r.cells {
			vote := -1
			if _, known := labels[cell]; known {
				vote = 1
			}
			if i == 0 {
				rowLabels += vote
			} else if cell != "" {
				cells += vote
			}
		}
	}
	_, cornerIsLabel := labels[top.cells[0]]
	hasCorner := top.barred || top.ruled || len(labels) > 1 && !cornerIsLabel && (isSymbol(top.cells[0]) || areDistinct(column(body, 0, 0)))
	switch {
	case hasCorner && rowLabels >= 0 && cells > 0:
		return evident
	case len(rows) == len(top.cells):
		return shaped
	}
	return unlike
}
