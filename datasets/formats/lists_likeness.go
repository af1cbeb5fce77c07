package formats

import (
	"cmp"
	"regexp"
	"slices"
)

// announcesTable matches the names of variables and functions that say what they hold.
var announcesTable = regexp.MustCompile(`(?i)cayley|^(\w*(mult|op)\w*)?table(s|NC|_?\d+)?$`)

// likeness judges a list or a record. One that holds several matrices is as the best of them.
func (r *listReader) likeness(v *value) likeness {
	if v == nil || v.isAtom() {
		return unlike
	}
	if v.isRecord() && (v.get(tableKeys...) != nil || v.get("operations") != nil && v.get("operations").texts() == nil) {
		return evident
	}
	like := unlike
	depth, size := v.shape()
	if rows := v.appendLeaves(nil); depth > 0 && len(rows) > 0 {
		if depth == 1 && r.Arity > 1 {
			rows = nil
			for cells := range slices.Chunk(v.texts(), root(size, r.Arity)) {
				rows = append(rows, row{cells: cells})
			}
		}
		if len(rows) > 0 && (depth > 1 || r.Arity > 0) {
			like = bareLikeness(rows, cmp.Or(r.Arity, depth))
		}
		if depth == 2 && r.Arity == 0 && size > 2 && len(rows) == size*size {
			like = bareLikeness(rows, 3)
		}
	}
	if depth != 1 && depth != 2 {
		for i := 0; i < len(v.items) && like < evident; i++ {
			like = max(like, r.likeness(v.items[i]))
		}
	}
	switch {
	case like >= shaped && r.announced && !v.isRecord():
		return evident
	case r.Arity == 0 && v.hasPairs() || v.hasVariables():
		return min(like, shaped)
	}
	return like
}

// appendLeaves appends the innermost lists, however ragged.
func (v *value) appendLeaves(rows []row) []row {
	if cells := v.texts(); cells != nil {
		return append(rows, row{v.line, cells})
	}
	for _, item := range v.items {
		if item.isList() {
			rows = item.appendLeaves(rows)
		}
	}
	return rows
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
	return first != nil && len(first.items) > 0 && first.items[0].kind == bareWord && !isInteger(first.items[0].text)
}

// startsAsTable reports whether a list that breaks off has begun with a row of numbers from 0 or 1.
func (v *value) startsAsTable() bool {
	first, _ := v.firstRow()
	return first != nil && len(first.items) > 1 && (first.items[0].text == "0" || first.items[0].text == "1") && isInteger(first.items[1].text)
}
