package formats

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/datasets/formats/internal/cayley"
	"github.com/algscan/algscan/datasets/formats/internal/csv"
	"github.com/algscan/algscan/datasets/formats/internal/found"
	"github.com/algscan/algscan/datasets/formats/internal/grid"
	"github.com/algscan/algscan/datasets/formats/internal/mace4"
	"github.com/algscan/algscan/datasets/formats/internal/table"
	"github.com/algscan/algscan/datasets/formats/internal/text"
	"github.com/algscan/algscan/datasets/formats/internal/theory"
)

// detect returns the format of a file, judging by its start.
func detect(in *text.Input) (string, error) {
	// Someone who types tables is answered line by line.
	if first := strings.TrimSpace(string(in.FirstLine())); table.IsTable(first) && !found.IsComment(first) {
		return "table", nil
	}
	head := in.Head()
	switch {
	case bytes.HasPrefix(head, []byte("PK\x03\x04")):
		return "", errors.New("the format is not recognised: this is a zip archive or a workbook; unpack it, or save the sheet as CSV")
	case bytes.IndexByte(head, 0) >= 0:
		return "", errors.New("the format is not recognised: the file is not text")
	case len(head) < text.HeadSize && len(bytes.TrimSpace(head)) == 0:
		return "", errors.New("the file is empty")
	}
	switch {
	case mace4.IsXML(head):
		return mace4.Format.Name, nil
	case theory.IsOutput(head):
		return theory.Format.Name, nil
	}
	hasSage := grid.HasSageMatrix(string(head))
	var lines []string
	for line := range strings.Lines(string(head)) {
		line = strings.TrimSpace(line)
		if line == "" {
			continue
		}
		// A partition in braces may be the title of any grid.
		mayBeTitle := hasSage || strings.Contains(line, "{{") && !strings.ContainsAny(line, `["`)
		if mayBeTitle && grid.IsSageTitle(line) && !strings.Contains(line, `\`) {
			continue
		}
		// A column named table is not a title if the next line has as many columns.
		if len(lines) > 0 && csv.IsStart(lines[len(lines)-1], line) {
			return "csv", nil
		}
		// The first line that has a mark decides, so that a name further down cannot.
		if format := formatOf(line, func(f found.Format) *regexp.Regexp { return f.Mark }); format != "" {
			return format, nil
		}
		if found.IsComment(line) {
			continue
		}
		if format := formatOf(line, func(f found.Format) *regexp.Regexp { return f.Hint }); format != "" {
			return format, nil
		}
		if table.IsTable(line) {
			return "table", nil
		}
		lines = append(lines, line)
	}
	return detectPlain(lines), nil
}

var algStart = regexp.MustCompile(`^[1-9]\d* (\d|1\d)( -?\d+)*$`)

// detectPlain tells apart the formats that have no mark, by their lines that
// are not blank or comments.
func detectPlain(lines []string) string {
	if len(lines) == 0 {
		return "table"
	}
	if _, _, ok := csv.Header(lines[0]); ok && len(lines) == 1 {
		return "csv"
	}
	tables, rows := 0, 0
	for _, line := range lines {
		_, line = table.SplitName(found.WithoutComment(line))
		switch {
		case table.LooksLikeTable(line) || isRowOfIdentities(line):
			tables++
		case len(grid.SplitRow(line).Cells) > 1:
			rows++
		}
	}
	start := lines[:min(len(lines), 3)]
	switch {
	case len(start) == 3 && !strings.ContainsAny(strings.Join(start, ""), " \t") && algStart.MatchString(strings.Join(start, " ")):
		return "alg"
	case isColumn(lines) || isPackedSquare(lines) || isPackedSquare(lines[1:]):
		return "grid"
	case tables > rows || tables == rows && tables > 0 && !strings.Contains(lines[0], ";") || rows == 0 && found.IsInteger(lines[0]):
		return "table"
	}
	return "grid"
}

// isColumn reports whether the lines are one number each, and not all tables.
func isColumn(lines []string) bool {
	isNoTable := func(line string) bool { _, err := algebra.Parse(line); return err != nil }
	return len(lines) > 1 && !slices.ContainsFunc(lines, func(line string) bool { return !found.IsInteger(line) }) && slices.ContainsFunc(lines, isNoTable)
}

// isRowOfIdentities reports whether the line is an idempotent algebra whose
// tables have one row each, such as "0;0" or "012", and not a row of a grid.
func isRowOfIdentities(line string) bool {
	a, err := algebra.Parse(line)
	return err == nil && a.String() == line && a.CheckIdempotent(algebra.Names{}) == nil
}

// isPackedSquare reports whether the lines start with the n rows of an
// idempotent table that has nothing between its cells, or only commas.
func isPackedSquare(lines []string) bool {
	if len(lines) < 2 {
		return false
	}
	a, err := algebra.Parse(lines[0])
	if err != nil || a.Size < 2 || a.Size > len(lines) {
		return false
	}
	rows := lines[:a.Size]
	if !strings.Contains(rows[0], ",") && !slices.ContainsFunc(rows, func(r string) bool { return !isRowOfIdentities(r) }) {
		return false
	}
	a, err = algebra.Parse(strings.Join(rows, "/"))
	return err == nil && a.CheckIdempotent(algebra.Names{}) == nil
}

// formatOf returns the first format whose pattern of one kind matches the line, if any does.
func formatOf(line string, kind func(found.Format) *regexp.Regexp) string {
	for _, f := range all {
		if pattern := kind(f); pattern != nil && pattern.MatchString(line) {
			return f.Name
		}
	}
	return ""
}

// markOfTable returns the format of a table that this one line shows, if any.
func markOfTable(line string) string {
	format := formatOf(line, func(f found.Format) *regexp.Regexp { return f.Within })
	if format == "" && table.IsTable(line) {
		return "table"
	}
	return format
}

// mixed is the error for a table in another format than that of its file.
func (s *reading) mixed(format string) error {
	own := s.Mention("Format", s.Format)
	if format == s.Format || format == "json" && s.Format == "gap" {
		return fmt.Errorf("a table inside a string or other text is not read; put it on a line of its own, or pass over it with %s", own)
	}
	return fmt.Errorf("the file mixes formats: it is read as %s, but this looks like %s; split the file, or choose with %s or %s",
		s.Format, format, own, s.Mention("Format", format))
}

func (s *reading) CheckFormat(line string) error {
	format := markOfTable(line)
	if cells := grid.SplitRow(line).Cells; len(cells) > 1 && !strings.Contains(line, "/") && !slices.ContainsFunc(cells, cayley.IsWord) {
		format = "grid"
	}
	if format == "" || format == s.Format || !s.detected {
		return nil
	}
	return s.mixed(format)
}

// passedRows are the last lines that were passed over, if they may be rows of a grid.
type passedRows struct {
	rows     []found.Row
	digits   int    // how many lines had one digit each
	last     int    // the line that was seen last
	reported string // the format, if that line is part of a table that has its error
}

// maxPassed bounds what is looked at of a line that is passed over.
const maxPassed = text.HeadSize

// PassOver reports nothing if the format was given.
func (s *reading) PassOver(line int, text string) bool {
	text = strings.TrimSpace(text[:min(len(text), maxPassed)])
	if !s.detected || text == "" || found.IsComment(text) {
		return false
	}
	p := &s.passed
	if line != p.last+1 {
		*p = passedRows{}
	}
	p.last = line
	format := markOfTable(text)
	switch {
	case format != "":
		p.rows = nil
	case len(text) == 1 && found.IsInteger(text):
		p.digits++
	default:
		p.digits = 0
	}
	switch {
	case format != "" || s.Format == "grid" || grid.IsRule(text):
	case p.digits >= 6: // a size, an arity and four values
		format, line = "alg", line-p.digits+1
	default:
		if !p.add(line, text) {
			p.reported = ""
		} else if p.isGrid() {
			format, line = "grid", p.rows[0].Line
		}
	}
	if format != "" && (format != p.reported || format == "table") {
		p.reported = format
		s.Emit(found.Algebra{Line: line, Err: s.mixed(format)})
	}
	return format != ""
}

var latexMarks = strings.NewReplacer("&", " ", `\\`, " ", `\hline`, " ")

// add appends a row, and reports whether it is about as wide as the one before.
func (p *passedRows) add(line int, text string) bool {
	cells := grid.SplitRow(latexMarks.Replace(text)).Cells
	if len(cells) == 1 && found.IsInteger(text) && len(text) <= cayley.MaxWidth {
		cells = strings.Split(text, "")
	}
	n := len(p.rows)
	fits := n > 0 && len(cells) > 1 && (len(cells) == len(p.rows[n-1].Cells) || n == 1 && len(cells) == len(p.rows[0].Cells)+1 && found.AreDistinct(p.rows[0].Cells) && slices.Contains(p.rows[0].Cells, cells[0]))
	if !fits {
		p.rows = nil
	} else if n > len(cells) {
		p.rows = p.rows[1:]
	}
	p.rows = append(p.rows, found.Row{Line: line, Cells: cells})
	return fits
}

// isGrid reports whether the last rows are numbers or letters, or a square with no more labels than rows.
func (p *passedRows) isGrid() bool {
	n := len(p.rows)
	isName := func(cell string) bool { return cayley.IsWord(cell) || cayley.IsSymbol(cell) }
	if two := slices.Concat(p.rows[n-2].Cells, p.rows[n-1].Cells); !slices.ContainsFunc(two, isName) {
		return true
	}
	width := len(p.rows[n-1].Cells)
	height := max(width-1, 2)
	if n < height {
		return false
	}
	labels := map[string]int{}
	for _, r := range p.rows[n-height:] {
		maps.Copy(labels, found.IndexOf(r.Cells))
	}
	return len(labels) >= height && len(labels) <= width && !slices.Equal(p.rows[n-2].Cells, p.rows[n-1].Cells) && !slices.ContainsFunc(p.rows[n-1].Cells, cayley.IsSymbol)
}
