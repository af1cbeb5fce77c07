package lists

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/datasets/formats/internal/found"
)

var closers = map[byte]byte{'[': ']', '(': ')', '{': '}'}

const (
	// maxValues bounds the values that are held outside blocks.
	maxValues = 1 << 20
	// maxCells leaves room for some data beside the tables.
	maxCells = algebra.MaxCells + 1<<16
)

// A valueParser reads values. Commas are optional, as NumPy prints none.
type valueParser struct {
	lexer
	values, cells int // that are held
	// tableDepth is that of the record whose table is being read, or 0.
	tableDepth int
	// stream may read a field of an outermost record as it comes, and reports whether it has.
	stream func(key string) (bool, error)
}

func (p *valueParser) checkLimits() error {
	switch {
	case p.cells > maxCells:
		return found.At(p.line, found.ErrTooLarge)
	case p.values > maxValues:
		return found.ErrorAt(p.line, "%w: the list or record has more than %d parts that are not rows of a table", algebra.ErrLimit, maxValues)
	}
	return nil
}

// add appends an item to a list.
func (p *valueParser) add(list, item *value) error {
	if item.isAtom() {
		p.cells++
	}
	if list.pack(item) {
		return p.checkLimits()
	}
	if list.block != nil {
		p.values += list.len()
	}
	p.values += 1 + len(item.text)/bytesPerValue
	err := p.checkLimits()
	if err == nil {
		list.unpack()
		list.items = append(list.items, item)
	}
	return err
}

func (p *valueParser) addField(record *value, key string, item *value) error {
	if item != nil {
		record.keys = append(record.keys, key)
		record.items = append(record.items, item)
		p.values += 1 + len(item.text)/bytesPerValue
	}
	return p.checkLimits()
}

// bytesPerValue is about the size of a value, as which so much text counts.
const bytesPerValue = 128

func (p *valueParser) value() (*value, error) {
	if p.depth >= found.MaxNesting {
		return nil, found.At(p.line, found.ErrNesting)
	}
	t := p.token
	switch {
	case p.atInnerMatrix():
		return p.withSuffix(p.matrix())
	case p.atList():
		return p.withSuffix(p.list())
	case t.kind == '{':
		return p.record()
	case t.kind != bareWord && t.kind != quoted:
		return nil, p.unexpected()
	case len(t.text) >= maxToken-1:
		return nil, found.ErrorAt(t.line, "%w: a word or a string is longer than %d MiB", algebra.ErrLimit, maxToken>>20)
	}
	p.advance()
	if t.kind == bareWord {
		switch {
		case t.text == "rec" && p.kind == '(':
			return p.record()
		case isModelCall(t.text) && p.kind == '(':
			return p.model(t.line)
		case p.kind == '(' && !p.spaced:
			return p.withSuffix(p.call(t.text))
		}
		t.text = found.PlainNumber(t.text)
		if n, ok := found.Natural(t.text); ok && n < len(numberValues) {
			return &numberValues[n], nil
		}
	}
	return &value{kind: t.kind, line: t.line, text: t.text}, nil
}

func isModelCall(name string) bool { return name == "Model" || strings.HasSuffix(name, ".Model") }

var firstItem = regexp.MustCompile(`^\s*([\[{(]|("[^"]*"|'[^']*'|[\w.-]+)\s*[,}])`)

// atList reports whether the current token opens a list. A brace does unless a key follows it.
func (p *valueParser) atList() bool {
	return p.kind == '[' || p.kind == '(' || p.kind == '{' && firstItem.Match(p.in.Ahead(1<<8))
}

func (p *valueParser) unexpected() error {
	switch {
	case p.kind == endOfFile:
		return found.At(p.line, errors.New("the file is cut off: a bracket is not closed"))
	case p.kind == ']' || p.kind == ')' || p.kind == '}':
		return found.ErrorAt(p.line, "unexpected %q: the brackets do not match", p.text)
	case p.closesLater():
		return found.ErrorAt(p.line, "unexpected %.20q in a list or record; algscan runs no code, so write out the table that is meant", p.text)
	case p.kind == assign || p.kind == ';':
		return found.ErrorAt(p.line, "a bracket is not closed before the %q on this line", rune(p.kind))
	}
	return found.ErrorAt(p.line, "a bracket is not closed before the %.20q on this line", p.text)
}

// each calls item at each item between the current bracket and its partner.
func (p *valueParser) each(item func() error) error { return p.eachOf(nil, item) }

// eachOf is each for a list, into whose block it puts plain numbers directly.
func (p *valueParser) eachOf(list *value, item func() error) error {
	closer := closers[p.kind]
	p.takeNumbers(list)
	for p.advance(); p.kind != closer; {
		if err := item(); err != nil {
			return err
		}
		if p.kind == ',' {
			p.takeNumbers(list)
			p.advance()
		}
	}
	p.advance()
	return nil
}

// takeNumbers packs the numbers after the current token that a comma follows, which is most of a large table.
func (p *valueParser) takeNumbers(list *value) {
	for list != nil && len(p.pending) == 0 && p.cells <= maxCells {
		ahead, taken := p.in.Buffered(), 0
		for {
			start := taken
			for start < len(ahead) && ahead[start] <= ' ' {
				start++
			}
			end := start
			for end < len(ahead) && ahead[end] >= '0' && ahead[end] <= '9' {
				end++
			}
			n, ok := found.Numeral(ahead[start:end])
			if !ok || end == len(ahead) || ahead[end] != ',' || !list.takesCells(bareWord) {
				break
			}
			list.block.rows.PutNumeral(n)
			list.block.length++
			p.cells++
			taken = end + 1
		}
		p.in.Skip(taken)
		if taken < len(ahead) || taken == 0 {
			return
		}
	}
}

func (p *valueParser) list() (*value, error) {
	v := &value{kind: '[', bracket: p.kind, line: p.line}
	defer v.close()
	err := p.eachOf(v, func() error {
		if p.skimRow(v) {
			return p.add(v, v.items[0])
		}
		items, err := p.item()
		for _, item := range items {
			err = cmp.Or(err, p.add(v, item))
		}
		return err
	})
	// The first row of a table shows its size, and how deep it lies the arity.
	if arity := p.depth - p.tableDepth + 1; err == nil && p.tableDepth > 0 && v.isFlat() {
		p.tableDepth = 0
		if arity > 2 && !v.isWide() {
			_, err = found.CellCount(v.len(), arity)
		}
	}
	return v, err
}

var rowOfNumbers = regexp.MustCompile(`^\s*\d`)

// skimRow moves past a row of numbers that follows a first row too long for any table.
func (p *valueParser) skimRow(list *value) bool {
	if len(list.items) == 0 || !list.items[0].isWide() || p.kind != list.items[0].bracket || !rowOfNumbers.Match(p.in.Ahead(1<<6)) {
		return false
	}
	p.skim(p.depth)
	p.skipGroup()
	return true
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
		if p.kind != assign && p.kind != endOfFile && (p.kind == '}' || p.kind == ')' || p.closesLater()) {
			return found.ErrorAt(key.line, "the field %.20q of a record has no value", key.text)
		} else if p.kind != assign {
			return p.unexpected()
		}
		p.advance()
		// A JSON line that is cut off must not swallow the next.
		if p.kind == '{' && p.margin && p.depth == 1 {
			return p.unexpected()
		}
		if p.depth == 1 && p.kind == '[' {
			if streamed, err := p.stream(key.text); streamed {
				return cmp.Or(err, p.addField(v, streamedKey, &value{kind: '['}))
			}
		}
		if p.kind == '[' && slices.Contains(tableKeys, key.text) {
			p.tableDepth = p.depth
		}
		item, err := p.value()
		p.tableDepth = 0
		return cmp.Or(err, p.addField(v, key.text, item))
	})
}
