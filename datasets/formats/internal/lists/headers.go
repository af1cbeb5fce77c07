package lists

import (
	"fmt"
	"slices"

	"github.com/algscan/algscan/datasets/formats/internal/cayley"
	"github.com/algscan/algscan/datasets/formats/internal/found"
)

// addUnlabelled refuses a list with headers, which would pass for an algebra with an identity element.
func (r *reader) addUnlabelled(d *found.Algebra, tables ...found.Table) error {
	if len(tables) > 0 && d.Elements == nil && hasHeaders(tables[0], d.Size) {
		return fmt.Errorf("the first row and column look like headers, with %.40q in the corner; leave them out, "+
			`or if that is an element, use a record with "elements"`, tables[0].Cell(0))
	}
	return d.AddUnlabelled(r.base(), tables...)
}

// hasHeaders reports whether the first row and column list the same labels, around a corner
// that is not like them and stands nowhere else.
func hasHeaders(t found.Table, size int) bool {
	if t.Arity != 2 || size < 3 || t.Len() != size*size || found.IsInteger(t.Cell(0)) {
		return false
	}
	corner := t.Cell(0)
	var row, column []string
	for i := 1; i < size; i++ {
		row, column = append(row, t.Cell(i)), append(column, t.Cell(i*size))
	}
	slices.Sort(row)
	slices.Sort(column)
	return slices.Equal(row, column) && t.Counts()[corner] == 1 && cayley.IsUnlikeLabels(corner, row)
}
