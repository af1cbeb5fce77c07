package lists

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/algscan/algscan/datasets/formats/internal/found"
	"github.com/algscan/algscan/internal/wording"
)

// shape returns how deep the first cell lies, and the length of the list that it is in.
func (v *value) shape() (depth, size int) {
	for ; v.isList(); v = v.items[0] {
		depth, size = depth+1, len(v.items)
		if size == 0 {
			break
		}
	}
	return depth, size
}

// table reads nested lists as an operation, and returns its size too. The arity,
// if not 0, may be more than the depth: the lists are then rows, or the whole table.
func (v *value) table(arity int, o found.Options) (t found.Table, size int, err error) {
	depth, size := v.shape()
	t = found.Table{Arity: cmp.Or(arity, depth), Line: v.line}
	switch {
	case v.refusal != nil:
		return t, 0, v.refusal
	case depth == 0:
		t.AddRow(v.line, v.text)
		return t, 0, nil
	case depth == 1 && arity == 0:
		return t, 0, fmt.Errorf("a flat list is not a table unless %s gives its arity", o.Mention("Arity", ""))
	case depth == 1 && arity > 1:
		size = root(size, arity)
	case depth == 2 && arity == 0 && size > 1 && len(v.items) == size*size:
		return t, 0, fmt.Errorf("%d rows of length %d are not a binary table; for a ternary one, give %s", len(v.items), size, o.MentionArity(3))
	case depth != t.Arity && depth != 2:
		return t, 0, fmt.Errorf("the lists are nested %d deep, but the arity is %d", depth, arity)
	}
	if _, err := found.CellCount(size, t.Arity); err != nil {
		return t, 0, err
	}
	return t, size, v.appendRows(&t, depth, size, depth == t.Arity)
}

// appendRows checks that each list has size items, apart from v itself unless it is square.
func (v *value) appendRows(t *found.Table, depth, size int, square bool) error {
	for _, item := range v.items {
		if item.refusal != nil {
			return item.refusal
		}
	}
	if !v.isList() || depth == 1 && slices.ContainsFunc(v.items, func(item *value) bool { return !item.isAtom() }) {
		return found.ErrorAt(v.line, "the lists are not all nested equally deep")
	}
	if n := len(v.items); square && n != size {
		if depth == 1 {
			return found.ErrorAt(v.line, "ragged table: a row has length %d, but the first has length %d", n, size)
		}
		return found.ErrorAt(v.line, "the table is too %s: it has %s of length %d", found.ShortOrLong(n, size), wording.Count(n, "row", "rows"), size)
	}
	if depth == 1 {
		t.AddRow(v.line, v.texts()...)
		return nil
	}
	for _, item := range v.items {
		if err := item.appendRows(t, depth-1, size, true); err != nil {
			return err
		}
	}
	return nil
}

// root returns the least size whose tables of this arity have at least so many cells.
func root(cells, arity int) int {
	for size := 1; ; size++ {
		if n, err := found.CellCount(size, arity); err != nil || n >= cells {
			return size
		}
	}
}

// announcesTable matches the names of variables and functions that say what they hold.
var announcesTable = regexp.MustCompile(`(?i)cayley|^(\w*(mult|op)\w*)?table(s|NC|_?\d+)?$`)

// likeness judges a list or a record. One that holds several matrices is as the best of them.
func (r *reader) likeness(v *value) found.Likeness {
	if v == nil || v.isAtom() {
		return found.Unlike
	}
	if v.isRecord() && (v.get(tableKeys...) != nil || v.get("operations") != nil && v.get("operations").texts() == nil) {
		return found.Evident
	}
	like := found.Unlike
	depth, size := v.shape()
	t := found.Table{Arity: cmp.Or(r.Arity, depth)}
	if depth == 1 && r.Arity > 1 {
		for cells := range slices.Chunk(v.texts(), root(size, r.Arity)) {
			t.AddRow(v.line, cells...)
		}
	} else if depth > 1 || depth == 1 && r.Arity > 0 {
		v.addLeaves(&t)
	}
	if depth == 2 && r.Arity == 0 && size > 2 && t.Height() == size*size {
		t.Arity = 3
	}
	if t.Height() > 0 {
		like = t.Likeness()
	}
	if depth != 1 && depth != 2 {
		for i := 0; i < len(v.items) && like < found.Evident; i++ {
			like = max(like, r.likeness(v.items[i]))
		}
	}
	switch {
	case like >= found.Shaped && r.announced && !v.isRecord():
		return found.Evident
	case r.Arity == 0 && v.hasPairs() || v.hasVariables():
		return min(like, found.Shaped)
	}
	return like
}

// firstRow returns the first innermost list, and the list that it is in. Both are nil if v has no list in it.
func (v *value) firstRow() (first, parent *value) {
	for v.isList() && len(v.items) > 0 && v.items[0].isList() {
		first, parent = v.items[0], v
		v = first
	}
	return first, parent
}

// hasPairs reports whether v is made of lists of pairs, such as the relation [(0, 0), (1, 1)].
func (v *value) hasPairs() bool {
	first, parent := v.firstRow()
	return first != nil && first.tuple && !parent.tuple && len(first.items) == 2
}

// hasVariables reports whether the first cell is a name, and neither a number nor a string.
func (v *value) hasVariables() bool {
	first, _ := v.firstRow()
	return first != nil && len(first.items) > 0 && first.items[0].kind == bareWord && !found.IsInteger(first.items[0].text)
}

// startsAsTable reports whether a list that breaks off has begun with a row of numbers from 0 or 1.
func (v *value) startsAsTable() bool {
	first, _ := v.firstRow()
	return first != nil && len(first.items) > 1 && (first.items[0].text == "0" || first.items[0].text == "1") && found.IsInteger(first.items[1].text)
}

// addLeaves adds the innermost lists as rows, however ragged.
func (v *value) addLeaves(t *found.Table) {
	if cells := v.texts(); cells != nil {
		t.AddRow(v.line, cells...)
	}
	for _, item := range v.items {
		if item.isList() {
			item.addLeaves(t)
		}
	}
}
