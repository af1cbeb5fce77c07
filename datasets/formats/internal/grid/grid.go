// Package grid reads Cayley tables in plain text, CSV or Markdown.
package grid

import (
	"encoding/csv"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/datasets/formats/internal/cayley"
	"github.com/algscan/algscan/datasets/formats/internal/found"
	"github.com/algscan/algscan/datasets/formats/internal/latex"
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
		if g.atTitle(nil) {
			if r := g.take(); !found.IsInteger(r.Text) && !s.PassOver(r.Line, r.Text) {
				s.Require(found.Closed)
				if title.Line != 0 || isSentence(r.Text) {
					s.Require(found.Evident)
				}
				title = r
			}
			continue
		}
		rows := g.table()
		// A first row with a slip in it looks like a title, but is as wide as a table that lacks a row.
		numbered := rows[0].Labelled || cayley.AreRowNumbers(cayley.Column(rows, 0, 0)) && !slices.ContainsFunc(title.Cells, found.IsInteger)
		if width := len(rows[0].Cells); len(title.Cells) == width && len(rows) == width-1 && width > 2 && !rows[0].Gap && !numbered {
			rows = slices.Insert(rows, 0, title)
			title = cayley.Row{}
		}
		most := found.Evident
		if len(rows) > 1 && len(title.Cells) == 2 && len(rows[0].Cells) == 2 && !rows[0].Gap && namesColumns.MatchString(title.Text) {
			most = found.Shaped
			s.Require(found.Evident)
		}
		g.OfferRows(found.Algebra{Name: titleOf(title)}, rows, most)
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
func (g *reader) table() []cayley.Row {
	rows := []cayley.Row{g.take()}
	for {
		next, ok := g.peek(0)
		if !ok {
			return rows
		}
		g.unpack(len(rows[0].Cells))
		missing := g.height(rows, next) - len(rows)
		restarts := missing <= 0 && (slices.Equal(next.Cells, rows[0].Cells) && hasCorner(rows) || len(rows) >= algebra.MaxCells/len(next.Cells))
		continues := missing > 0 && !next.Gap && len(rows) > 1 && len(next.Cells) == len(rows[1].Cells)
		if restarts || next.Gap && !g.fits(missing) || !continues && g.atTitle(rows) {
			return rows
		}
		rows = append(rows, g.take())
	}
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

// fits reports whether the rows up to the next blank line or title are at most so many.
func (g *reader) fits(missing int) bool {
	first, _ := g.peek(0)
	for i := 1; i <= missing; i++ {
		if r, ok := g.peek(i); !ok || r.Gap || len(r.Cells) != len(first.Cells) {
			return true
		}
	}
	return false
}

var (
	rule     = regexp.MustCompile(`^[-=_+|:\s\x{2500}-\x{257f}]*([-=_]{2}|-[+|:]|:-|[─━═])[-=_+|:\s\x{2500}-\x{257f}]*$|^(\\hline|sep=.)$`)
	sageRow  = regexp.MustCompile(`^\[[\d ]+\]$`)
	rowLabel = regexp.MustCompile(`^(?:\[(\d+),\]|([^\s:|,;"]+) ?:[,;]?)\s*([^|]+)$`)
	rColumns = regexp.MustCompile(`^(\[,\d+\]\s*)+$`)
	bars     = strings.NewReplacer("||", "|", "│", "|", "║", "|", "┃", "|")
)

// SplitRow splits a line at the strongest separator that it has. Empty cells at
// the end are dropped.
func SplitRow(line string) cayley.Row {
	r := cayley.Row{Text: strings.TrimSpace(line)}
	line = bars.Replace(line)
	if sageRow.MatchString(r.Text) {
		line = strings.Trim(r.Text, "[]")
	}
	inner := strings.TrimSuffix(strings.TrimSpace(line), "|")
	if inner != strings.TrimSpace(line) {
		inner = strings.TrimPrefix(inner, "|")
	}
	switch label, rest, _ := strings.Cut(inner, "|"); {
	case strings.Contains(rest, "|"):
		r.Cells = SplitQuoted(inner, '|')
	case strings.Contains(inner, "|"):
		r.Cells = append([]string{strings.TrimSpace(label)}, splitCells(strings.TrimSpace(rest))...)
		r.Barred = true
	case strings.Count(line, "&") > 1 || strings.Contains(line, "&") && strings.Contains(line, `\\`):
		r.Cells = latex.Cells(strings.Replace(line, `\\`, "", 1))
	default:
		r.Cells = splitCells(strings.Trim(line, "| "))
		if m := rowLabel.FindStringSubmatch(r.Text); m != nil {
			if cells := splitCells(m[3]); len(cells) > 1 && cells[0] != "" || m[1] != "" {
				r.Cells = append([]string{m[1] + m[2]}, cells...)
				r.Labelled = true
			}
		}
	}
	for i, cell := range r.Cells {
		r.Cells[i] = found.PlainNumber(withoutMarkup(cell))
	}
	for len(r.Cells) > 0 && r.Cells[len(r.Cells)-1] == "" {
		r.Cells = r.Cells[:len(r.Cells)-1]
	}
	return r
}

func splitCells(line string) []string {
	for _, separator := range "\t;," {
		if !separates(line, separator) {
			continue
		}
		cells := SplitQuoted(line, separator)
		// Tabs that only indent or align, and a mark that only ends the row, separate nothing.
		filled := slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == "" })
		if len(filled) == 1 && !strings.Contains(line, `"`) {
			return splitCells(filled[0])
		}
		return cells
	}
	if strings.Contains(line, `"`) {
		return SplitQuoted(strings.Join(strings.Fields(line), " "), ' ')
	}
	return strings.Fields(line)
}

// separates reports whether the separator occurs outside quotes and brackets, as in a label (0,1).
func separates(line string, separator rune) bool {
	depth, inQuotes := 0, false
	for _, r := range line {
		switch {
		case r == '"':
			inQuotes = !inQuotes
		case inQuotes:
		case r == separator && depth <= 0:
			return true
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth--
		}
	}
	return false
}

// NewCSVReader reads CSV whose rows may differ in length.
func NewCSVReader(r io.Reader, separator rune) *csv.Reader {
	reader := csv.NewReader(r)
	reader.Comma, reader.FieldsPerRecord = separator, -1
	return reader
}

// SplitQuoted splits one line of CSV, and trims its cells.
func SplitQuoted(line string, separator rune) []string {
	cells := strings.Split(line, string(separator))
	if strings.Contains(line, `"`) {
		reader := NewCSVReader(strings.NewReader(strings.TrimRight(line, " ")), separator)
		reader.TrimLeadingSpace = separator != '\t'
		if record, err := reader.Read(); err == nil {
			cells = record
		}
	}
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	return cells
}

// withoutMarkup removes Markdown's bold, code and mathematics from around a cell.
func withoutMarkup(cell string) string {
	for _, mark := range []string{"**", "`", "$"} {
		if len(cell) > 2*len(mark) && strings.HasPrefix(cell, mark) && strings.HasSuffix(cell, mark) {
			cell = cell[len(mark) : len(cell)-len(mark)]
		}
	}
	if cell == `\*` {
		return "*"
	}
	return cell
}

// reader reads the lines that are not blank, rules or comments, and can look ahead.
type reader struct {
	cayley.Reader
	ahead []cayley.Row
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
		case rule.MatchString(r.Text) || !gap && g.isShortRule(r):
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
		g.ahead[0].Cells = strings.Split(r.Text, "")
	}
}

// maxContext bounds the rows on either side that tell a title from a row.
const maxContext = 8

// atTitle reports whether the next line is words, not a row of the table that
// has these rows so far. A row repeats the labels of its neighbours; at most
// its corner, or a slip, is new. If a row is taken for a title, its table is
// too short, and so is not misread.
func (g *reader) atTitle(above []cayley.Row) bool {
	r, _ := g.peek(0)
	next, more := g.peek(1)
	if len(r.Cells) == 1 {
		return !found.IsInteger(r.Text) || len(above) == 0 && more && !next.Gap && len(next.Cells) > 1
	}
	if r.Labelled && cayley.IsWord(r.Cells[0]) && len(above) == 0 && more && (next.Gap || !next.Labelled && !slices.Contains(r.Cells[1:], next.Cells[0])) {
		return true // Elements: a, b
	}
	if !slices.ContainsFunc(r.Cells, cayley.IsWord) {
		return false
	}
	neighbours := slices.Clone(above[max(len(above)-maxContext, 0):])
	for i := range min(len(r.Cells), maxContext) {
		below, _ := g.peek(i + 1)
		neighbours = append(neighbours, below)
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

// IsRule reports whether a line is only a rule, such as --+---.
func IsRule(line string) bool { return rule.MatchString(line) }
