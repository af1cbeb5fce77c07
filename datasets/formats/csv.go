package formats

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/algscan/algscan/algebra"
)

const csvColumns = "name,size,signature,table,operations,elements\n"

// readCSV reads one algebra a row from the column named table. A file with no
// such column is a grid.
func readCSV(s *source) {
	if !slices.ContainsFunc(strings.Split(string(s.in.Head()), "\n"), func(line string) bool { _, _, ok := csvHeader(line); return ok }) {
		readGrids(s)
		return
	}
	for line := range s.lines {
		if columns, separator, ok := csvHeader(line); ok {
			readCSVRows(s, columns, separator)
			return
		}
		s.passOver(s.in.Line(), line)
	}
}

func readCSVRows(s *source, columns []string, separator rune) {
	above := s.in.Line()
	records := newCSVReader(s.in, separator)
	for !s.done {
		record, err := records.Read()
		if bad, ok := errors.AsType[*csv.ParseError](err); ok {
			s.emit(draft{line: above + bad.StartLine, err: errorAt(0, "bad quotes, which spoil the rows up to line %d: %w", above+bad.Line, bad.Err)})
			continue
		}
		if err != nil {
			return
		}
		field := func(name string) string {
			if i := slices.Index(columns, name); i >= 0 && i < len(record) {
				return record[i]
			}
			return ""
		}
		if strings.TrimSpace(strings.Join(record, "")) == "" || strings.EqualFold(field("table"), "table") ||
			len(record) == 1 && isComment(record[0]) {
			continue
		}
		line, _ := records.FieldPos(0)
		d := draft{line: above + line, name: unguard(field("name")), elements: nameList(field("elements"))}
		// A table with a bare separator in it would lose operations without a trace.
		if len(record) < len(columns) || strings.Join(record[len(columns):], "") != "" {
			d.err = errorAt(0, "the row has %s, but the header has %d", counted(len(record), "field"), len(columns))
		} else {
			d.err = d.parse(unguard(strings.TrimSpace(field("table"))), field("signature"), nameList(field("operations")))
			for i, name := range columns {
				if i != slices.Index(columns, "table") && name != "name" && !isResult(name) && isTable(record[i]) {
					d.notes = append(d.notes, fmt.Sprintf("the column %.40q is left out; for several operations, join their tables with ; in the column table", name))
				}
			}
		}
		s.emit(d)
	}
}

// csvHeader returns the columns of a line, in lower case, if one of them is table.
func csvHeader(line string) (columns []string, separator rune, ok bool) {
	if line = strings.ToLower(line); !strings.Contains(line, "table") || isComment(line) {
		return nil, 0, false
	}
	for _, separator := range ",\t;|" {
		if columns := splitQuoted(line, separator); slices.Contains(columns, "table") {
			return columns, separator, true
		}
	}
	return nil, 0, false
}

// isNoColumnName matches what a sentence or a line of code has between its commas.
var isNoColumnName = regexp.MustCompile(`[=:]|^[^(]*\)|\([^)]*$|(\S+ ){4}`)

// isCSVStart reports whether the lines are a header with a column named table,
// and a row that is not that of a grid with the title "Table".
func isCSVStart(header, next string) bool {
	columns, separator, ok := csvHeader(header)
	if !ok {
		return false
	}
	named := slices.DeleteFunc(columns, func(column string) bool { return column == "" })
	return len(named) > 1 && !slices.ContainsFunc(named, isNoColumnName.MatchString) || slices.ContainsFunc(splitQuoted(next, separator), tableLike.MatchString)
}

// nameList reads a JSON list of names; anything else is some other tool's column.
func nameList(field string) []string {
	var names []string
	if field == "" || json.Unmarshal([]byte(field), &names) != nil {
		return nil
	}
	return names
}

// A spreadsheet runs a cell that starts like a formula; an apostrophe keeps it text.
const formulaStarts = "=+-@\t\r'"

func guard(cell string) string {
	if strings.IndexAny(strings.TrimLeft(cell, " \n"), formulaStarts) == 0 {
		return "'" + cell
	}
	return cell
}

func unguard(cell string) string {
	if rest, ok := strings.CutPrefix(cell, "'"); ok && (guard(rest) == cell || tableLike.MatchString(rest)) {
		return rest
	}
	return cell
}

func writeCSV(out *bytes.Buffer, a *algebra.Algebra, names algebra.Names) error {
	if err := checkTableSyntax(a); err != nil {
		return err
	}
	list := func(names []string) string {
		if names == nil {
			return ""
		}
		return jsonText(names)
	}
	return csv.NewWriter(out).WriteAll([][]string{{
		guard(names.Algebra), strconv.Itoa(a.Size), a.Signature().String(), a.String(), list(names.Operations), list(names.Elements),
	}})
}
