package lists

import (
	"bytes"
	"errors"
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
	ahead := p.in.Ahead(1 << 9)
	if !bytes.ContainsAny(ahead, "];") {
		ahead = p.in.Head()
	}
	// Most lists are told apart faster than by the patterns.
	if row, rest, ok := bytes.Cut(ahead, []byte("]")); ok && !bytes.ContainsAny(row, ";\n") && !bytes.HasPrefix(bytes.TrimLeft(rest, " "), []byte(";")) {
		return false
	}
	return rowAndSemicolon.Match(ahead) || r.Arity == 0 && rowAndLineEnd.Match(ahead)
}

// atInnerMatrix is atMatrix within another list, where only a semicolon between numbers shows one.
func (p *valueParser) atInnerMatrix() bool {
	if p.kind != '[' || p.sawGAP {
		return false
	}
	ahead := p.in.Buffered()
	end := 0
	for end < len(ahead) && isInRow(ahead[end]) {
		end++
	}
	return end > 0 && end < len(ahead) && ahead[end] == ';' && rowOfNumbers.Match(ahead[end+1:min(end+1<<6, len(ahead))])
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
	continued, inside := false, p.depth+1
	for p.advance(); err == nil && (p.kind != ']' || p.depth > inside); p.advance() {
		if p.depth == inside && (p.kind == ';' || p.first && !continued) {
			err = endRow()
		}
		if v.items != nil && v.items[0].isWide() && p.kind == bareWord && row.len() == 0 {
			p.skipWhile(isInRow)
			v.items = append(v.items, v.items[0])
			continue
		}
		continued = p.text == "..."
		switch {
		case err != nil || continued || p.kind == ',' || p.kind == '[' || p.kind == ']' || p.kind == ';' && p.depth == inside:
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

// Sage prints the matrices of a list side by side, so that the rows on one line belong to different tables.
var rowsSideBySide = regexp.MustCompile(`^[ \t]*\n\s*\[ *\d+( +\d+)+\] {2,}\[`)

func (p *valueParser) atSideBySide() bool {
	return p.kind == '[' && p.in.PeekByte() <= ' ' && rowsSideBySide.Match(p.in.Ahead(1<<11))
}

// sideBySide emits the tables of such a list, which must all be of one size.
func (r *reader) sideBySide(list *value) {
	misfit := errors.New("the matrices that stand side by side are not squares of one size; print them one by one")
	depth, size := list.shape()
	if depth != 2 || list.block == nil {
		r.offerDraft(found.Algebra{Line: list.line, Name: r.name, Err: misfit}, found.Evident)
		return
	}
	rows := list.block.rows
	for first := 0; first < rows.Height() && !r.Done(); {
		across := 1
		for first+across < rows.Height() && rows.LineOf(first+across) == rows.LineOf(first) {
			across++
		}
		for i := range across * size {
			if first+i >= rows.Height() || rows.LineOf(first+i) != rows.LineOf(first)+i/across {
				r.offerDraft(found.Algebra{Line: rows.LineOf(first), Name: r.name, Err: misfit}, found.Evident)
				return
			}
		}
		for column := range across {
			matrix := &value{kind: '[', bracket: '[', line: rows.LineOf(first)}
			for i := range size {
				matrix.items = append(matrix.items, list.item(first+i*across+column))
			}
			r.value(matrix)
		}
		first += across * size
	}
}
