package formats

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Tables in the text that a parser passes over.

var tableMarks = []struct {
	format string
	*regexp.Regexp
}{
	{"ua", regexp.MustCompile(`<basicAlgebra`)},
	{"mace4", regexp.MustCompile(`\binterpretation\s*\(\s*\d+\s*,`)},
	{"latex", regexp.MustCompile(`\\begin\s*\{` + latexTables + `\}`)},
	{"json", regexp.MustCompile(`\[\s*\[\s*(\d+\.?|["']\w+["'])([\s,]+(\d+\.?|["']\w+["']))+\s*\]\s*(,?\s*\[|,?$)|^\[[\d\s]+,[\d\s,]+\],$|["']table["']\s*:`)},
}

// markOfTable returns the format of a table that this one line shows, if any.
func markOfTable(line string) string {
	for _, mark := range tableMarks {
		if mark.MatchString(line) {
			return mark.format
		}
	}
	if isTable(line) {
		return "table"
	}
	return ""
}

// mixed is the error for a table in another format than that of its file.
func (s *source) mixed(format string) error {
	if format == s.Format || format == "json" && s.Format == "gap" {
		return fmt.Errorf("a table inside a string or other text is not read; put it on a line of its own, or pass over it with --from %s", s.Format)
	}
	return fmt.Errorf("the file mixes formats: it is read as %s, but this looks like %s; split the file, or choose with --from %[1]s or --from %[2]s", s.Format, format)
}

// passedRows are the last lines that were passed over, if they may be rows of a grid.
type passedRows struct {
	rows     []row
	digits   int    // how many lines had one digit each
	last     int    // the line that was seen last
	reported string // the format, if that line is part of a table that has its error
}

// passOver takes a line in which the parser has found nothing. If it shows a
// table, that gets an error, unless --from has said what to read.
func (s *source) passOver(line int, text string) (isTable bool) {
	if text = strings.TrimSpace(text); !s.detected || text == "" || isComment(text) {
		return false
	}
	p := &s.passed
	if line != p.last+1 {
		*p = passedRows{}
	}
	p.last = line
	format := markOfTable(text)
	if format != "" {
		p.rows = nil
	} else if p.digits++; len(text) > 1 || !isInteger(text) {
		p.digits = 0
	}
	switch {
	case format != "" || s.Format == "grid" || rule.MatchString(text):
	case p.digits >= 6: // a size, an arity and four values
		format, line = "alg", line-p.digits+1
	default:
		if !p.add(line, text) {
			p.reported = ""
		} else if p.isGrid() {
			format, line = "grid", p.rows[0].line
		}
	}
	if format != "" && (format != p.reported || format == "table") {
		p.reported = format
		s.emit(draft{line: line, err: s.mixed(format)})
	}
	return format != ""
}

var latexMarks = strings.NewReplacer("&", " ", `\\`, " ", `\hline`, " ")

// add appends a row, and reports whether it is about as wide as the one before.
func (p *passedRows) add(line int, text string) bool {
	cells := splitRow(latexMarks.Replace(text)).cells
	if len(cells) == 1 && isInteger(text) {
		cells = strings.Split(text, "")
	}
	n := len(p.rows)
	fits := n > 0 && len(cells) > 1 && (len(cells) == len(p.rows[n-1].cells) || n == 1 && len(cells) == len(p.rows[0].cells)+1 && areDistinct(p.rows[0].cells) && slices.Contains(p.rows[0].cells, cells[0]))
	if !fits {
		p.rows = nil
	} else if n > len(cells) {
		p.rows = p.rows[1:]
	}
	p.rows = append(p.rows, row{line, cells})
	return fits
}

// isGrid reports whether the last rows are numbers or letters, or a square with no more labels than rows.
func (p *passedRows) isGrid() bool {
	n := len(p.rows)
	isName := func(cell string) bool { return isWord(cell) || isSymbol(cell) }
	if two := slices.Concat(p.rows[n-2].cells, p.rows[n-1].cells); !slices.ContainsFunc(two, isName) {
		return true
	}
	width := len(p.rows[n-1].cells)
	height := max(width-1, 2)
	if n < height {
		return false
	}
	labels := indexOf(rawTable{rows: p.rows[n-height:]}.cells())
	return len(labels) >= height && len(labels) <= width && !slices.Equal(p.rows[n-2].cells, p.rows[n-1].cells) && !slices.ContainsFunc(p.rows[n-1].cells, isSymbol)
}
