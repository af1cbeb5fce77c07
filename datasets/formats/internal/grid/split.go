package grid

import (
	"encoding/csv"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/algscan/algscan/datasets/formats/internal/cayley"
	"github.com/algscan/algscan/datasets/formats/internal/found"
	"github.com/algscan/algscan/datasets/formats/internal/latex"
)

var (
	rule     = regexp.MustCompile(`^[-=_+|:\s\x{2500}-\x{257f}]*([-=_]{2}|-[+|:]|:-|[─━═])[-=_+|:\s\x{2500}-\x{257f}]*$|^(\\hline|sep=.)$`)
	rowLabel = regexp.MustCompile(`^(?:\[(\d+),\]|([^\s:|,;"]+) ?:[,;]?)\s*([^|]+)$`)
	rColumns = regexp.MustCompile(`^(\[,\d+\]\s*)+$`)
	bars     = strings.NewReplacer("||", "|", "│", "|", "║", "|", "┃", "|")
)

// SplitRow splits a line at the strongest separator that it has. Empty cells at
// the end are dropped.
func SplitRow(line string) cayley.Row {
	r := cayley.Row{Text: strings.TrimSpace(line)}
	fields, numeric := countFields(line)
	switch {
	case numeric && fields > cayley.MaxWidth || fields > maxFields || len(line) > maxRowBytes:
		return cayley.WideRow(max(fields, cayley.MaxWidth+1))
	case numeric && strings.Trim(line, "0123456789 ") == "":
		r.Cells = strings.Fields(line)
		return r
	}
	line = bars.Replace(line)
	if isSageRow(r.Text) {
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
		if m := matchRowLabel(r.Text); m != nil {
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

func matchRowLabel(line string) []string {
	if !strings.ContainsAny(line, ":[") {
		return nil
	}
	return rowLabel.FindStringSubmatch(line)
}

// A line is not split if it has more words than this, which allows for labels of several words, or more bytes.
const (
	maxFields   = 1 << 13
	maxRowBytes = 1 << 18
)

// The kinds of byte in a row.
const (
	inWord = iota
	inNumber
	between
)

var kindOfByte = func() (kinds [256]byte) {
	for _, c := range "0123456789.eE+-" {
		kinds[c] = inNumber
	}
	for _, c := range " \t,;|&[]\"" {
		kinds[c] = between
	}
	return kinds
}()

// countFields counts the words of a line, and reports whether all are numbers.
func countFields(line string) (fields int, numeric bool) {
	numeric = true
	last := byte(between)
	for i := range len(line) {
		kind := kindOfByte[line[i]]
		if last == between && kind != between {
			fields++
		}
		numeric = numeric && kind != inWord
		last = kind
	}
	return fields, numeric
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

// IsRule reports whether a line is only a rule, such as --+---.
func IsRule(line string) bool {
	return !strings.ContainsAny(line, "0123456789") && rule.MatchString(line)
}
