package lists

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/algscan/algscan/datasets/formats/internal/found"
)

// The code around a list. None is run, so only what is known to keep a table as it is may stand there.

var (
	harmlessCall = regexp.MustCompile(`^((\w+\.)*((?i:(as|nd)?array|(immutable)?matrix|tensor|p?print|disp|display|view|return)|` +
		`MatrixForm|TableForm|Grid|list|tuple|u?int\d*|float\d*|str_?|Integer|DataFrame|dumps?|append|Add|Immutable|\w+By(Multiplication|Cayley)Table(NC)?))?$`)
	harmlessMethod  = regexp.MustCompile(`^\.(tolist|copy|astype)$`)
	harmlessPostfix = regexp.MustCompile(`^(//)?(MatrixForm|TableForm|Grid)$`)
	method          = regexp.MustCompile(`^\.\pL`)
	operator        = regexp.MustCompile(`^([-+*/^@%&~]|\|>|mod$)`)
)

const arithmetic = "-+*/^@%~"

func endsIn(t token, characters string) bool {
	return t.kind == bareWord && strings.TrimRight(t.text, characters) != t.text
}

func checkCall(name string) error {
	name = strings.TrimLeft(name, "`>$")
	if !harmlessCall.MatchString(name) {
		return found.MayChange(name)
	}
	return nil
}

// call reads the arguments of a call such as array([…], dtype=int), and returns
// the first list among them, or else the first.
func (p *valueParser) call(name string) (*value, error) {
	result, refusal := &value{kind: bareWord, line: p.line}, checkCall(name)
	line := p.line
	err := p.each(func() error {
		if p.kind == assign {
			p.advance()
		}
		argument, err := p.value()
		switch {
		case err != nil:
		case result.isAtom() && (result.text == "" || !argument.isAtom()):
			result = argument
		case !argument.isAtom():
			refusal = found.MayChange(name)
		}
		return err
	})
	return result.refused(line, refusal), err
}

// refused returns v with the refusal, if there is one. It copies, as numbers are shared.
func (v *value) refused(line int, refusal error) *value {
	if refusal == nil {
		return v
	}
	marked := *v
	marked.refusal = found.At(line, refusal)
	return &marked
}

// withSuffix reads what is applied to an item of a list or record.
func (p *valueParser) withSuffix(v *value, err error) (*value, error) {
	if err != nil {
		return v, err
	}
	line, refusal := p.line, p.suffix()
	for depth := p.depth; refusal != nil && p.kind != endOfFile && p.kind != ';'; p.advance() {
		if p.depth == depth && strings.IndexByte(",])}", p.kind) >= 0 {
			break
		}
	}
	return v.refused(line, refusal), nil
}

// suffix passes over the harmless methods after a closing bracket, and returns
// an error if anything else is applied there.
func (p *valueParser) suffix() error {
	for p.kind == bareWord && harmlessMethod.MatchString(p.text) {
		p.advance()
		if p.kind == '(' {
			p.skipGroup()
		}
	}
	for p.inBraces && p.kind == bareWord && strings.HasPrefix(p.text, "//") {
		if p.text == "//" {
			p.advance()
		}
		if !harmlessPostfix.MatchString(p.text) {
			return found.MayChange(p.text)
		}
		p.advance()
	}
	switch {
	case p.kind == bareWord && method.MatchString(p.text), p.inBraces && p.text == "." && !p.first && p.spaced:
	case p.first:
		return nil
	case p.kind == bareWord && (operator.MatchString(p.text) || !p.spaced && strings.Trim(p.text, ".`$") != ""):
	case p.kind == quoted && !p.spaced:
		return found.MayChange("'")
	case !p.spaced && (p.kind == '[' || p.kind == '('):
		defer p.skipGroup()
	default:
		return nil
	}
	return found.MayChange(p.text)
}

// skipGroup moves past the current bracket and its partner.
func (p *valueParser) skipGroup() {
	depth := p.depth
	for p.advance(); p.depth > depth && p.kind != endOfFile; {
		p.advance()
	}
}

// An expression is what is known of the code before an outermost list.
type expression struct {
	calls    []error // for each open parenthesis, its refusal if any
	brackets int     // how many of the calls are in square brackets, as in Mathematica
	assigned bool    // on this line
	operator error
}

// take notes a token that is no part of a value.
func (e *expression) take(t, previous token) {
	continued := endsIn(previous, arithmetic) || t.kind == '(' && e.assigned
	if t.first && len(e.calls) == 0 && !continued {
		*e = expression{}
	}
	switch {
	case t.kind == ';':
		*e = expression{}
	case t.kind == assign || t.kind == ',':
		e.assigned, e.operator = true, nil
	case (t.kind == '(' || t.kind == '[' && previous.kind == bareWord && variable.MatchString(previous.text)) && len(e.calls) < found.MaxNesting:
		if t.kind == '[' {
			e.brackets++
		}
		var refusal error
		if previous.kind == bareWord && (!t.first || continued) {
			refusal = checkCall(previous.text)
		}
		e.calls = append(e.calls, refusal)
	case (t.kind == ')' || t.kind == ']' && e.brackets > 0) && len(e.calls) > 0:
		if t.kind == ']' {
			e.brackets--
		}
		e.calls = e.calls[:len(e.calls)-1]
	// At the start of a line, a dash is that of a list in Markdown, which also has **bold** words.
	case t.kind == bareWord && !t.first && (e.assigned || len(e.calls) > 0 || previous.kind == bareWord && found.IsInteger(previous.text)) &&
		endsIn(t, arithmetic) && (t.text == "**" || !strings.HasSuffix(t.text, "**")):
		e.operator = found.MayChange(t.text)
	}
}

func (e *expression) refusal() error { return cmp.Or(cmp.Or(e.calls...), e.operator) }

// finish reads from the end of a list to the end of the calls around it.
func (e *expression) finish(p *valueParser) error {
	err := p.suffix()
	for err == nil && len(e.calls) > 0 && p.kind != endOfFile && p.kind != ';' {
		t := p.token
		if t.kind == '[' || t.kind == '{' {
			return errors.New("a further list in the call may change the table, and algscan runs no code; write the table by itself")
		}
		e.take(t, token{})
		p.advance()
		if t.kind == ')' || t.kind == ']' {
			err = p.suffix()
		}
	}
	return err
}

var (
	assignment = regexp.MustCompile(`^\s*(\w+)\s*(?:(\[.*\]\s*:?|[-+*%])=[^=]|:?=\s*(?:([\w.]+)\(\s*\w+\s*\)[\s;]*$|([^=].*)))`)
	// preamble matches the lines that a file with nothing but tables may have.
	preamble   = regexp.MustCompile(`^\s*(import |from |LoadPackage|%|` + "```" + `)|[=(]\s*$`)
	identifier = regexp.MustCompile(`\w+`)
)

// passOverCode takes a line with no list, and reports it if it changes the last table, as A = A.T does.
func (r *reader) passOverCode(line int, code string) {
	if strings.ContainsFunc(code, unicode.IsLetter) && !preamble.MatchString(code) {
		r.Require(found.Evident)
	}
	m := assignment.FindStringSubmatch(code)
	if m == nil || m[1] != r.lastName || m[3] != "" && checkCall(m[3]) == nil ||
		m[2] == "" && !slices.Contains(identifier.FindAllString(code, -1)[1:], r.lastName) {
		r.PassOver(line, code)
		return
	}
	r.Emit(found.Algebra{Line: line, Err: fmt.Errorf("%.40s was read as it is written, but %w", r.lastName, found.MayChange(strings.TrimSpace(code)))})
}
