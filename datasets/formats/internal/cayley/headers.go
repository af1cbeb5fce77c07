package cayley

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/algscan/algscan/datasets/formats/internal/found"
	"github.com/algscan/algscan/internal/wording"
)

// IsSymbol reports whether a cell is empty or a sign such as * or ∧, and so not an element.
func IsSymbol(cell string) bool {
	return !strings.ContainsFunc(cell, func(r rune) bool {
		return unicode.IsLetter(r) || unicode.IsNumber(r) || strings.ContainsRune("⊥⊤∅∞", r)
	})
}

// IsUnlikeLabels reports whether a cell is a sign among names, a word among letters, or a name other than e among numbers.
func IsUnlikeLabels(cell string, labels []string) bool {
	isSignAmongNames := IsSymbol(cell) && !slices.ContainsFunc(labels, IsSymbol)
	return isSignAmongNames || isWordAmongLetters(cell, labels) || isNameAmongNumbers(cell, labels) || cell == "null" || cell == "None"
}

func isWordAmongLetters(cell string, labels []string) bool {
	return IsWord(cell) && !slices.ContainsFunc(labels, IsWord)
}

// isNameAmongNumbers leaves out e, the usual name of an identity.
func isNameAmongNumbers(cell string, labels []string) bool {
	return !found.IsInteger(cell) && cell != "e" && !slices.ContainsFunc(labels, func(label string) bool { return !found.IsInteger(label) })
}

// withHeaders decides whether the rows have headers. If so, it returns the head
// with both a header row and a header column, supplying one that is left out.
func withHeaders(d *found.Algebra, grid Grid, o found.Options) (_ []Row, headed bool, err error) {
	rows := grid.Head
	if hasRowLabelsOnly(rows, o.Format) {
		return withRowLabels(d, rows, o)
	}
	if !rows[0].Labelled && (o.Format == "grid-bare" || len(rows) == 1 && !rows[0].Barred) {
		return rows, false, nil
	}
	top, body := rows[0], rows[1:]
	firsts := Column(body, 0, 0)
	switch {
	case len(body) > 0 && len(top.Cells)+1 == len(body[0].Cells) && sameLabels(top.Cells, firsts):
		rows[0].Cells = slices.Concat([]string{""}, top.Cells)
		return rows, true, nil
	case len(body) == len(top.Cells) && isDiagonal(top.Cells, body):
		d.Notes = append(d.Notes, "the first row is read as a header, and the rows as being in its order")
		for i := range body {
			body[i].Cells = slices.Concat([]string{top.Cells[i]}, body[i].Cells)
		}
		rows[0].Cells = slices.Concat([]string{""}, top.Cells)
		return rows, true, nil
	case o.Format == "grid-headers":
		return rows, true, nil
	}
	headed, err = isHeader(top, body, firsts, o)
	if !headed && err == nil {
		if i := slices.IndexFunc(rows, func(r Row) bool { return r.Labelled }); i >= 0 {
			err = found.ErrorAt(rows[i].Line, "the table is not square: it has %s, and this one has %s after its label",
				wording.Count(len(rows), "row", "rows"), wording.Count(len(rows[i].Cells)-1, "cell", "cells"))
		}
	}
	return rows, headed, err
}

// isHeader tells headers from the row and column of an identity element, which look the same.
func isHeader(top Row, body []Row, firsts []string, o found.Options) (bool, error) {
	corner, labels := top.Cells[0], top.Cells[1:]
	inBody := slices.ContainsFunc(body, func(r Row) bool { return slices.Contains(r.Cells, corner) })
	switch {
	case len(labels) == 0:
		return false, nil
	case corner == "" || top.Barred && len(labels) > 1 || top.Labelled && len(body) > 0 && !body[0].Labelled && sameLabels(labels, firsts):
		return true, nil
	case slices.Contains(labels, corner) || inBody:
		return top.Ruled && sameLabels(labels, firsts), nil
	case IsSymbol(corner) || isNameAmongNumbers(corner, firsts) || len(labels) > 1 && labels[0] == "":
		return true, nil
	case !sameLabels(labels, firsts):
		return false, nil
	case top.Ruled && !body[0].Ruled || isWordAmongLetters(corner, labels):
		return true, nil
	case found.IsInteger(corner) || found.IsAlphabet(top.Cells):
		return false, nil
	}
	return false, fmt.Errorf("ambiguous: %q in the corner is either the operation or an identity element; choose with %s or %s",
		corner, o.Mention("Format", "grid-headers"), o.Mention("Format", "grid-bare"))
}

func sameLabels(a, b []string) bool {
	return found.AreDistinct(a) && slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
}

func isDiagonal(labels []string, rows []Row) bool {
	return checkWidths(rows, len(labels)) == nil && slices.Equal(Column(rows, 0, 1), labels) && found.AreDistinct(labels)
}

// AddHeaded appends the operation in a table with headers. The top row has the
// operation's name, blanks over the other leading columns, and the values of the
// last argument. Each further row starts with the other arguments, or a blank if
// there are none. Rows and columns may be in any order.
func AddHeaded(d *found.Algebra, grid Grid) error {
	if grid.TooWide() {
		return grid.widthError()
	}
	top, rows := grid.Head[0], grid.Height()-1
	lead := 1
	for lead < len(top.Cells) && top.Cells[lead] == "" {
		lead++
	}
	columns := top.Cells[lead:]
	if err := SetElements(d, columns); err != nil {
		return found.At(top.Line, err)
	}
	for i := 1; i <= rows; i++ {
		r := grid.Row(i)
		if err := checkWidth(r.Line, len(r.Cells), len(top.Cells)); err != nil {
			return err
		}
	}
	arity := lead + 1
	if lead == 1 && rows == 1 && grid.Row(1).Cells[0] == "" {
		arity = 1
	}
	cells, err := found.CellCount(d.Size, arity)
	if err != nil {
		return err
	}
	if height := cells / d.Size; rows != height {
		return found.ErrorAt(top.Line, "the table is too %s: it has %s under its header, but needs %d", found.ShortOrLong(rows, height), wording.Count(rows, "row", "rows"), height)
	}
	index := found.IndexOf(d.Elements)
	order := make([]int32, rows) // the row of the grid for each of the table
	for i := 1; i <= rows; i++ {
		r, place := grid.Row(i), 0
		for _, label := range r.Cells[:arity-1] {
			x, ok := index[label]
			if !ok {
				return found.ErrorAt(r.Line, "the row is labelled %.40q, but no column is", label)
			}
			place = place*d.Size + x
		}
		if order[place] != 0 {
			return found.ErrorAt(r.Line, "two rows are labelled %.40q", strings.Join(r.Cells[:lead], ","))
		}
		order[place] = int32(i)
	}
	t := found.Table{Name: strings.TrimSuffix(top.Cells[0], ":"), Arity: arity, Line: top.Line}
	values := make([]string, d.Size)
	for _, i := range order {
		r := grid.Row(int(i))
		for j, label := range columns {
			values[index[label]] = r.Cells[lead+j]
		}
		t.AddRow(r.Line, values...)
	}
	return d.Add(t, d.Elements)
}

// SetElements takes the elements from a header, in its order unless they are
// the numbers from 0 or 1. A second header must have the same ones.
func SetElements(d *found.Algebra, header []string) error {
	if _, err := found.CellCount(len(header), 0); err != nil {
		return err
	}
	if !found.AreDistinct(header) || slices.Contains(header, "") {
		return errors.New("this is not a Cayley table: the header repeats a label or leaves one out")
	}
	if d.Elements != nil && !sameLabels(header, d.Elements) || d.Size != 0 && d.Size != len(header) {
		return errors.New("the header does not list the elements of this algebra")
	}
	if d.Elements == nil {
		d.Size, d.Elements = len(header), header
		for base := range 2 {
			if usual := found.Numbers(base, d.Size); sameLabels(header, usual) {
				d.Elements = usual
			}
		}
	}
	return nil
}

// IsWord reports whether a cell has several characters, and is no number.
func IsWord(cell string) bool { return utf8.RuneCountInString(cell) > 1 && !found.IsInteger(cell) }

// Column returns cell j + i·step of each row i: a column, or a diagonal.
func Column(rows []Row, j, step int) []string {
	cells := make([]string, len(rows))
	for i, r := range rows {
		cells[i] = r.Cells[j+i*step]
	}
	return cells
}

// AreRowNumbers reports whether the labels count from 0 or from 1.
func AreRowNumbers(labels []string) bool {
	return found.CountsFrom(0, labels) || found.CountsFrom(1, labels)
}

// hasRowLabelsOnly reports whether the rows can be a square with a column of labels before it.
func hasRowLabelsOnly(rows []Row, format string) bool {
	top := rows[0]
	if checkWidths(rows, len(rows)+1) != nil || !top.Labelled && (format == "grid-bare" || len(rows) == 1 && !top.Barred) {
		return false
	}
	if top.Barred && top.Ruled && (len(rows) == 1 || !rows[1].Ruled) {
		return false
	}
	labels := Column(rows, 0, 0)
	if AreRowNumbers(labels) {
		return true
	}
	index := found.IndexOf(labels)
	isLabel := func(cell string) bool { _, ok := index[cell]; return ok }
	return len(index) == len(rows) && !slices.Contains(labels, "") && isLabel(top.Cells[1]) && slices.Contains(top.Cells[1:], labels[0])
}

// withRowLabels returns such rows with a header in the order of their labels,
// or without the labels if these only number them.
func withRowLabels(d *found.Algebra, rows []Row, o found.Options) (_ []Row, headed bool, err error) {
	labels, n := Column(rows, 0, 0), len(rows)
	// Only an idempotent reading can have a verdict, so the diagonals decide.
	if !rows[0].Labelled && !rows[0].Barred && o.Format != "grid-headers" {
		mayLackRow := found.AreDistinct(Column(rows, 0, 1)) && len(Grid{Head: rows}.table(2).Counts()) <= n+1
		if mayLackRow || !found.AreDistinct(Column(rows, 1, 1)) {
			return nil, false, fmt.Errorf("the table is too short: it has %s of %d cells; if the first column labels the rows, give %s",
				wording.Count(n, "row", "rows"), n+1, o.Mention("Format", "grid-headers"))
		}
		d.Notes = append(d.Notes, "the first column is read as the labels of the rows, and the columns as being in their order")
	}
	if AreRowNumbers(labels) {
		for i := range rows {
			rows[i].Cells = rows[i].Cells[1:]
		}
		return rows, false, nil
	}
	if sameLabels(labels, found.Numbers(0, n)) || sameLabels(labels, found.Numbers(1, n)) || found.IsAlphabet(slices.Sorted(slices.Values(labels))) && !found.IsAlphabet(labels) {
		return nil, false, errors.New("ambiguous: the rows are not in the usual order, and nothing gives that of the columns; add a header row")
	}
	header := Row{Row: found.Row{Line: rows[0].Line, Cells: slices.Concat([]string{""}, labels)}}
	return slices.Concat([]Row{header}, rows), true, nil
}
