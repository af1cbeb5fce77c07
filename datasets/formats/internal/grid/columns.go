package grid

import (
	"regexp"
	"slices"
	"strings"

	"github.com/algscan/algscan/datasets/formats/internal/cayley"
	"github.com/algscan/algscan/datasets/formats/internal/found"
	"github.com/algscan/algscan/internal/wording"
)

// columnName matches the first of the names that R, MATLAB and Julia give to the columns of a matrix.
var columnName = regexp.MustCompile(`^(?i)(v|x|var|column)[01]$`)

// columnNames are a header such as "","V1","V2", which only numbers the columns. The zero value is none.
type columnNames struct {
	count    int
	labelled bool // the rows have names too
}

// takeColumnNames takes such a header, unless its names are elements.
func (g *reader) takeColumnNames() columnNames {
	r, _ := g.peek(0)
	next, more := g.peek(1)
	blanks := cayley.LeadingBlanks([]cayley.Row{r})
	names := r.Cells[blanks:]
	m := columnName.FindStringSubmatch(names[0])
	if m == nil || !more || next.Gap || len(names) < 2 || len(next.Cells) < 2 {
		return columnNames{}
	}
	var numbers []string
	for _, name := range names {
		number, ok := strings.CutPrefix(name, m[1])
		if !ok || slices.Contains(next.Cells, name) {
			return columnNames{}
		}
		numbers = append(numbers, number)
	}
	if !cayley.AreRowNumbers(numbers) {
		return columnNames{}
	}
	g.take()
	return columnNames{len(names), blanks > cayley.LeadingBlanks([]cayley.Row{next}) || len(next.Cells) > len(r.Cells)}
}

// apply marks the labels of the rows under the header, and returns an error if a row does not fit it.
func (c columnNames) apply(rows []cayley.Row) error {
	if c.count == 0 {
		return nil
	}
	blanks := cayley.LeadingBlanks(rows)
	for i, r := range rows {
		rows[i].Labelled = c.labelled
		values := len(r.Cells) - blanks
		if c.labelled {
			values--
		}
		if values != c.count {
			return found.ErrorAt(r.Line, "the row has %s, but the header names %d columns", wording.Count(values, "value", "values"), c.count)
		}
	}
	return nil
}
