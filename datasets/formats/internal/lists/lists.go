// Package lists reads and writes the nested lists and records of GAP, Python and JSON.
package lists

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/datasets/formats/internal/found"
	"github.com/algscan/algscan/datasets/formats/internal/table"
)

// GAP counts from 1 where a table does not show its first number.
var GAP = found.Format{
	Name:  "gap",
	Read:  read,
	Hint:  regexp.MustCompile(`:=\s*(\[|\w+\s*\(|$)|\brec\s*\(`),
	Write: gapSyntax.write,
	Frame: found.Frame{Open: "algebras := [", Between: ",", Close: "\n];\n"},
}

// JSON is also the lists of Python and NumPy.
var JSON = found.Format{
	Name:   "json",
	Read:   read,
	Mark:   regexp.MustCompile(`^(\[\s*[\[{]|\{\s*["']|[\[{]$|\[\s*(\d+\s*,\s*){100}|\[\s*"\w+"\s*,\s*(\{|$)|\[\s*(\d+\s*,[\d\s,]*)?\][,;]?$)`),
	Hint:   regexp.MustCompile(`\[\s*\[|[=(]\s*[\[{]$|=\s*\{\s*["']|[\[(]\s*\(\s*\d+\s*,.*\),|^[^\\]*\{\s*\{\s*["\w]+\s*[,}]|\bModel\(\s*(cardinality|\d)|\[\s*\d[\d\s,.]*;\s*(\d|\.\.\.|%|$)|=\s*\[\s*(\d[\d\s,]*)?(\.\.\.|%.*)?$`),
	Within: regexp.MustCompile(`\[\s*\[\s*(\d+\.?|["']\w+["'])([\s,]+(\d+\.?|["']\w+["']))+\s*\]\s*(,?\s*\[|,?$)|^\[[\d\s]+,[\d\s,]+\],$|["']table["']\s*:`),
	Write:  jsonSyntax.write,
	Frame:  found.Frame{Open: "[", Between: ",", Close: "\n]\n"},
}

// A reader finds the tables and records in GAP, Python or JSON, and passes
// over the code around them.
type reader struct {
	*found.File
	parser valueParser
	name   string // last assigned to
	code   expression
	// announced says that a word before the list, or an earlier item of it, shows that it holds tables.
	announced bool
	// The name and size of the last table that had a name.
	lastName string
	lastSize int
	// theory is the name that the list starts with, if its records are the models that alg has found.
	theory string
}

func read(s *found.File) {
	r := reader{File: s, parser: valueParser{lexer: lexer{in: s.In, sawGAP: s.Format == "gap"}}}
	p := &r.parser
	p.passOver = r.passOverCode
	p.stream = r.streamField
	var previous token
	for p.advance(); p.kind != endOfFile && !s.Done(); {
		if r.atValue(previous) {
			r.beginValue(previous)
			p.inValue = true
			r.statement()
			p.inValue, p.inBraces = false, false
			previous = token{}
			r.code.operator, r.name, r.announced, r.theory = nil, "", false, ""
			continue
		}
		switch p.kind {
		case assign:
			r.name = r.assignedName(previous)
		case ';':
			r.name = ""
		}
		if p.kind == bareWord && !found.IsComment(p.text) {
			r.Require(found.Closed)
			r.announced = r.announced && !p.first || announcesTable.MatchString(p.text)
		}
		r.code.take(p.token, previous)
		previous = p.token
		p.advance()
	}
}

// atValue reports whether the current token starts a list or a record, and not an index or the arguments of a call.
func (r *reader) atValue(previous token) bool {
	p := &r.parser
	isIndex := !p.spaced && (previous.kind == ']' && r.In.PeekByte() != '[' || previous.kind == bareWord && previous.text != "return" && !endsIn(previous, "`$"+arithmetic))
	switch p.kind {
	case '[':
		return !isIndex
	case '(':
		return !isIndex && r.In.PeekByte() == '('
	case bareWord:
		return p.text == "rec" || isModelCall(p.text) && r.In.PeekByte() == '('
	}
	return p.kind == '{'
}

// beginValue takes what stands just before a list or a record.
func (r *reader) beginValue(previous token) {
	p := &r.parser
	if p.first && len(r.code.calls) == 0 && previous.kind != bareWord {
		r.code = expression{}
	}
	if !p.spaced && endsIn(previous, arithmetic) || endsIn(previous, "@") {
		r.code.operator = found.MayChange(previous.text)
	}
	if r.name == "" && previous.kind == bareWord && !p.first {
		r.name = labelIn(p.lineStart)
	}
}

// statement reads one outermost list or record.
func (r *reader) statement() {
	p := &r.parser
	start, before := p.token, r.Count()
	p.depth, p.values, p.cells = 0, 0, 0
	err := r.code.refusal()
	c := r.newCollection(p.token)
	whole, isList := &c.list, p.atList()
	p.inBraces = isList && p.kind == '{'
	switch {
	case r.atMatrix():
		inComment := bytes.Contains(p.lineStart, []byte("%"))
		var broken error
		whole, broken = p.matrix()
		err = cmp.Or(err, broken)
		if inComment {
			return
		}
		if err == nil {
			r.value(whole.refused(start.line, r.code.finish(p)))
		}
	case err == nil && p.atSideBySide():
		whole, err = p.list()
		if err == nil {
			r.sideBySide(whole)
		}
	case err != nil && isList:
		whole, _ = p.list() // the refusal is the error
	case err != nil:
		whole, _ = p.value()
	case isList:
		err = c.read()
		if err == nil {
			err = r.code.finish(p)
			if err != nil && c.apart {
				if r.Count() > before {
					r.Emit(found.Algebra{Line: p.line, Name: r.name, Err: fmt.Errorf("the tables from line %d on were read as they are written, but %w", start.line, err)})
				}
				return
			}
			p.depth = 0
		}
		if err == nil {
			c.end()
		}
	default:
		whole, err = p.value()
		if err == nil && whole.isRecord() {
			r.value(whole.refused(start.line, r.code.finish(p)))
		}
	}
	if err == nil || r.Done() {
		return
	}
	if c.apart && p.kind != endOfFile {
		err = fmt.Errorf("%w; the rest of the list is not read", err)
	}
	like := found.Evident
	if !errors.Is(err, algebra.ErrLimit) && r.Count() == before && (p.depth == 0 || p.kind != endOfFile && !whole.startsAsTable()) {
		like = r.likeness(whole)
	}
	if p.depth > 0 {
		like = max(like, found.Shaped)
	}
	r.offerDraft(found.Algebra{Line: start.line, Name: r.name, Err: err}, like)
	for p.depth > 0 && p.kind != endOfFile && (p.kind != ';' || p.closesLater()) && (start.kind != '{' || p.inBraces || p.kind != '{' || !p.margin) {
		if errors.Is(err, algebra.ErrLimit) && (p.depth > 1 || p.kind == ',') {
			p.skim(0)
		}
		p.advance()
	}
}

// streamedKey is the field of a record that holds a collection.
const streamedKey = "algebras"

// streamField reads such a field without holding it.
func (r *reader) streamField(key string) (streamed bool, err error) {
	if !strings.EqualFold(key, streamedKey) || r.code.refusal() != nil {
		return false, nil
	}
	r.announced = true
	c := r.newCollection(r.parser.token)
	err = c.read()
	if err == nil {
		err = r.parser.suffix()
	}
	if err == nil {
		c.end()
	}
	return true, err
}

// offerDraft offers what has been made of a list or record.
func (r *reader) offerDraft(d found.Algebra, like found.Likeness) {
	r.announced = r.announced || like == found.Evident
	r.Offer(d.Line, like, func() { r.Emit(d) })
}

// value emits the algebras in a value that is held whole.
func (r *reader) value(v *value) {
	switch {
	case r.Done():
	case v.refusal != nil:
		r.offerDraft(found.Algebra{Line: v.line, Name: r.name, Err: v.refusal}, r.likeness(v))
	case v.isLabelled():
		r.named(v.items[0].text, v.items[1])
	case v.isNumbered():
		for i, key := range v.keys {
			r.named(key, v.items[i])
		}
	case v.isRecord() && v.collected() != nil:
		r.announced = true
		if v.collected().len() > 0 {
			r.value(v.collected())
		}
		for _, key := range v.otherTables(v.collected()) {
			r.Emit(found.Algebra{Line: v.line, Err: fmt.Errorf(`the field %.40q is not read; move its table into "algebras"`, key)})
		}
	case v.isRecord():
		d := found.Algebra{Line: v.line, Name: v.get("name").String()}
		if d.Name == "" && r.parser.depth == 0 {
			d.Name = r.name
		}
		d.Err = r.readRecord(&d, v)
		r.offerDraft(d, r.likeness(v))
	case v.isList() && v.len() > 0:
		c := r.newCollection(token{kind: v.bracket, line: v.line})
		if depth, _ := v.shape(); v.block != nil && (depth < 3 || depth <= r.Arity) {
			c.list = *v
		} else {
			for _, item := range v.all() {
				c.add(item)
			}
		}
		c.end()
	default:
		like := found.Shaped
		if v.isList() || v.kind == quoted && !table.LooksLikeTable(v.text) {
			like = found.Unlike
		}
		r.offerDraft(found.Algebra{Line: cmp.Or(v.line, r.parser.line), Name: r.name, Err: fmt.Errorf("expected a table, found %.20q", cmp.Or(v.text, "[]"))}, like)
	}
}

// named is value for one that has a name of its own.
func (r *reader) named(name string, v *value) {
	outer := r.name
	r.name = name
	r.value(v)
	r.name = outer
}

func (r *reader) base() int {
	if r.parser.sawGAP {
		return 1
	}
	return 0
}
