package formats

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/algscan/algscan/algebra"
)

// readGrids reads Cayley tables in plain text, CSV or Markdown. Each is an
// algebra, named by the title above it.
func readGrids(s *source) {
	g := gridRows{source: s}
	var title gridRow
	for _, ok := g.peek(0); ok && !s.done; _, ok = g.peek(0) {
		if g.unpack(0); g.atTitle(nil) {
			if r := g.take(); !isInteger(r.text) && !s.passOver(r.line, r.text) {
				s.require(closed)
				if title.line != 0 || isSentence(r.text) {
					s.require(evident)
				}
				title = r
			}
			continue
		}
		rows := g.table()
		// A first row with a slip in it looks like a title, but is as wide as a table that lacks a row.
		numbered := rows[0].labelled || areRowNumbers(column(rows, 0, 0)) && !slices.ContainsFunc(title.cells, isInteger)
		if width := len(rows[0].cells); len(title.cells) == width && len(rows) == width-1 && width > 2 && !rows[0].gap && !numbered {
			rows, title = slices.Insert(rows, 0, title), gridRow{}
		}
		most := evident
		if len(title.cells) == 2 && len(rows[0].cells) == 2 && !rows[0].gap && namesColumns.MatchString(title.text) {
			most = shaped
			s.require(evident)
		}
		s.offerGrid(draft{name: title.title()}, rows, most, false)
		title = gridRow{}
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
func (g *gridRows) table() []gridRow {
	rows := []gridRow{g.take()}
	for {
		next, ok := g.peek(0)
		if !ok {
			return rows
		}
		g.unpack(len(rows[0].cells))
		missing := g.height(rows, next) - len(rows)
		restarts := missing <= 0 && (slices.Equal(next.cells, rows[0].cells) && hasCorner(rows) || len(rows) >= algebra.MaxCells/len(next.cells))
		continues := missing > 0 && !next.gap && len(rows) > 1 && len(next.cells) == len(rows[1].cells)
		if restarts || next.gap && !g.fits(missing) || !continues && g.atTitle(rows) {
			return rows
		}
		rows = append(rows, g.take())
	}
}

// hasCorner reports whether the first row shows by itself that it is a header.
func hasCorner(rows []gridRow) bool {
	return len(rows) > 1 && (len(rows[0].cells) < len(rows[1].cells) || isSymbol(rows[0].cells[0]))
}

// height returns how many rows the table that starts with these should have.
func (g *gridRows) height(rows []gridRow, next gridRow) int {
	if len(rows) > 1 {
		next = rows[1]
	}
	width := max(len(rows[0].cells), min(len(next.cells), len(rows[0].cells)+1))
	if g.Arity == 0 || isSymbol(rows[0].cells[0]) {
		return width - leadingBlanks(append(rows[:1:1], next))
	}
	height, _ := cellCount(width, g.Arity-1)
	return height
}

// fits reports whether the rows up to the next blank line or title are at most so many.
func (g *gridRows) fits(missing int) bool {
	first, _ := g.peek(0)
	for i := 1; i <= missing; i++ {
		if r, ok := g.peek(i); !ok || r.gap || len(r.cells) != len(first.cells) {
			return true
		}
	}
	return false
}

// leadingBlanks counts the columns on the left that are empty in every row.
func leadingBlanks(rows []gridRow) int {
	blanks := len(rows[0].cells)
	for _, r := range rows {
		blanks = min(blanks, max(slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" }), 0))
	}
	return blanks
}

// A headedTable is remembered because the next may be meant as a second operation of its algebra.
type headedTable struct {
	line     int
	symbol   string
	elements []string
}

// offerGrid offers the algebra in the rows of a grid, or each of a stack of them, with at most this likeness.
// In a formula, only headers or a square of numbers make a table.
func (s *source) offerGrid(d draft, rows []gridRow, most likeness, inFormula bool) {
	blanks := leadingBlanks(rows)
	for i := range rows {
		rows[i].cells = rows[i].cells[blanks:]
	}
	d.line = rows[0].line
	written, notes, refusal := slices.Clone(rows), len(d.notes), d.err
	rows, headed, err := d.withHeaders(rows, s.Format)
	var like likeness
	switch {
	case err != nil:
		like = max(headedLikeness(written), bareLikeness(plainRows(written), 2))
	case headed:
		like = headedLikeness(rows)
	default:
		like = stackLikeness(plainRows(rows), cmp.Or(s.Arity, 2))
	}
	// A header that nothing sets off, and that has no partner, may be a row like any other.
	guessed := len(d.notes) > notes && !written[0].ruled
	switch {
	case len(written) == 1 && len(written[0].cells) == 1:
		like = unlike
	case !inFormula && guessed && min(len(written), len(written[0].cells)) < 3:
		like = min(like, closed)
	case !inFormula:
	case guessed, headed && like < evident:
		like = unlike
	case !headed && err == nil && (!isInteger(rows[0].cells[0]) || s.Arity == 0 && len(rows) > len(rows[0].cells)+1):
		like = unlike
	}
	d.err = cmp.Or(refusal, err)
	s.offer(d.line, min(like, most), func() {
		switch {
		case d.err != nil:
			s.emit(d)
		case headed:
			s.emitHeaded(d, rows)
		default:
			s.emitBare(d, rows)
		}
	})
}

func plainRows(rows []gridRow) []row {
	plain := make([]row, len(rows))
	for i, r := range rows {
		plain[i] = r.row
	}
	return plain
}

func (s *source) emitHeaded(d draft, rows []gridRow) {
	if err := d.addHeaded(rows); err != nil {
		d.err = fmt.Errorf("%w (line %d is read as a header)", err, d.line)
		s.emit(d)
		return
	}
	if last := s.lastHeaded; slices.Equal(last.elements, d.elements) && last.symbol != d.operations[0].name {
		d.notes = append(d.notes, fmt.Sprintf("this table and that on line %d are read as two algebras; to join them, write them as one table, with ; between the operations", last.line))
	}
	s.lastHeaded = headedTable{d.line, d.operations[0].name, slices.Clone(d.elements)}
	s.emit(d)
}

// splitStack splits rows into the tables that stand one under another. If most of
// these would be no tables, as in a vector or in columns of data, it leaves them whole.
func splitStack(rows []row, arity int) [][]row {
	size := len(rows[0].cells)
	height, err := cellCount(size, arity-1)
	if err != nil || len(rows) == height || len(rows)%height != 0 {
		return [][]row{rows}
	}
	parts, tables := slices.Collect(slices.Chunk(rows, height)), 0
	for _, part := range parts {
		if bareLikeness(part, arity) >= closed {
			tables++
		}
	}
	if 2*tables > len(parts) || 2*tables == len(parts) && size > 2 {
		return parts
	}
	return [][]row{rows}
}

// stackLikeness judges rows that may be several tables. Two columns of zeros and ones are often a list of pairs.
func stackLikeness(rows []row, arity int) likeness {
	parts := splitStack(rows, arity)
	if len(parts) == 1 {
		return bareLikeness(rows, arity)
	}
	if len(rows[0].cells) > 2 && slices.ContainsFunc(parts, func(part []row) bool { return bareLikeness(part, arity) == evident }) {
		return evident
	}
	return closed
}

// emitBare emits rows without headers: one table, or several with no line between them.
func (s *source) emitBare(d draft, rows []gridRow) {
	d.size = len(rows[0].cells)
	arity := cmp.Or(s.Arity, 2)
	_, err := cellCount(d.size, arity)
	if d.err = cmp.Or(err, checkWidths(rows, d.size)); d.err != nil {
		s.emit(d)
		return
	}
	var stack []rawTable
	for _, part := range splitStack(plainRows(rows), arity) {
		stack = append(stack, rawTable{arity: arity, line: part[0].line, rows: part})
	}
	if s.Arity == 0 && len(stack) == d.size {
		whole, single, err := settleStack(stack)
		if d.err = err; single || err != nil {
			stack, d.notes = []rawTable{whole}, append(d.notes, stackNote(whole.arity))
		}
	}
	for _, t := range stack {
		each := d
		if each.line = t.line; d.err == nil {
			each.err = each.addUnlabelled(0, t)
		}
		s.emit(each)
	}
}

func checkWidths(rows []gridRow, width int) error {
	for _, r := range rows {
		if len(r.cells) != width {
			return errorAt(r.line, "ragged table: this row is too %s; it has %s, and the first has %d",
				shortOrLong(len(r.cells), width), counted(len(r.cells), "cell"), width)
		}
	}
	return nil
}
