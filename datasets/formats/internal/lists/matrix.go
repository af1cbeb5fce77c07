package lists

import (
	"regexp"

	"github.com/algscan/algscan/datasets/formats/internal/found"
)

// MATLAB, Octave, Julia and PARI write a matrix in one pair of brackets, and end a row with a semicolon or with the line.

const (
	matrixRow     = `\d[\d.]*(([ \t,]|\.\.\.\s)+[\d.]+)*[ \t]*`
	matrixComment = `([%#].*)?`
	matrixOpening = `^(\s|\.\.\.|[%#].*)*`
)

var (
	rowAndSemicolon = regexp.MustCompile(matrixOpening + `(` + matrixRow + `,?;|\[\s*` + matrixRow + `\]\s*;[ \t]*\[)`)
	rowAndLineEnd   = regexp.MustCompile(matrixOpening + matrixRow + matrixComment + `\n\s*\d`)
)

// atMatrix reports whether the current bracket opens such a matrix. With an arity, lines may be those of a flat list.
func (r *reader) atMatrix() bool {
	p := &r.parser
	if p.kind != '[' || p.sawGAP {
		return false
	}
	ahead := p.in.Ahead(1 << 11)
	return rowAndSemicolon.Match(ahead) || r.Arity == 0 && rowAndLineEnd.Match(ahead)
}

// matrix reads such a matrix as a list of rows. Brackets around a row, or a part of one, change nothing.
func (p *valueParser) matrix() (*value, error) {
	p.percentComments = true
	defer func() { p.percentComments = false }()
	v := &value{kind: '[', bracket: '[', line: p.line}
	row := &value{kind: '[', bracket: '['}
	endRow := func() error {
		full := row
		if full.len() == 0 {
			return nil
		}
		row = &value{kind: '[', bracket: '['}
		full.close()
		return p.add(v, full)
	}
	var err error
	continued := false
	for p.advance(); err == nil && (p.kind != ']' || p.depth > 1); p.advance() {
		if p.depth == 1 && (p.kind == ';' || p.first && !continued) {
			err = endRow()
		}
		if v.len() > 0 && v.items != nil && v.items[0].isWide() && p.kind == bareWord && row.len() == 0 {
			p.skipWhile(isInRow)
			v.items = append(v.items, v.items[0])
			continue
		}
		continued = p.text == "..."
		switch {
		case err != nil || continued || p.kind == ',' || p.kind == '[' || p.kind == ']' || p.kind == ';' && p.depth == 1:
		case p.kind == bareWord:
			if row.len() == 0 {
				row.line = p.line
			}
			err = p.add(row, &value{kind: bareWord, line: p.line, text: found.PlainNumber(p.text)})
		default:
			return v, p.unexpected()
		}
	}
	if err == nil {
		err = endRow()
		p.advance()
	}
	return v, err
}

func isInRow(c byte) bool { return c >= '0' && c <= '9' || c == ' ' || c == ',' }
