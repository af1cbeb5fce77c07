// Package lists reads and writes the nested lists and records of GAP, Python and JSON.
package lists

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/datasets/formats/internal/found"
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
	Mark:   regexp.MustCompile(`^(\[\s*[\[{]|\{\s*["']|[\[{]$|\[\s*(\d+\s*,[\d\s,]*)?\][,;]?$)`),
	Hint:   regexp.MustCompile(`\[\s*\[|[=(]\s*[\[{]$|=\s*\{\s*["']|[\[(]\s*\(\s*\d+\s*,.*\),`),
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
}

func read(s *found.File) {
	r := reader{File: s, parser: valueParser{lexer: lexer{in: s.In, sawGAP: s.Format == "gap"}}}
	p := &r.parser
	p.passOver = r.passOverCode
	var previous token
	for p.advance(); p.kind != endOfFile && !s.Done(); {
		isIndex := previous.kind == bareWord && !p.spaced && previous.text != "return" && !endsIn(previous, "`$"+arithmetic)
		if p.kind == '[' && !isIndex || p.kind == '{' || p.kind == bareWord && p.text == "rec" ||
			p.kind == '(' && s.In.PeekByte() == '(' && !isIndex {
			if p.first && len(r.code.calls) == 0 && previous.kind != bareWord {
				r.code = expression{}
			}
			if !p.spaced && endsIn(previous, arithmetic) {
				r.code.operator = found.MayChange(previous.text)
			}
			p.inValue = true
			r.statement()
			p.inValue = false
			previous = token{}
			r.code.operator, r.name, r.announced = nil, "", false
			continue
		}
		switch {
		case p.kind == assign && previous.kind == bareWord:
			r.name = previous.text
		case p.kind == ';':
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

// statement reads one outermost list or record. A list is not held whole, as it
// may be a whole collection.
func (r *reader) statement() {
	p := &r.parser
	start, before := p.token, r.Count()
	p.depth, p.count = 0, 0
	err := r.code.refusal()
	c := collection{reader: r, list: value{kind: '[', line: p.line, tuple: p.kind == '('}}
	whole, isList := &c.list, p.kind == '[' || p.kind == '('
	switch {
	case err != nil && isList:
		whole, _ = p.list() // the refusal is the error
	case err != nil:
		whole, _ = p.value()
	case isList:
		err = p.each(func() error {
			items, err := p.item()
			if err != nil {
				c.list.items = append(c.list.items, items...)
				return err
			}
			for _, item := range items {
				c.add(item)
			}
			if len(c.list.items) == 0 {
				p.count = 0
			}
			if r.Done() {
				return errors.New("no more entries are wanted")
			}
			return nil
		})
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
	like := r.likeness(whole)
	switch {
	case r.Count() > before || errors.Is(err, algebra.ErrLimit) || p.depth > 0 && (p.kind == endOfFile || whole.startsAsTable()):
		like = found.Evident
	case p.depth > 0:
		like = max(like, found.Shaped)
	}
	r.offerDraft(found.Algebra{Line: start.line, Name: r.name, Err: err}, like)
	for p.depth > 0 && p.kind != endOfFile && p.kind != ';' && (start.kind != '{' || p.kind != '{' || !p.margin) {
		p.advance()
	}
}

// A collection takes the items of a list one by one. It holds them for as long
// as they may be the parts of one table; after that each stands for itself.
type collection struct {
	*reader
	list  value
	apart bool
}

func (c *collection) add(item *value) {
	if c.apart {
		c.value(item)
		return
	}
	c.list.items = append(c.list.items, item)
	first := c.list.items[0]
	depth, size := first.shape()
	switch {
	case first.isRecord() || isPortable(first):
	case depth < 2 || depth < c.Arity:
		return
	case c.Arity == 0 && len(c.list.items) <= size:
		return
	}
	c.release()
}

func (c *collection) release() {
	for _, item := range c.list.items {
		c.value(item)
	}
	c.list.items, c.apart = nil, true
}

func (c *collection) end() {
	if c.apart || len(c.list.items) == 0 {
		return
	}
	if isPortable(&c.list) {
		c.offerDraft(c.portable(&c.list), found.Evident)
		return
	}
	depth, size := c.list.shape()
	if depth == 2 && c.Arity == 1 {
		c.release()
		return
	}
	d := found.Algebra{Line: c.list.line, Name: c.name}
	if depth == 3 && c.Arity == 0 && c.list.hasPairs() {
		d.Err = fmt.Errorf("the cells are pairs, not elements; if the pairs are rows, give %s or %s", c.MentionArity(2), c.MentionArity(3))
	} else if depth > 2 && c.Arity == 0 {
		note, err := c.settle(depth, size)
		if note == "" {
			c.release()
			return
		}
		d.Notes, d.Err = []string{note}, err
	}
	if d.Err == nil {
		var t found.Table
		t, d.Size, d.Err = c.list.table(c.Arity, c.Options)
		if d.Err == nil {
			d.Err = d.AddUnlabelled(c.base(), t)
		}
	}
	like := c.likeness(&c.list)
	if d.Err == nil && d.Name != "" && like >= c.Needed() {
		if d.Size == c.lastSize && d.Name != c.lastName {
			d.Notes = append(d.Notes, `tables with different names are read as different algebras; to join them, write {"operations": {"meet": […], "join": […]}}`)
		}
		c.lastName, c.lastSize = d.Name, d.Size
	}
	c.offerDraft(d, like)
}

// offerDraft offers what has been made of a list or record.
func (r *reader) offerDraft(d found.Algebra, like found.Likeness) {
	r.announced = r.announced || like == found.Evident
	r.Offer(d.Line, like, func() { r.Emit(d) })
}

// settle decides whether a list of tables is one table. The note is empty if it is not.
func (c *collection) settle(depth, size int) (note string, err error) {
	var stack []found.Table
	for _, item := range c.list.items {
		t, n, err := item.table(depth-1, c.Options)
		if err != nil || n != size || len(c.list.items) != size {
			return "", nil
		}
		stack = append(stack, t)
	}
	_, note, err = found.SettleStack(stack, c.Options)
	return note, err
}

// value emits the algebras in a value that is held whole.
func (r *reader) value(v *value) {
	switch {
	case v.refusal != nil:
		r.offerDraft(found.Algebra{Line: v.line, Name: r.name, Err: v.refusal}, r.likeness(v))
	case v.isRecord() && v.get("algebras").isList():
		r.announced = true
		r.value(v.get("algebras"))
		for _, key := range v.otherTables(v.get("algebras")) {
			r.Emit(found.Algebra{Line: v.line, Err: fmt.Errorf(`the field %.40q is not read; move its table into "algebras"`, key)})
		}
	case v.isRecord():
		d := found.Algebra{Line: v.line, Name: v.get("name").String()}
		if d.Name == "" && r.parser.depth == 0 {
			d.Name = r.name
		}
		d.Err = r.readRecord(&d, v)
		r.offerDraft(d, r.likeness(v))
	case v.isList() && len(v.items) > 0:
		c := collection{reader: r, list: value{kind: '[', line: v.line, tuple: v.tuple}}
		for _, item := range v.items {
			c.add(item)
		}
		c.end()
	default:
		r.offerDraft(found.Algebra{Line: cmp.Or(v.line, r.parser.line), Name: r.name, Err: fmt.Errorf("expected a table, found %.20q", cmp.Or(v.text, "[]"))}, found.Shaped)
	}
}

func (r *reader) base() int {
	if r.parser.sawGAP {
		return 1
	}
	return 0
}
