package found

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/wording"
)

// A Row is some cells of a table, as they are written on one line.
type Row struct {
	Line  int
	Cells []string
}

// A Table is an operation whose cells are still text. Its rows are simply
// joined; the last argument runs fastest. Only this package knows how they are stored.
type Table struct {
	Name  string
	Arity int
	Line  int
	rows  []Row
}

// AddRow appends the cells that are written on one line.
func (t *Table) AddRow(line int, cells ...string) { t.rows = append(t.rows, Row{line, cells}) }

// Height returns the number of rows.
func (t Table) Height() int { return len(t.rows) }

// TableOf returns the table that has these rows, of which there is at least one.
func TableOf(arity int, rows []Row) Table {
	return Table{Arity: arity, Line: rows[0].Line, rows: rows}
}

// Cells returns the rows joined.
func (t Table) Cells() []string {
	var cells []string
	for _, r := range t.rows {
		cells = append(cells, r.Cells...)
	}
	return cells
}

// diagonal returns the cells f(x,…,x) of a full table.
func (t Table) diagonal(size int) []string {
	cells, diagonal := t.Cells(), make([]string, size)
	for x := range diagonal {
		diagonal[x] = cells[x*(len(cells)-1)/max(size-1, 1)]
	}
	return diagonal
}

// Add appends the operation whose cells are among the labels of the elements.
// It returns an error only for a limit; a bad table spoils just that operation.
func (d *Algebra) Add(t Table, labels []string) error {
	want, err := d.Declare(t.Arity)
	if err != nil {
		return At(t.Line, err)
	}
	f, index := Operation{Name: t.Name}, IndexOf(labels)
	f.Arity = t.Arity
	for _, r := range t.rows {
		for _, cell := range r.Cells {
			value, ok := index[cell]
			if !ok && f.Err == nil && len(f.Table) < want {
				f.Err = At(r.Line, BadCell(f, cell, labels))
			}
			f.Table = append(f.Table, uint16(value))
		}
	}
	if len(f.Table) != want {
		f.Err = At(t.Line, WrongLength(f, len(f.Table), d.Size, want))
	}
	d.Operations = append(d.Operations, f)
	return nil
}

// BadCell says what is wrong with the cell that would come next in f.
func BadCell(f Operation, cell string, labels []string) error {
	shape := algebra.Algebra{Size: len(labels), Operations: []algebra.Operation{f.Operation}}
	names := algebra.Names{Elements: labels}
	if f.Name != "" {
		names.Operations = []string{f.Name}
	}
	place := names.For(&shape).Application(0, shape.Arguments(0, len(f.Table)))
	if slices.Contains([]string{"", "-", "?", "null", "None", "nan", "NaN", "fail"}, cell) {
		return fmt.Errorf("%s is undefined; every cell needs a value", place)
	}
	elements := fmt.Sprintf("%.200s", strings.Join(labels, ", "))
	if CountsFrom(0, labels) || CountsFrom(1, labels) {
		elements = labels[0] + " to " + labels[len(labels)-1]
	}
	return fmt.Errorf("%s is %.40q, which is out of range; the elements are %s", place, cell, elements)
}

// WrongLength says that f has another number of values than it needs.
func WrongLength(f Operation, have, size, want int) error {
	return fmt.Errorf("%s is too %s: it has %s, but arity %d on %s needs %d",
		strings.TrimSuffix("the table of "+f.Name, " of "), ShortOrLong(have, want), wording.Count(have, "value", "values"), f.Arity, wording.Count(size, "element", "elements"), want)
}

// ShortOrLong words the difference between two lengths.
func ShortOrLong(have, want int) string {
	if have < want {
		return "short"
	}
	return "long"
}

// AddUnlabelled appends operations whose rows and columns have no headers.
// Numbers count from 0 or 1; base is the one to take where they do not show which.
func (d *Algebra) AddUnlabelled(base int, tables ...Table) error {
	if _, err := CellCount(d.Size, 0); err != nil {
		return err
	}
	labels, err := d.inferLabels(base, tables)
	if err != nil {
		return err
	}
	if d.Elements == nil {
		d.Elements = labels
	}
	return d.AddAll(tables, labels)
}

// AddAll is Add for each of the tables.
func (d *Algebra) AddAll(tables []Table, labels []string) error {
	for _, t := range tables {
		if err := d.Add(t, labels); err != nil {
			return err
		}
	}
	return nil
}

// inferLabels returns the labels of the elements, in the order of the rows.
// Numbers stand in their own order: the diagonal of addition modulo 3 is 0, 2, 1,
// and to name the rows by it would make that group idempotent.
func (d *Algebra) inferLabels(base int, tables []Table) ([]string, error) {
	if len(tables) == 0 {
		return nil, nil
	}
	cells := tables[0].Cells()
	if want, _ := CellCount(d.Size, tables[0].Arity); len(cells) == want && want >= d.Size {
		diagonal := tables[0].diagonal(d.Size)
		index := IndexOf(diagonal)
		switch {
		case !slices.ContainsFunc(diagonal, IsInteger):
			if len(index) < d.Size && !slices.Contains(diagonal, "") {
				return nil, fmt.Errorf("not idempotent: the diagonal (%.80s) repeats an element, and there are no headers to name the rows",
					strings.Join(diagonal, " "))
			}
			if sorted := slices.Sorted(slices.Values(diagonal)); IsAlphabet(sorted) && !IsAlphabet(diagonal) {
				return nil, errors.New("not idempotent if the rows are in alphabetical order; if they are in the order of the diagonal, add a header row and column")
			}
			return diagonal, nil
		case len(index) == d.Size && !nearlyCounts(diagonal) &&
			!slices.ContainsFunc(cells, func(cell string) bool { _, ok := index[cell]; return !ok }):
			d.Notes = append(d.Notes, "the table has no headers, so the diagonal names its rows")
			return diagonal, nil
		}
	}
	for _, t := range tables[1:] {
		cells = append(cells, t.Cells()...)
	}
	switch low, high := slices.Contains(cells, "0"), slices.Contains(cells, strconv.Itoa(d.Size)); {
	case low && (!high || cells[0] == "0"):
		base = 0
	case high && (!low || cells[0] == "1"):
		base = 1
	}
	return Numbers(base, d.Size), nil
}

// nearlyCounts reports whether the labels are among 0, …, n−1 or 1, …, n, but
// for at most one number or gap, which is more likely a slip than a name.
func nearlyCounts(labels []string) bool {
	for base := range 2 {
		usual := IndexOf(Numbers(base, len(labels)))
		odd := slices.DeleteFunc(slices.Clone(labels), func(label string) bool { _, ok := usual[label]; return ok })
		if len(odd) == 0 || len(odd) == 1 && (IsInteger(odd[0]) || odd[0] == "" || odd[0] == "-" || odd[0] == "?") {
			return true
		}
	}
	return false
}

// SettleStack decides whether n tables of one arity on n elements, with the same
// shape as one table of the next arity, are that one table. Only an idempotent
// reading can have a verdict, so the question is open only if both are. The note
// is empty if they stay several.
func SettleStack(stack []Table, o Options) (whole Table, note string, err error) {
	size := len(stack)
	whole = Table{Arity: stack[0].Arity + 1, Line: stack[0].Line}
	for _, t := range stack {
		whole.rows = append(whole.rows, t.rows...)
	}
	idempotent := func(t Table) bool {
		d := Algebra{Size: size}
		if d.AddUnlabelled(0, t) != nil {
			return false
		}
		a, names, err := d.Complete(Options{})
		return err == nil && a.CheckIdempotent(names) == nil
	}
	if size == 1 || !idempotent(whole) {
		return whole, "", nil
	}
	several, single := o.MentionArity(whole.Arity-1), o.MentionArity(whole.Arity)
	note = fmt.Sprintf("read as one operation of arity %d, the only idempotent reading; %s reads it as several tables", whole.Arity, several)
	if slices.ContainsFunc(stack, func(t Table) bool { return !idempotent(t) }) {
		return whole, note, nil
	}
	return whole, note, fmt.Errorf("ambiguous: this is either %d tables of arity %d or one of arity %d; choose with %s or %s",
		size, whole.Arity-1, whole.Arity, several, single)
}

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
	rows, arity := t.rows, t.Arity
	size := len(rows[0].Cells)
	if arity == 2 && len(rows[len(rows)-1].Cells) == len(rows) {
		size = len(rows)
	}
	height, err := CellCount(size, arity-1)
	switch {
	case err != nil && size > 0 && len(rows) == size:
		return Evident // too large, which is to be reported
	case err != nil || len(rows) < height-1 || len(rows) > height+1 || len(rows) != height && min(size, len(rows)) == 1:
		return Unlike
	case size == 1:
		return Shaped
	}
	ragged, cells, counts := 0, 0, map[string]int{}
	for _, r := range rows {
		if len(r.Cells) != size {
			ragged++
		}
		cells += len(r.Cells)
		for _, cell := range r.Cells {
			counts[cell]++
		}
	}
	var diagonal []string
	for x := range size {
		if i := x * (height - 1) / (size - 1); i < len(rows) && x < len(rows[i].Cells) {
			diagonal = append(diagonal, rows[i].Cells[x])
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
	full, varied := len(rows) == height, len(counts) > 2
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
