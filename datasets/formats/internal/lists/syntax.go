package lists

import (
	"bytes"
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/datasets/formats/internal/found"
	"github.com/algscan/algscan/datasets/formats/internal/text"
)

// The kinds of token, apart from punctuation marks, which are their own kinds.
// All of ":=", "=" and ":" are assign.
const (
	endOfFile = 0
	bareWord  = 'w'
	quoted    = '"'
	assign    = '='
	dots      = '.'
)

// maxToken bounds what is kept of a word or a string.
const maxToken = 16 << 20

type token struct {
	kind byte
	text string
	line int
	// spaced says that space comes before the token, and margin that nothing does on its line.
	spaced, margin bool
	// first says that no token is before it on its line.
	first bool
}

// A lexer splits GAP, Python and JSON into tokens; it holds the current one.
type lexer struct {
	token
	in      *text.Input
	depth   int // of the brackets before the current token
	pending []token
	buffer  []byte
	sawGAP  bool
	// verbatim says that the next string is a symbol in the style portable of
	// interpformat, which writes the operation \ as "\".
	verbatim bool

	// passOver gets the text that is no part of a value, line by line.
	passOver  func(line int, text string)
	inValue   bool
	valueLine int
	lineStart []byte
}

func (l *lexer) advance() {
	if l.inValue {
		l.valueLine = l.line
	}
	switch l.kind {
	case '[', '(', '{':
		l.depth++
	case ']', ')', '}':
		l.depth = max(l.depth-1, 0)
	}
	if len(l.pending) > 0 {
		l.token, l.pending = l.pending[0], l.pending[1:]
		return
	}
	previous, above := l.kind, l.line
	l.token = token{}
	c, ok := l.skipSpace()
	l.line = l.in.Line()
	l.first = l.line != above
	switch {
	case !ok:
	case c == '"' || c == '\'':
		l.kind, l.text = quoted, l.quotedText(c)
		l.verbatim = previous == '[' && l.depth == 4 && (l.text == "function" || l.text == "relation")
	case c == ':' || c == '=':
		l.kind = assign
		if c == ':' && l.in.PeekByte() == '=' {
			l.sawGAP = true
			l.next()
		}
	case isPunctuation(c):
		l.kind, l.text = c, string(rune(c))
	default:
		l.word(c)
	}
}

func isPunctuation(c byte) bool { return strings.IndexByte("[](){},;:=\"#", c) >= 0 }

func (l *lexer) next() (byte, bool) {
	c, err := l.in.ReadByte()
	if err != nil || c == '\n' {
		l.endLine()
	} else if len(l.lineStart) < text.HeadSize {
		l.lineStart = append(l.lineStart, c)
	}
	return c, err == nil
}

// endLine hands on the line, or the statements after its last value.
func (l *lexer) endLine() {
	code := l.lineStart
	l.lineStart = code[:0]
	if l.valueLine == l.in.Line() {
		_, code, _ = bytes.Cut(code[bytes.LastIndexAny(code, "]}")+1:], []byte(";"))
	}
	if len(code) > 0 && (!l.inValue || l.depth == 0) {
		statements, _, _ := strings.Cut(found.WithoutComment(string(code)), "//")
		l.passOver(l.in.Line(), statements)
	}
}

// skipSpace returns the first byte after spaces and comments.
func (l *lexer) skipSpace() (byte, bool) {
	for comment := false; ; l.spaced = true {
		c, ok := l.next()
		comment = c == '#' || comment && c != '\n' || c == '/' && l.in.PeekByte() == '/'
		continued := c == '\\' && l.in.PeekByte() == '\n'
		if !ok || !comment && !continued && c > ' ' {
			return c, ok
		}
		l.margin = c == '\n'
	}
}

// word reads a name or a number. GAP's range 1..4 is three tokens.
func (l *lexer) word(first byte) {
	l.buffer = append(l.buffer[:0], first)
	for c := l.in.PeekByte(); c > ' ' && !isPunctuation(c) && len(l.buffer) < maxToken; c = l.in.PeekByte() {
		l.next()
		if c == '\\' && l.in.PeekByte() == '\n' {
			l.next()
			continue
		}
		l.buffer = append(l.buffer, c)
	}
	l.kind, l.text = bareWord, string(l.buffer)
	if from, to, ok := strings.Cut(l.text, ".."); ok && (from == "" || found.IsInteger(from)) && (to == "" || found.IsInteger(to)) {
		for _, t := range []token{{kind: bareWord, text: from}, {kind: dots, text: ".."}, {kind: bareWord, text: to}} {
			t.line = l.line
			if t.text != "" {
				l.pending = append(l.pending, t)
			}
		}
		l.token, l.pending = l.pending[0], l.pending[1:]
	}
}

// quotedText reads a string. It ends with its line at the latest, so that an
// apostrophe in a title does no harm.
func (l *lexer) quotedText(quote byte) string {
	l.buffer = append(l.buffer[:0], '"')
	for l.in.PeekByte() != '\n' && len(l.buffer) < maxToken {
		c, ok := l.next()
		if !ok || c == quote {
			break
		}
		if c != '\\' || l.verbatim {
			l.buffer = append(l.buffer, c)
		} else if escaped, ok := l.next(); ok && escaped != '\n' {
			l.buffer = append(l.buffer, '\\', escaped)
		}
	}
	if l.verbatim {
		return string(l.buffer[1:])
	}
	literal := string(append(l.buffer, '"'))
	s, err := strconv.Unquote(literal)
	if err != nil && json.Unmarshal([]byte(literal), &s) != nil {
		s = literal[1 : len(literal)-1]
	}
	return strings.ToValidUTF8(s, "\ufffd")
}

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
	if p.depth >= found.MaxNesting {
		return nil, found.At(p.line, found.ErrNesting)
	}
	p.count++
	if p.count > 2*algebra.MaxCells {
		return nil, found.ErrorAt(p.line, "%w: the list has more than %d cells", algebra.ErrLimit, algebra.MaxCells)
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
		t.text = found.PlainNumber(t.text)
		if n, ok := found.Natural(t.text); ok && n < len(numberValues) {
			return &numberValues[n], nil
		}
	}
	return &value{kind: t.kind, line: t.line, text: t.text}, nil
}

func (p *valueParser) unexpected() error {
	if p.kind == endOfFile {
		return found.At(p.line, errors.New("the file is cut off: a bracket is not closed"))
	}
	if p.kind == assign || p.kind == ';' {
		return found.ErrorAt(p.line, "a bracket is not closed before the %q on this line", rune(p.kind))
	}
	return found.ErrorAt(p.line, "unexpected %.20q: the brackets do not match", p.text)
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
	from, fromOK := found.Natural(first.text)
	to, toOK := found.Natural(p.text)
	if !fromOK || !toOK || to >= len(numberValues) {
		return nil, found.ErrorAt(p.line, "a range must be of numbers up to %d", algebra.MaxSize)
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
		p.advance()
		if p.kind != assign {
			return p.unexpected()
		}
		p.advance()
		// A JSON line that is cut off must not swallow the next.
		if p.kind == '{' && p.margin && p.depth == 1 {
			return p.unexpected()
		}
		item, err := p.value()
		if item != nil {
			v.keys = append(v.keys, key.text)
			v.items = append(v.items, item)
		}
		return err
	})
}
