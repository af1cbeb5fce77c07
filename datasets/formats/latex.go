package formats

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/algscan/algscan/datasets/formats/internal/text"
)

const latexTables = `(array|tabular[x*]?|longtable|[pbBvV]?matrix|smallmatrix)`

var (
	latexEnvironment = regexp.MustCompile(`\\(begin|end)\s*\{` + latexTables + `\}`)
	// The tables in an environment marked "% size n" are one algebra. Both
	// interpformat and writeLaTeX mark theirs so.
	latexAlgebraStart = regexp.MustCompile(`^\s*\\begin\{(table|center)\}[^%]*% size (\d+)\s*$`)
	latexAlgebraEnd   = regexp.MustCompile(`^\s*\\end\{(table|center)\}`)
	latexAlgebraName  = regexp.MustCompile(`^\s*\\textbf(\{.*\})\\par\s*$`)
	latexConstant     = regexp.MustCompile(`^(\$.*\$):\\ (\$.*\$)|^(\S+): (\d+)`)
	latexNotPrinted   = regexp.MustCompile(`^% table for arity \d+ (function|relation) (\S+) not printed`)
	latexNoWords      = regexp.MustCompile(`\\(begin|end)\{(center|table|equation|displaymath)\*?\}(\[\w*\])?|\\[a-zA-Z]+`)
	latexRowEnd       = regexp.MustCompile(`\\\\(\[[-\d. ]+[a-z]{2}\])?|\\(cr|tabularnewline)\b`)
)

// A latexReader finds the tables in a document, and passes over the rest.
type latexReader struct {
	*source
	// The environment that is open, if any, its first line and its text so far.
	environment string
	start       int
	body        strings.Builder
	// The last text outside tables, and the error if it changes the open one.
	before  string
	refusal error
	// The table that has ended, until the text after it is seen.
	ended []gridRow
	// Its superscript, which is not to be taken for one before the next table.
	power string
	// The marked algebra that is open, if its line is not 0.
	marked    draft
	constants map[int]rawTable // by their places among the operations
}

func readLaTeX(s *source) {
	r := latexReader{source: s}
	for line := range s.lines {
		r.follow(withoutLaTeXComment(line))
		if r.environment != "" || !r.readMarked(line) {
			r.readLine(withoutLaTeXComment(line))
		}
	}
	r.follow(".")
	r.cutOff()
}

// cutOff reports what is still open.
func (r *latexReader) cutOff() {
	if r.marked.line != 0 {
		r.start = r.marked.line
	} else if r.environment == "" {
		return
	}
	r.emit(draft{line: r.start, name: r.marked.name, err: errors.New(`the table is cut off: its \end is missing`)})
	r.marked, r.environment = draft{}, ""
}

func withoutLaTeXComment(line string) string {
	for i := 0; i < len(line); i++ {
		switch line[i] {
		case '\\':
			i++
		case '%':
			return line[:i]
		}
	}
	return line
}

// readMarked handles a line that belongs to a marked algebra, apart from its tables.
func (r *latexReader) readMarked(line string) bool {
	d := &r.marked
	if m := latexAlgebraStart.FindStringSubmatch(line); m != nil {
		r.cutOff()
		d.line, r.constants = r.in.Line(), map[int]rawTable{}
		d.size, d.err = parseSize(m[2])
		return true
	}
	if d.line == 0 || latexEnvironment.MatchString(line) {
		return false
	}
	if m := latexAlgebraName.FindStringSubmatch(line); m != nil {
		d.name = latexText(m[1])
	} else if m := latexNotPrinted.FindStringSubmatch(line); m != nil {
		f := operation{name: m[2], err: errorAt(r.in.Line(), "the style tex leaves out the table of %s; use another style of interpformat", m[2])}
		f.Arity = 3
		f.classify(m[1] == "function")
		d.operations = append(d.operations, f)
	} else if m := latexConstant.FindStringSubmatch(withoutLaTeXComment(line)); m != nil {
		r.constants[len(d.operations)] = rawTable{name: latexText(m[1] + m[3]), rows: []row{{r.in.Line(), []string{latexText(m[2] + m[4])}}}}
		f := operation{name: m[3]} // only interpformat's constants can be those of a goal
		f.classify(true)
		d.operations = append(d.operations, f)
	} else if latexAlgebraEnd.MatchString(line) {
		r.endMarked()
	}
	return true
}

// endMarked fills in the constants, now that the headers have named the elements.
func (r *latexReader) endMarked() {
	d := r.marked
	if d.err == nil && d.elements == nil {
		d.elements = numbers(0, d.size)
	}
	for place, t := range r.constants {
		constant := draft{size: d.size}
		if d.err == nil && constant.add(t, d.elements) == nil {
			constant.operations[0].omitted = d.operations[place].omitted
			d.operations[place] = constant.operations[0]
		}
	}
	r.marked = draft{}
	r.emit(d)
}

func (r *latexReader) readLine(line string) {
	for {
		m := latexEnvironment.FindStringSubmatchIndex(line)
		if m == nil {
			break
		}
		if line[m[2]:m[3]] == "begin" {
			r.outside(line[:m[0]])
			r.refusal, r.before = checkLaTeXPrefix(r.before), ""
			// A table around tables is only their layout, unless it has rows of its own.
			if r.environment != "" && len(r.rows()) > 1 {
				d := draft{line: r.start, err: errors.New(`the table is cut off, or has another inside it`)}
				r.offerGrid(d, r.rows(), evident, true)
			}
			r.environment, r.start = line[m[4]:m[5]], r.in.Line()
			r.body.Reset()
		} else if r.environment != "" {
			r.body.WriteString(line[:m[0]])
			r.endTable()
			r.follow(line[m[1]:])
		}
		line = line[m[1]:]
	}
	if r.outside(line); r.environment != "" {
		r.body.WriteString(line + "\n")
		if r.body.Len() > text.MaxLine {
			r.cutOff()
		}
	}
}

// outside takes text that is no part of a table, if none is open.
func (r *latexReader) outside(text string) {
	if r.environment == "" && strings.TrimSpace(text) != "" {
		_, rest, _ := strings.Cut(text, r.power)
		r.before, r.power = r.before[max(len(r.before)-80, 0):]+rest, ""
		if strings.ContainsFunc(latexNoWords.ReplaceAllString(rest, ""), unicode.IsLetter) {
			r.require(evident)
		}
		r.passOver(r.in.Line(), text)
	}
}

func (r *latexReader) endTable() {
	rows := r.rows()
	r.environment = ""
	switch {
	case len(rows) == 0:
		d := draft{line: r.start, err: errors.New("the table is empty")}
		r.offer(d.line, unlike, func() { r.emit(d) })
	case r.marked.line == 0:
		r.ended = rows
	case r.marked.err == nil:
		r.marked.err = r.marked.addHeaded(rows)
	}
}

// rows splits the text of the open environment.
func (r *latexReader) rows() []gridRow {
	whole := r.body.String()
	body, columns := cutLaTeXArguments(r.environment, whole)
	line := r.start + strings.Count(whole[:len(whole)-len(body)], "\n")
	var rows []gridRow
	for _, piece := range latexRowEnd.Split(body, -1) {
		content := latexRules.ReplaceAllString(piece, "")
		if len(rows) > 0 && content != piece && strings.TrimSpace(content) != "" {
			rows[len(rows)-1].ruled = true
		}
		if cells := latexCells(content); slices.ContainsFunc(cells, func(cell string) bool { return cell != "" }) {
			above := strings.Count(strings.TrimSuffix(content, strings.TrimLeft(content, " \t\n")), "\n")
			rows = append(rows, gridRow{row: row{line + above, cells}, barred: latexBarred.MatchString(columns)})
		}
		line += strings.Count(piece, "\n")
	}
	return rows
}

// latexBarred matches columns of which only the first is set off by a bar, as in c|ccc.
var latexBarred = regexp.MustCompile(`^\|*\s*[lcr]\s*\|+[^|]+\|*$`)

// cutLaTeXArguments removes the position, the width and the columns from the start of an environment.
func cutLaTeXArguments(environment, body string) (rest, columns string) {
	if strings.HasSuffix(environment, "matrix") {
		return body, ""
	}
	if environment == "tabularx" || environment == "tabular*" {
		_, body = cutGroup(body)
	}
	if body = strings.TrimLeft(body, " \t\n"); strings.HasPrefix(body, "[") {
		_, body, _ = strings.Cut(body, "]")
	}
	columns, rest = cutGroup(body)
	return rest, columns
}

// cutGroup splits off the group in braces that s starts with, if it does.
func cutGroup(s string) (group, rest string) {
	trimmed := strings.TrimLeft(s, " \t\n")
	for i, depth := 0, 0; i < len(trimmed) && trimmed[0] == '{'; i++ {
		switch trimmed[i] {
		case '\\':
			i++
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return trimmed[1:i], trimmed[i+1:]
			}
		}
	}
	return "", s
}
