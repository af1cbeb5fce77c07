package formats

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/algscan/algscan/algebra"
)

// A listReader finds the tables and records in GAP, Python or JSON, and passes
// over the code around them.
type listReader struct {
	*source
	parser valueParser
	name   string // last assigned to
	code   expression
	// announced says that a word before the list, or an earlier item of it, shows that it holds tables.
	announced bool
	// The name and size of the last table that had a name.
	lastName string
	lastSize int
}

func readLists(s *source) {
	r := listReader{source: s, parser: valueParser{lexer: lexer{in: s.in, sawGAP: s.Format == "gap"}}}
	p := &r.parser
	p.passOver = r.passOverCode
	var previous token
	for p.advance(); p.kind != endOfFile && !s.done; {
		isIndex := previous.kind == bareWord && !p.spaced && previous.text != "return" && !endsIn(previous, "`$"+arithmetic)
		if p.kind == '[' && !isIndex || p.kind == '{' || p.kind == bareWord && p.text == "rec" ||
			p.kind == '(' && s.in.PeekByte() == '(' && !isIndex {
			if p.first && len(r.code.calls) == 0 && previous.kind != bareWord {
				r.code = expression{}
			}
			if !p.spaced && endsIn(previous, arithmetic) {
				r.code.operator = changes(previous.text)
			}
			p.inValue = true
			r.statement()
			previous, p.inValue, r.code.operator, r.name = token{}, false, nil, ""
			r.announced = false
			continue
		}
		switch {
		case p.kind == assign && previous.kind == bareWord:
			r.name = previous.text
		case p.kind == ';':
			r.name = ""
		}
		if p.kind == bareWord && !isComment(p.text) {
			r.require(closed)
			r.announced = r.announced && !p.first || announcesTable.MatchString(p.text)
		}
		r.code.take(p.token, previous)
		previous = p.token
		p.advance()
	}
}

// statement reads one outermost list or record. A list is not held whole, as it
// may be a whole collection.
func (r *listReader) statement() {
	p := &r.parser
	r.decide(false)
	start, before := p.token, r.position
	p.depth, p.count = 0, 0
	err := r.code.refusal()
	c := collection{listReader: r, list: value{kind: '[', line: p.line, tuple: p.kind == '('}}
	whole := &c.list
	switch {
	case err != nil && (p.kind == '[' || p.kind == '('):
		whole, _ = p.list()
	case err != nil:
		whole, _ = p.value()
	case p.kind == '[' || p.kind == '(':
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
			if r.done {
				return errors.New("no more entries are wanted")
			}
			return nil
		})
		if err == nil {
			if err = r.code.finish(p); err != nil && c.apart {
				if r.decide(false); r.position > before {
					r.emit(draft{line: p.line, name: r.name, err: fmt.Errorf("the tables from line %d on were read as they are written, but %w", start.line, err)})
				}
				return
			}
			p.depth = 0
		}
		if err == nil {
			c.end()
		}
	default:
		if whole, err = p.value(); err == nil && whole.isRecord() {
			r.value(whole.refused(start.line, r.code.finish(p)))
		}
	}
	if err == nil || r.done {
		return
	}
	if c.apart && p.kind != endOfFile {
		err = fmt.Errorf("%w; the rest of the list is not read", err)
	}
	like := r.likeness(whole)
	switch {
	case r.position > before || errors.Is(err, algebra.ErrLimit) || p.depth > 0 && (p.kind == endOfFile || whole.startsAsTable()):
		like = evident
	case p.depth > 0:
		like = max(like, shaped)
	}
	r.offerDraft(draft{line: start.line, name: r.name, err: err}, like)
	for p.depth > 0 && p.kind != endOfFile && p.kind != ';' && (start.kind != '{' || p.kind != '{' || !p.margin) {
		p.advance()
	}
}

// A collection takes the items of a list one by one. It holds them for as long
// as they may be the parts of one table; after that each stands for itself.
type collection struct {
	*listReader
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
		c.offerDraft(portable(&c.list), evident)
		return
	}
	depth, size := c.list.shape()
	if depth == 2 && c.Arity == 1 {
		c.release()
		return
	}
	d := draft{line: c.list.line, name: c.name}
	if depth == 3 && c.Arity == 0 && c.list.hasPairs() {
		d.err = errors.New("the cells are pairs, not elements; if the pairs are rows, give --arity 2 or --arity 3")
	} else if depth > 2 && c.Arity == 0 {
		single, err := settleList(&c.list, depth, size)
		if !single && err == nil {
			c.release()
			return
		}
		d.notes, d.err = []string{stackNote(depth)}, err
	}
	if d.err == nil {
		var t rawTable
		if t, d.size, d.err = c.list.table(c.Arity); d.err == nil {
			d.err = d.addUnlabelled(c.base(), t)
		}
	}
	like := c.likeness(&c.list)
	if d.err == nil && d.name != "" && like >= max(c.needed, shaped) {
		if d.size == c.lastSize && d.name != c.lastName {
			d.notes = append(d.notes, `tables with different names are read as different algebras; to join them, write {"operations": {"meet": […], "join": […]}}`)
		}
		c.lastName, c.lastSize = d.name, d.size
	}
	c.offerDraft(d, like)
}

// offerDraft offers what has been made of a list or record.
func (r *listReader) offerDraft(d draft, like likeness) {
	r.announced = r.announced || like == evident
	r.offer(d.line, like, func() { r.emit(d) })
}

// settleList decides whether a list of tables is one table.
func settleList(list *value, depth, size int) (single bool, err error) {
	var stack []rawTable
	for _, item := range list.items {
		t, n, err := item.table(depth - 1)
		if err != nil || n != size || len(list.items) != size {
			return false, nil
		}
		stack = append(stack, t)
	}
	_, single, err = settleStack(stack)
	return single, err
}

// value emits the algebras in a value that is held whole.
func (r *listReader) value(v *value) {
	switch {
	case v.refusal != nil:
		r.offerDraft(draft{line: v.line, name: r.name, err: v.refusal}, r.likeness(v))
	case v.isRecord() && v.get("algebras").isList():
		r.announced = true
		r.value(v.get("algebras"))
		for _, key := range v.otherTables(v.get("algebras")) {
			r.emit(draft{line: v.line, err: fmt.Errorf(`the field %.40q is not read; move its table into "algebras"`, key)})
		}
	case v.isRecord():
		d := draft{line: v.line, name: v.get("name").String()}
		if d.name == "" && r.parser.depth == 0 {
			d.name = r.name
		}
		d.err = d.readRecord(v, r.base(), r.Arity)
		r.offerDraft(d, r.likeness(v))
	case v.isList() && len(v.items) > 0:
		c := collection{listReader: r, list: value{kind: '[', line: v.line, tuple: v.tuple}}
		for _, item := range v.items {
			c.add(item)
		}
		c.end()
	default:
		r.offerDraft(draft{line: cmp.Or(v.line, r.parser.line), name: r.name, err: fmt.Errorf("expected a table, found %.20q", cmp.Or(v.text, "[]"))}, shaped)
	}
}

func (r *listReader) base() int {
	if r.parser.sawGAP {
		return 1
	}
	return 0
}
