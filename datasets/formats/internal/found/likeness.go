package found

import "slices"

// A Likeness says how far a matrix shows itself to be the table of an operation.
// The more a file has beside its matrices, the more a matrix must show.
type Likeness int

const (
	// Unlike is a vector, an oblong or the like. It is read only if it is alone in its file.
	Unlike Likeness = iota
	// Shaped is about square. That is enough among bare tables.
	Shaped
	// Closed is a table, but one that other matrices often happen to be. That is enough among named tables.
	Closed
	// Evident is read in a document or a program too.
	Evident
)

// Likeness judges a table that has no headers. It allows
// for a few slips, so that a mistyped table is reported and not passed over.
func (t Table) Likeness() Likeness {
	rows, size := t.Height(), t.Width(0)
	if t.Arity == 2 && t.Width(rows-1) == rows {
		size = rows
	}
	height, err := CellCount(size, t.Arity-1)
	switch {
	case err != nil && size > 0 && rows == size:
		return Evident // too large, which is to be reported
	case err != nil || rows < height-1 || rows > height+1 || rows != height && min(size, rows) == 1:
		return Unlike
	case size == 1:
		return Shaped
	}
	ragged, cells, counts := 0, t.Len(), t.Counts()
	for i := range rows {
		if t.Width(i) != size {
			ragged++
		}
	}
	var diagonal []string
	for x := range size {
		if i := x * (height - 1) / (size - 1); i < rows && x < t.Width(i) {
			diagonal = append(diagonal, t.Slice(i, i+1).Cell(x))
		}
	}
	slipsFrom := func(labels []string) int {
		slips := ragged + cells
		for _, label := range labels {
			slips -= counts[label]
		}
		return slips
	}
	// Zeros and ones alone make the matrices of graphs, relations and linear maps.
	full, varied := rows == height, len(counts) > 2
	for base := range 2 {
		slips, idempotent := slipsFrom(Numbers(base, size)), len(diagonal) > 0 && CountsFrom(base, diagonal)
		if full && idempotent && slips < size || full && (varied || base == 1) && slips <= size/3 && (varied || slips == 0) ||
			idempotent && varied && size > 2 && slips == 0 {
			return Evident
		}
	}
	switch {
	case size > 2 && len(diagonal) >= size-1 && AreDistinct(diagonal) && full && slipsFrom(diagonal) <= 1+size-len(diagonal):
		return Evident
	case full && min(slipsFrom(Numbers(0, size)), slipsFrom(Numbers(1, size))) <= 1,
		full && ragged == 0 && len(counts) <= size && !slices.ContainsFunc(diagonal, IsInteger):
		return Closed
	}
	return Shaped
}
