package formats

import (
	"bytes"
	"errors"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/datasets/formats/internal/text"
)

var parsers = map[string]func(*source){
	"ua":           readUA,
	"alg":          readAlg,
	"mace4":        readMace4,
	"gap":          readLists,
	"json":         readLists,
	"latex":        readLaTeX,
	"csv":          readCSV,
	"table":        readTables,
	"grid":         readGrids,
	"grid-headers": readGrids,
	"grid-bare":    readGrids,
}

// InputFormats returns the values that Options.Format can have.
func InputFormats() []string { return slices.Sorted(maps.Keys(parsers)) }

var errUnrecognised = errors.New("the format is not recognised: there is no table in it; --from names a format")

// marks tell a format from one line. The first line that has one decides, so
// that a name further down cannot.
var marks = []struct {
	format string
	*regexp.Regexp
}{
	{"ua", regexp.MustCompile(`^<(\?xml|!--|algebra|basicAlgebra)`)},
	{"mace4", regexp.MustCompile(`^(=+ (Mace4|MODEL) =|interpretation\s*\(|% Interpretation of size)`)},
	{"", regexp.MustCompile(`^[#%]`)},
	{"json", regexp.MustCompile(`^(\[\s*[\[{]|\{\s*["']|[\[{]$|\[\s*(\d+\s*,[\d\s,]*)?\][,;]?$)`)},
	{"latex", regexp.MustCompile(`^[^"]*\\(begin\s*\{|documentclass)`)},
	{"gap", regexp.MustCompile(`:=\s*(\[|\w+\s*\(|$)|\brec\s*\(`)},
	{"json", regexp.MustCompile(`\[\s*\[|[=(]\s*[\[{]$|=\s*\{\s*["']|[\[(]\s*\(\s*\d+\s*,.*\),`)},
}

// detect returns the format of a file, judging by its start.
func detect(in *text.Input) (string, error) {
	// Someone who types tables is answered line by line.
	if first := strings.TrimSpace(string(in.FirstLine())); isTable(first) && !isComment(first) {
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
	var lines []string
	for line := range strings.Lines(string(head)) {
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		// A column named table is not a title if the next line has as many columns.
		if len(lines) > 0 && isCSVStart(lines[len(lines)-1], line) {
			return "csv", nil
		}
		for _, mark := range marks {
			if mark.MatchString(line) {
				if mark.format != "" {
					return mark.format, nil
				}
				break
			}
		}
		if isComment(line) {
			continue
		}
		if isTable(line) {
			return "table", nil
		}
		lines = append(lines, line)
	}
	return detectPlain(lines), nil
}

// isComment reports whether a line is a comment, or the fence of a block of code in Markdown.
func isComment(line string) bool {
	return strings.HasPrefix(line, "#") || strings.HasPrefix(line, "%") || strings.HasPrefix(line, "```")
}

// isTable reports whether the line is a table of several rows in algscan's syntax.
func isTable(line string) bool {
	line = withoutComment(line)
	if !strings.Contains(line, "/") {
		return false
	}
	_, table := cutName(line)
	a, err := algebra.Parse(table)
	// A title may end in a fraction or a date.
	return err == nil && (table == line || a.CheckIdempotent(algebra.Names{}) == nil)
}

var (
	tableLike = regexp.MustCompile(`^\w[\w,;]*( ?/ ?[\w,;?-]*)+$`)
	algStart  = regexp.MustCompile(`^[1-9]\d* (\d|1\d)( -?\d+)*$`)
)

// detectPlain tells apart the formats that have no mark, by their lines that
// are not blank or comments.
func detectPlain(lines []string) string {
	if len(lines) == 0 {
		return "table"
	}
	if _, _, ok := csvHeader(lines[0]); ok && len(lines) == 1 {
		return "csv"
	}
	tables, rows := 0, 0
	for _, line := range lines {
		_, line = cutName(withoutComment(line))
		switch {
		case tableLike.MatchString(line) || isRowOfIdentities(line):
			tables++
		case len(splitRow(line).cells) > 1:
			rows++
		}
	}
	start := lines[:min(len(lines), 3)]
	switch {
	case len(start) == 3 && !strings.ContainsAny(strings.Join(start, ""), " \t") && algStart.MatchString(strings.Join(start, " ")):
		return "alg"
	case isColumn(lines) || isPackedSquare(lines) || isPackedSquare(lines[1:]):
		return "grid"
	case tables > rows || tables == rows && tables > 0 && !strings.Contains(lines[0], ";") || rows == 0 && isInteger(lines[0]):
		return "table"
	}
	return "grid"
}

// isColumn reports whether the lines are one number each, and not all tables.
func isColumn(lines []string) bool {
	isNoTable := func(line string) bool { _, err := algebra.Parse(line); return err != nil }
	return len(lines) > 1 && !slices.ContainsFunc(lines, func(line string) bool { return !isInteger(line) }) && slices.ContainsFunc(lines, isNoTable)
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
