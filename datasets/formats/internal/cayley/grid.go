package cayley

import (
	"fmt"
	"slices"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/datasets/formats/internal/found"
)

const (
	// MaxWidth is more cells than a row has with all its labels.
	MaxWidth = 2 * algebra.MaxSize
	// headRows is more rows than a square has with its header.
	headRows = MaxWidth + 2
)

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
	// Wide is the number of cells of a row that has too many to be split, and else 0.
	Wide int
}

// WideRow returns a row that has more than MaxWidth cells.
func WideRow(cells int) Row { return Row{Row: found.Row{Cells: []string{"…"}}, Wide: cells} }

// A Grid is the rows of a Cayley table. Those of its head show whether it has headers,
// and are kept as they are written. Only a stack or a higher arity has more, which are packed.
type Grid struct {
	Head []Row
	tail found.Rows
	// dropped counts the rows that are not kept, as the grid is too wide.
	dropped int
	// tailBlanks is the least number of empty cells that a row of the tail starts with, and hidden how many of them are left out.
	tailBlanks, hidden int
}

// Add appends a row.
func (g *Grid) Add(r Row) {
	switch {
	case g.TooWide():
		g.dropped++
	case len(g.Head) < headRows:
		if len(g.Head) == 0 && len(r.Cells) > MaxWidth+LeadingBlanks([]Row{r}) {
			r.Wide = len(r.Cells)
		}
		g.Head = append(g.Head, r)
	default:
		if blanks := LeadingBlanks([]Row{r}); g.tail.Height() == 0 || blanks < g.tailBlanks {
			g.tailBlanks = blanks
		}
		g.tail.AddRow(r.Line, r.Cells...)
	}
}

// Prepend puts a row before the others.
func (g *Grid) Prepend(r Row) { g.Head = slices.Insert(g.Head, 0, r) }

// Height returns the number of rows.
func (g Grid) Height() int { return len(g.Head) + g.tail.Height() + g.dropped }

// IsFull reports whether the grid has more cells than any table with its labels.
func (g Grid) IsFull() bool { return g.tail.Len() > 2*algebra.MaxCells }

// TooWide reports whether the first row is too long for any table. No other is then kept.
func (g Grid) TooWide() bool { return len(g.Head) > 0 && g.Head[0].Wide > 0 }

func (g Grid) widthError() error {
	return fmt.Errorf("a row has %d cells, but an algebra has from 1 to %d elements", g.Head[0].Wide, algebra.MaxSize)
}

// Row returns the cells of a row.
func (g Grid) Row(i int) found.Row {
	if i < len(g.Head) {
		return g.Head[i].Row
	}
	r := g.tail.Row(i - len(g.Head))
	r.Cells = r.Cells[g.hidden:]
	return r
}

// dropBlanks leaves out the columns on the left that are empty in every row.
func (g *Grid) dropBlanks() {
	g.hidden = LeadingBlanks(g.Head)
	if g.tail.Height() > 0 {
		g.hidden = min(g.hidden, g.tailBlanks)
	}
	for i := range g.Head {
		g.Head[i].Cells = g.Head[i].Cells[g.hidden:]
	}
}

// table returns all the cells as a table without headers.
func (g Grid) table(arity int) found.Table {
	t := found.Table{Arity: arity, Line: g.Head[0].Line}
	t.Reserve(len(g.Head)*len(g.Head[0].Cells) + g.tail.Len())
	for i := range g.Height() {
		r := g.Row(i)
		t.AddRow(r.Line, r.Cells...)
	}
	return t
}
