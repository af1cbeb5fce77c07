package found

import (
	"errors"
	"fmt"
	"iter"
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

// A Table is an operation whose cells are still labels. Its rows are simply
// joined; the last argument runs fastest.
type Table struct {
	Name  string
	Arity int
	Line  int
	Rows
}

// diagonal returns the cells f(x,…,x) of a full table.
func (t Table) diagonal(size int) []string {
	diagonal := make([]string, size)
	for x := range diagonal {
		diagonal[x] = t.Cell(x * (t.Len() - 1) / max(size-1, 1))
	}
	return diagonal
}

// Split returns the tables of this arity and height that stand one under another in t.
func (t Table) Split(arity, height int) iter.Seq[Table] {
	return func(yield func(Table) bool) {
		for i := 0; i < t.Height(); i += height {
			if !yield(Table{Arity: arity, Line: t.LineOf(i), Rows: t.Slice(i, i+height)}) {
				return
			}
		}
	}
}

// Add appends the operation whose cells are among the labels of the elements.
// It returns an error only for a limit; a bad table spoils just that operation.
func (d *Algebra) Add(t Table, labels []string) error {
	want, err := d.Declare(t.Arity)
	if err != nil {
		return At(t.Line, err)
	}
	f := Operation{Name: t.Name}
	f.Arity = t.Arity
	if t.Len() == want {
		f.Table = t.values(labels)
	}
	if good := len(f.Table); t.Len() != want {
		f.Err = At(t.Line, WrongLength(f, t.Len(), d.Size, want))
	} else if good < want {
		f.Err = At(t.lineOfCell(good), BadCell(f, t.Cell(good), labels))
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
	first := tables[0]
	if want, _ := CellCount(d.Size, first.Arity); first.Len() == want && want >= d.Size {
		diagonal := first.diagonal(d.Size)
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
		case len(index) == d.Size && !nearlyCounts(diagonal) && len(first.Counts()) == d.Size:
			d.Notes = append(d.Notes, "the table has no headers, so the diagonal names its rows")
			return diagonal, nil
		}
	}
	has := func(cell string) bool {
		return slices.ContainsFunc(tables, func(t Table) bool { return t.Contains(cell) })
	}
	startsWith := func(cell string) bool { return first.Len() > 0 && first.Cell(0) == cell }
	switch low, high := has("0"), has(strconv.Itoa(d.Size)); {
	case low && (!high || startsWith("0")):
		base = 0
	case high && (!low || startsWith("1")):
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

// SettleStack decides whether a table on size elements is that, or size tables of the arity
// below. Only an idempotent reading can have a verdict, so the question is open only if
// both are. The note is empty if they are several.
func SettleStack(whole Table, size int, o Options) (note string, err error) {
	idempotent := func(t Table) bool {
		d := Algebra{Size: size}
		if d.AddUnlabelled(0, t) != nil {
			return false
		}
		a, names, err := d.Complete(Options{})
		return err == nil && a.CheckIdempotent(names) == nil
	}
	if size == 1 || !idempotent(whole) {
		return "", nil
	}
	several, single := o.MentionArity(whole.Arity-1), o.MentionArity(whole.Arity)
	note = fmt.Sprintf("read as one operation of arity %d, the only idempotent reading; %s reads it as several tables", whole.Arity, several)
	for t := range whole.Split(whole.Arity-1, whole.Height()/size) {
		if !idempotent(t) {
			return note, nil
		}
	}
	return note, fmt.Errorf("ambiguous: this is either %d tables of arity %d or one of arity %d; choose with %s or %s",
		size, whole.Arity-1, whole.Arity, several, single)
}
