package formats

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/algscan/algscan/algebra"
)

// A value is a list, a record or an atom of GAP, Python or JSON.
type value struct {
	kind  byte // '[', '{', bareWord or quoted
	line  int  // 0 for a number
	text  string
	items []*value
	keys  []string // of a record, one for each item
	tuple bool     // a list in parentheses
	// refusal says that code around the value may change it.
	refusal error
}

func (v *value) isList() bool   { return v != nil && v.kind == '[' }
func (v *value) isRecord() bool { return v != nil && v.kind == '{' }
func (v *value) isAtom() bool   { return v != nil && !v.isList() && !v.isRecord() }

// get returns the field of a record with one of these keys, or nil.
func (v *value) get(keys ...string) *value {
	for _, key := range keys {
		if i := slices.IndexFunc(v.keys, func(k string) bool { return strings.EqualFold(k, key) }); i >= 0 {
			return v.items[i]
		}
	}
	return nil
}

// String returns the text of an atom, and nothing for null or a missing field.
func (v *value) String() string {
	if v == nil || v.kind == bareWord && (v.text == "null" || v.text == "None") {
		return ""
	}
	return v.text
}

// texts returns the items of a list of atoms, or else nil.
func (v *value) texts() []string {
	if !v.isList() {
		return nil
	}
	var texts []string
	for _, item := range v.items {
		if !item.isAtom() {
			return nil
		}
		texts = append(texts, item.text)
	}
	return texts
}

// numberValues are shared by all cells, which keeps big tables small.
var numberValues = func() (values [algebra.MaxSize + 1]value) {
	for n := range values {
		values[n] = value{kind: bareWord, text: strconv.Itoa(n)}
	}
	return values
}()

var closers = map[byte]byte{'[': ']', '(': ')', '{': '}'}

// A valueParser reads values. Commas are optional, as NumPy prints none.
type valueParser struct {
	lexer
	count int // of the values held
}

func (p *valueParser) value() (*value, error) {
	if p.depth >= maxNesting {
		return nil, at(p.line, errNesting)
	}
	if p.count++; p.count > 2*algebra.MaxCells {
		return nil, errorAt(p.line, "%w: the list has more than %d cells", algebra.ErrLimit, algebra.MaxCells)
	}
	t := p.token
	switch t.kind {
	case '[', '(':
		return p.withSuffix(p.list())
	case '{':
		return p.record()
	case bareWord, quoted:
		p.advance()
	default:
		return nil, p.unexpected()
	}
	if t.kind == bareWord {
		if t.text == "rec" && p.kind == '(' {
			return p.record()
		}
		if p.kind == '(' && !p.spaced {
			return p.withSuffix(p.call(t.text))
		}
		t.text = plainNumber(t.text)
		if n, ok := natural(t.text); ok && n < len(numberValues) {
			return &numberValues[n], nil
		}
	}
	return &value{kind: t.kind, line: t.line, text: t.text}, nil
}

func (p *valueParser) unexpected() error {
	if p.kind == endOfFile {
		return at(p.line, errors.New("the file is cut off: a bracket is not closed"))
	}
	if p.kind == assign || p.kind == ';' {
		return errorAt(p.line, "a bracket is not closed before the %q on this line", rune(p.kind))
	}
	return errorAt(p.line, "unexpected %.20q: the brackets do not match", p.text)
}

// each calls item at each item between the current bracket and its partner.
func (p *valueParser) each(item func() error) error {
	closer := closers[p.kind]
	for p.advance(); p.kind != closer; {
		if err := item(); err != nil {
			return err
		}
		if p.kind == ',' {
			p.advance()
		}
	}
	p.advance()
	return nil
}

func (p *valueParser) list() (*value, error) {
	v := &value{kind: '[', line: p.line, tuple: p.kind == '('}
	return v, p.each(func() error {
		item, err := p.item()
		v.items = append(v.items, item...)
		return err
	})
}

// item reads one item of a list, or all those of a range. A hole is an undefined cell.
// With an error, it returns as much of the item as there is.
func (p *valueParser) item() ([]*value, error) {
	if p.kind == ',' {
		return []*value{{kind: bareWord}}, nil
	}
	first, err := p.value()
	if first == nil {
		return nil, err
	}
	if err != nil || p.kind != dots {
		return []*value{first}, err
	}
	p.advance()
	from, fromOK := natural(first.text)
	to, toOK := natural(p.text)
	if !fromOK || !toOK || to >= len(numberValues) {
		return nil, errorAt(p.line, "a range must be of numbers up to %d", algebra.MaxSize)
	}
	p.advance()
	var items []*value
	for n := from; n <= to; n++ {
		items = append(items, &numberValues[n])
	}
	p.count += len(items)
	return items, nil
}

func (p *valueParser) record() (*value, error) {
	v := &value{kind: '{', line: p.line}
	return v, p.each(func() error {
		key := p.token
		if key.kind != bareWord && key.kind != quoted {
			return p.unexpected()
		}
		if p.advance(); p.kind != assign {
			return p.unexpected()
		}
		p.advance()
		// A JSON line that is cut off must not swallow the next.
		if p.kind == '{' && p.margin && p.depth == 1 {
			return p.unexpected()
		}
		item, err := p.value()
		if item != nil {
			v.keys, v.items = append(v.keys, key.text), append(v.items, item)
		}
		return err
	})
}
