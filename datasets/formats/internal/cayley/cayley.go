// Package cayley makes algebras of rows of cells, with or without headers, for grids and LaTeX.
package cayley

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/algscan/algscan/datasets/formats/internal/found"
	"github.com/algscan/algscan/internal/wording"
)

// A Reader makes algebras of the Cayley tables in one file.
type Reader struct {
	*found.File
	// InFormulas says that only headers, or a square of numbers, make a table.
	InFormulas bool
	// The last table with headers; the next may be meant as a second operation of its algebra.
	lastLine     int
	lastSymbol   string
	lastElements []string
}

// OfferRows offers the algebra in the rows of a grid, or each of a stack of them, with at most this likeness.
func (s *Reader) OfferRows(d found.Algebra, grid Grid, most found.Likeness) {
	if grid.TooWide() {
		s.offerWide(d, grid, most)
		return
	}
	grid.dropBlanks()
	d.Line = grid.Head[0].Line
	written, notes, refusal := grid, len(d.Notes), d.Err
	written.Head = slices.Clone(grid.Head)
	rows, headed, err := withHeaders(&d, grid, s.Options)
	grid.Head = rows
	var bare found.Table
	var like found.Likeness
	switch {
	case err != nil:
		like = max(headedLikeness(written.Head), written.table(2).Likeness())
	case headed:
		like = headedLikeness(rows)
	default:
		bare = grid.table(cmp.Or(s.Arity, 2))
		like = stackLikeness(bare)
	}
	// A header that nothing sets off, and that has no partner, may be a row like any other.
	guessed := len(d.Notes) > notes && !written.Head[0].Ruled
	height, width := written.Height(), len(written.Head[0].Cells)
	variablesOrTuples := !headed && err == nil && (!found.IsInteger(rows[0].Cells[0]) || s.Arity == 0 && height > width+1)
	switch {
	case height == 1 && width == 1, s.InFormulas && (guessed || variablesOrTuples || headed && like < found.Evident):
		like = found.Unlike
	case guessed && min(height, width) < 3:
		like = min(like, found.Closed)
	}
	d.Err = cmp.Or(refusal, err)
	s.Offer(d.Line, min(like, most), func() {
		switch {
		case d.Err != nil:
			s.Emit(d)
		case headed:
			s.emitHeaded(d, grid)
		default:
			s.emitBare(d, bare)
		}
	})
}

// offerWide offers the error for rows that are too long. They are taken for a table if they are about square.
func (s *Reader) offerWide(d found.Algebra, grid Grid, most found.Likeness) {
	d.Line, d.Err = grid.Head[0].Line, grid.widthError()
	like := found.Unlike
	if grid.Height() >= grid.Head[0].Wide-1 {
		like = found.Evident
	}
	s.Offer(d.Line, min(like, most), func() { s.Emit(d) })
}

func (s *Reader) emitHeaded(d found.Algebra, grid Grid) {
	if err := AddHeaded(&d, grid); err != nil {
		d.Err = fmt.Errorf("%w (line %d is read as a header)", err, d.Line)
		s.Emit(d)
		return
	}
	if slices.Equal(s.lastElements, d.Elements) && s.lastSymbol != d.Operations[0].Name {
		d.Notes = append(d.Notes, fmt.Sprintf("this table and that on line %d are read as two algebras; to join them, write them as one table, with ; between the operations", s.lastLine))
	}
	s.lastLine, s.lastSymbol, s.lastElements = d.Line, d.Operations[0].Name, slices.Clone(d.Elements)
	s.Emit(d)
}

// emitBare emits rows without headers: one table, or several with no line between them.
func (s *Reader) emitBare(d found.Algebra, rows found.Table) {
	d.Size = rows.Width(0)
	_, d.Err = found.CellCount(d.Size, rows.Arity)
	for i := 0; i < rows.Height() && d.Err == nil; i++ {
		d.Err = checkWidth(rows.LineOf(i), rows.Width(i), d.Size)
	}
	if d.Err != nil {
		s.Emit(d)
		return
	}
	height := heightInStack(rows)
	if s.Arity == 0 && rows.Height() == height*d.Size {
		whole := rows
		whole.Arity++
		if note, err := found.SettleStack(whole, d.Size, s.Options); note != "" {
			rows, height = whole, whole.Height()
			d.Notes = append(d.Notes, note)
			d.Err = err
		}
	}
	for t := range rows.Split(rows.Arity, height) {
		each := d
		each.Line = t.Line
		if d.Err == nil {
			each.Err = each.AddUnlabelled(0, t)
		}
		s.Emit(each)
		if s.Done() {
			return
		}
	}
}

// heightInStack returns the height of the tables that stand one under another in the rows. If most
// of these would be no tables, as in a vector or in columns of data, it is that of all the rows.
func heightInStack(rows found.Table) int {
	size := rows.Width(0)
	height, err := found.CellCount(size, rows.Arity-1)
	if err != nil || rows.Height() <= height || rows.Height()%height != 0 {
		return rows.Height()
	}
	parts, tables := rows.Height()/height, 0
	for t := range rows.Split(rows.Arity, height) {
		if t.Likeness() >= found.Closed {
			tables++
		}
		if 2*tables > parts || 2*tables == parts && size > 2 {
			return height
		}
	}
	return rows.Height()
}

// stackLikeness judges rows that may be several tables. Two columns of zeros and ones are often a list of pairs.
func stackLikeness(rows found.Table) found.Likeness {
	height := heightInStack(rows)
	if height == rows.Height() {
		return rows.Likeness()
	}
	for t := range rows.Split(rows.Arity, height) {
		if rows.Width(0) > 2 && t.Likeness() == found.Evident {
			return found.Evident
		}
	}
	return found.Closed
}

// headedLikeness judges rows with headers: most row labels, and most cells, must be among the labels of the columns.
func headedLikeness(rows []Row) found.Likeness {
	top, body := rows[0], rows[1:]
	labels := found.IndexOf(top.Cells[1:])
	delete(labels, "")
	var rowLabels, cells int // those that are known, less the others
	for _, r := range body {
		for i, cell := range r.Cells {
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
	_, cornerIsLabel := labels[top.Cells[0]]
	hasCorner := top.Barred || top.Ruled || len(labels) > 1 && !cornerIsLabel && (IsSymbol(top.Cells[0]) || found.AreDistinct(Column(body, 0, 0)))
	switch {
	case hasCorner && rowLabels >= 0 && cells > 0:
		return found.Evident
	case len(rows) == len(top.Cells):
		return found.Shaped
	}
	return found.Unlike
}

func checkWidths(rows []Row, width int) error {
	for _, r := range rows {
		if err := checkWidth(r.Line, len(r.Cells), width); err != nil {
			return err
		}
	}
	return nil
}

func checkWidth(line, have, want int) error {
	if have == want {
		return nil
	}
	return found.ErrorAt(line, "ragged table: this row is too %s; it has %s, and the first has %d",
		found.ShortOrLong(have, want), wording.Count(have, "cell", "cells"), want)
}

// LeadingBlanks counts the columns on the left that are empty in every row.
func LeadingBlanks(rows []Row) int {
	blanks := len(rows[0].Cells)
	for _, r := range rows {
		blanks = min(blanks, max(slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" }), 0))
	}
	return blanks
}
