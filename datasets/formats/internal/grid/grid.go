// Package grid reads Cayley tables in plain text, CSV or Markdown.
package grid

import (
	"regexp"
	"slices"
	"strings"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/datasets/formats/internal/cayley"
	"github.com/algscan/algscan/datasets/formats/internal/found"
)

// The formats differ in whether headers are recognised, or known to be there or not.
var (
	Format      = found.Format{Name: "grid", Read: read}
	WithHeaders = found.Format{Name: "grid-headers", Read: read}
	Bare        = found.Format{Name: "grid-bare", Read: read}
)

// read reads Cayley tables in plain text, CSV or Markdown. Each is an
// algebra, named by the title above it.
func read(s *found.File) {
	g := reader{Reader: cayley.Reader{File: s}}
	var title cayley.Row
	for _, ok := g.peek(0); ok && !s.Done(); _, ok = g.peek(0) {
		g.unpack(0)
		columns := g.takeColumnNames()
		if columns.count == 0 && g.atTitle(nil) {
			if r := g.take(); !found.IsInteger(r.Text) && (g.overSage && IsSageTitle(r.Text) || !s.PassOver(r.Line, r.Text)) {
				s.Require(found.Closed)
				if title.Line != 0 || isSentence(r.Text) {
					s.Require(found.Evident)
				}
				title = r
			}
			continue
		}
		grid := g.table()
		rows := grid.Head
		refusal := columns.apply(rows)
		// A first row with a slip in it looks like a title, but is as wide as a table that lacks a row.
		numbered := rows[0].Labelled || cayley.AreRowNumbers(cayley.Column(rows, 0, 0)) && !slices.ContainsFunc(title.Cells, found.IsInteger)
		if width := len(rows[0].Cells); len(title.Cells) == width && len(rows) == width-1 && width > 2 && !rows[0].Gap && !numbered {
			grid.Prepend(title)
			title = cayley.Row{}
		}
		most := found.Evident
		if grid.Height() > 1 && len(title.Cells) == 2 && len(rows[0].Cells) == 2 && !rows[0].Gap && namesColumns.MatchString(title.Text) {
			most = found.Shaped
			s.Require(found.Evident)
		}
		g.OfferRows(found.Algebra{Name: titleOf(title), Err: refusal}, grid, most)
		title = cayley.Row{}
	}
}

// namesColumns matches a line that is split as in a spreadsheet, and so heads columns of data.
var namesColumns = regexp.MustCompile(`[,;]\S|[\t|]`)

// isSentence reports whether a line is too long for a title, or ends as a sentence does.
func isSentence(line string) bool {
	words := len(strings.Fields(line))
	return words > 8 || words > 3 && strings.HasSuffix(line, ".")
}

// table takes the rows of one table: up to a title or a blank line, or past a
// blank line if the table is still short and the rows after it can complete it.
func (g *reader) table() (grid cayley.Grid) {
	grid.Add(g.take())
	for {
		next, ok := g.peek(0)
		if !ok || grid.TooWide() && (next.Gap || max(next.Wide, len(next.Cells)) <= cayley.MaxWidth) {
			return grid
		}
		if !grid.TooWide() && g.endsBefore(next, grid) {
			return grid
		}
		grid.Add(g.take())
	}
}

func (g *reader) endsBefore(next cayley.Row, grid cayley.Grid) bool {
	rows := grid.Head
	g.unpack(len(rows[0].Cells))
	missing := g.height(rows, next) - grid.Height()
	restarts := missing <= 0 && (slices.Equal(next.Cells, rows[0].Cells) && hasCorner(rows) || grid.Height() >= algebra.MaxCells/len(next.Cells))
	continues := missing > 0 && !next.Gap && len(rows) > 1 && len(next.Cells) == len(rows[1].Cells)
	return restarts || grid.IsFull() || next.Gap && !g.fits(missing) || !continues && g.atTitle(&grid)
}

// hasCorner reports whether the first row shows by itself that it is a header.
func hasCorner(rows []cayley.Row) bool {
	return len(rows) > 1 && (len(rows[0].Cells) < len(rows[1].Cells) || cayley.IsSymbol(rows[0].Cells[0]))
}

// height returns how many rows the table that starts with these should have.
func (g *reader) height(rows []cayley.Row, next cayley.Row) int {
	if len(rows) > 1 {
		next = rows[1]
	}
	width := max(len(rows[0].Cells), min(len(next.Cells), len(rows[0].Cells)+1))
	if g.Arity == 0 || cayley.IsSymbol(rows[0].Cells[0]) {
		return width - cayley.LeadingBlanks(append(rows[:1:1], next))
	}
	height, _ := found.CellCount(width, g.Arity-1)
	return height
}

// maxAhead bounds the rows that are looked at before they are taken.
const maxAhead = 1 << 10

// fits reports whether the rows up to the next blank line or title are at most so many.
func (g *reader) fits(missing int) bool {
	first, _ := g.peek(0)
	for i := 1; i <= missing; i++ {
		if i > maxAhead {
			return true
		}
		if r, ok := g.peek(i); !ok || r.Gap || len(r.Cells) != len(first.Cells) {
			return true
		}
	}
	return false
}

// reader reads the lines that are not blank, rules or comments, and can look ahead.
type reader struct {
	cayley.Reader
	ahead []cayley.Row
	// overSage says that a row as Sage prints them has been seen.
	overSage bool
}

// peek returns the row that is i ahead. The one after it has been read too, so
// that a rule between them is known.
func (g *reader) peek(i int) (cayley.Row, bool) {
	gap := false
	for len(g.ahead) <= i+1 {
		line, ok := g.In.NextLine()
		if !ok {
			break
		}
		r := SplitRow(string(line))
		switch {
		case r.Wide == 0 && IsRule(r.Text) || !gap && g.isShortRule(r):
			if len(g.ahead) > 0 && !gap {
				g.ahead[len(g.ahead)-1].Ruled = true
			}
		case rColumns.MatchString(r.Text):
			// R's prompt above it is a title.
			if n := len(g.ahead); n > 0 && strings.HasPrefix(g.ahead[n-1].Text, "> ") {
				g.ahead[n-1].Cells = []string{g.ahead[n-1].Text[2:]}
			}
			gap = true
		case len(r.Cells) == 0 || found.IsComment(r.Text):
			gap = true
		default:
			r.Line, r.Gap = g.In.Line(), gap
			gap = false
			// MATLAB shows a matrix under "Q =".
			if len(r.Cells) == 2 && r.Cells[1] == "=" && !cayley.IsSymbol(r.Cells[0]) && strings.HasSuffix(r.Text, " =") {
				r.Cells = r.Cells[:1]
			}
			if isSageRow(r.Text) {
				g.overSage = true
				if n := len(g.ahead); n > 0 && IsSageTitle(g.ahead[n-1].Text) {
					g.ahead[n-1].Cells = []string{g.ahead[n-1].Text}
				}
			}
			g.ahead = append(g.ahead, r)
		}
	}
	if i >= len(g.ahead) {
		return cayley.Row{}, false
	}
	return g.ahead[i], true
}

// isShortRule reports whether r is Markdown's | - | - | - | under a header, and not a row of the element "-".
func (g *reader) isShortRule(r cayley.Row) bool {
	if len(g.ahead) == 0 || len(r.Cells) < 3 || !strings.Contains(r.Text, "|") || strings.Trim(r.Text, "-| ") != "" {
		return false
	}
	labels := g.ahead[len(g.ahead)-1].Cells[1:]
	return found.AreDistinct(labels) && !slices.Contains(labels, "-")
}

func (g *reader) take() cayley.Row {
	r, _ := g.peek(0)
	g.ahead = g.ahead[1:]
	return r
}

// unpack splits a row of digits with nothing between them, if the next or the last is as long.
func (g *reader) unpack(width int) {
	r, _ := g.peek(0)
	next, _ := g.peek(1)
	if len(r.Cells) == 1 && found.IsInteger(r.Text) && len(r.Text) > 1 && (len(r.Text) == width || found.IsInteger(next.Text) && len(next.Text) == len(r.Text)) {
		g.ahead[0].Cells = strings.Split(r.Text[:min(len(r.Text), cayley.MaxWidth+1)], "")
		if len(r.Text) > cayley.MaxWidth {
			g.ahead[0].Wide = len(r.Text)
		}
	}
}

// maxContext bounds the rows on either side that tell a title from a row.
const maxContext = 8

// atTitle reports whether the next line is words, not a row of the table that
// has these rows so far. A row repeats the labels of its neighbours; at most
// its corner, or a slip, is new. If a row is taken for a title, its table is
// too short, and so is not misread.
func (g *reader) atTitle(above *cayley.Grid) bool {
	r, _ := g.peek(0)
	next, more := g.peek(1)
	if r.Wide > 0 {
		return false
	}
	if len(r.Cells) == 1 {
		isNumber := found.IsInteger(r.Text) || above == nil && isSageRow(r.Text)
		return !isNumber || above == nil && more && !next.Gap && len(next.Cells) > 1
	}
	if r.Labelled && cayley.IsWord(r.Cells[0]) && above == nil && more && (next.Gap || !next.Labelled && !slices.Contains(r.Cells[1:], next.Cells[0])) {
		return true // Elements: a, b
	}
	if !slices.ContainsFunc(r.Cells, cayley.IsWord) {
		return false
	}
	var neighbours []found.Row
	if above != nil {
		for i := max(above.Height()-maxContext, 0); i < above.Height(); i++ {
			neighbours = append(neighbours, above.Row(i))
		}
	}
	for i := range min(len(r.Cells), maxContext) {
		below, _ := g.peek(i + 1)
		neighbours = append(neighbours, below.Row)
	}
	known := map[string]bool{"": true}
	for _, neighbour := range neighbours {
		if extra := len(neighbour.Cells) - len(r.Cells); extra == 0 || extra == 1 {
			for _, cell := range neighbour.Cells {
				known[cell] = true
			}
		}
	}
	labels := found.IndexOf(r.Cells)
	if len(r.Cells) > maxContext && len(known) > maxContext && len(next.Cells) >= len(r.Cells) && next.Cells[0] == r.Cells[1] {
		return false // a header too long for its labels to be in sight
	}
	unknown := 0
	for label := range labels {
		if !known[label] {
			unknown++
		}
	}
	isNumbered := len(r.Cells) == 2 && found.IsInteger(r.Cells[1]) && !r.Barred // Table 1
	return len(known) == 1 || unknown > max(1, len(r.Cells)-maxContext) || unknown == 1 && isNumbered
}

// titleOf returns the text of a title, without the empty cells that a spreadsheet adds.
func titleOf(r cayley.Row) string {
	title := strings.Trim(r.Text, ",;\t ")
	if len(r.Cells) == 1 {
		title = r.Cells[0]
	}
	return strings.TrimSuffix(title, ":")
}
