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

// A Row is a line of a Cayley table, split into cells.
type Row struct {
	found.Row
	Text string
	// Barred says that one bar sets off the first cell, and Ruled that a rule is
	// under the row. Either marks a header.
	Barred, Ruled bool
	// Labelled says that the first cell is written as a label: "a:", or R's "[1,]".
	Labelled bool
	// Gap says that a blank line is above the row.
	Gap bool
}

// OfferRows offers the algebra in the rows of a grid, or each of a stack of them, with at most this likeness.
func (s *Reader) OfferRows(d found.Algebra, rows []Row, most found.Likeness) {
	blanks := LeadingBlanks(rows)
	for i := range rows {
		rows[i].Cells = rows[i].Cells[blanks:]
	}
	d.Line = rows[0].Line
	written, notes, refusal := slices.Clone(rows), len(d.Notes), d.Err
	rows, headed, err := withHeaders(&d, rows, s.Options)
	var like found.Likeness
	switch {
	case err != nil:
		like = max(headedLikeness(written), bareTable(written, 2).Likeness())
	case headed:
		like = headedLikeness(rows)
	default:
		like = stackLikeness(rows, cmp.Or(s.Arity, 2))
	}
	// A header that nothing sets off, and that has no partner, may be a row like any other.
	guessed := len(d.Notes) > notes && !written[0].Ruled
	height, width := len(written), len(written[0].Cells)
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
			s.emitHeaded(d, rows)
		default:
			s.emitBare(d, rows)
		}
	})
}

func (s *Reader) emitHeaded(d found.Algebra, rows []Row) {
	if err := AddHeaded(&d, rows); err != nil {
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
func (s *Reader) emitBare(d found.Algebra, rows []Row) {
	d.Size = len(rows[0].Cells)
	arity := cmp.Or(s.Arity, 2)
	_, err := found.CellCount(d.Size, arity)
	d.Err = cmp.Or(err, checkWidths(rows, d.Size))
	if d.Err != nil {
		s.Emit(d)
		return
	}
	stack := splitStack(rows, arity)
	if s.Arity == 0 && len(stack) == d.Size {
		whole, note, err := found.SettleStack(stack, s.Options)
		if note != "" {
			stack = []found.Table{whole}
			d.Notes = append(d.Notes, note)
			d.Err = err
		}
	}
	for _, t := range stack {
		each := d
		each.Line = t.Line
		if d.Err == nil {
			each.Err = each.AddUnlabelled(0, t)
		}
		s.Emit(each)
	}
}

func bareTable(rows []Row, arity int) found.Table {
	t := found.Table{Arity: arity, Line: rows[0].Line}
	for _, r := range rows {
		t.AddRow(r.Line, r.Cells...)
	}
	return t
}

// splitStack splits rows into the tables that stand one under another. If most of
// these would be no tables, as in a vector or in columns of data, it leaves them whole.
func splitStack(rows []Row, arity int) (stack []found.Table) {
	size, tables := len(rows[0].Cells), 0
	if height, err := found.CellCount(size, arity-1); err == nil && len(rows) > height && len(rows)%height == 0 {
		for part := range slices.Chunk(rows, height) {
			t := bareTable(part, arity)
			stack = append(stack, t)
			if t.Likeness() >= found.Closed {
				tables++
			}
		}
	}
	if 2*tables > len(stack) || 2*tables == len(stack) && tables > 0 && size > 2 {
		return stack
	}
	return []found.Table{bareTable(rows, arity)}
}

// stackLikeness judges rows that may be several tables. Two columns of zeros and ones are often a list of pairs.
func stackLikeness(rows []Row, arity int) found.Likeness {
	switch stack := splitStack(rows, arity); {
	case len(stack) == 1:
		return stack[0].Likeness()
	case len(rows[0].Cells) > 2 && slices.ContainsFunc(stack, func(t found.Table) bool { return t.Likeness() == found.Evident }):
		return found.Evident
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
		if len(r.Cells) != width {
			return found.ErrorAt(r.Line, "ragged table: this row is too %s; it has %s, and the first has %d",
				found.ShortOrLong(len(r.Cells), width), wording.Count(len(r.Cells), "cell", "cells"), width)
		}
	}
	return nil
}

// LeadingBlanks counts the columns on the left that are empty in every row.
func LeadingBlanks(rows []Row) int {
	blanks := len(rows[0].Cells)
	for _, r := range rows {
		blanks = min(blanks, max(slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" }), 0))
	}
	return blanks
}
