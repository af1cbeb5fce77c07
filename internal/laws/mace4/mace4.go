// Package mace4 reads the input files of W. McCune's Mace4, by the rules of its version 2017-11A.
//
// A file is a run of statements, each ended by a full stop. Commands declare operators and the
// style of variables, or open a list of formulas or a conditional block. The package says what
// the formulas are, and leaves it to its caller which of them can be used.
package mace4

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
)

// An Input is what a file says to Mace4.
type Input struct {
	Assumptions, Goals []Statement
	// Foreign is all that stands outside the lists and is no command, on its own lines. Mace4
	// would refuse it. Unlisted holds the parts of it that would be equations in a list.
	Foreign  string
	Unlisted []Statement
}

// A Statement is a formula with its place in the file.
type Statement struct {
	Formula Node
	Line    int
	// Text is its source without comments and the full stop. It keeps its line breaks.
	Text string
	// joined is what Mace4 sees: a comment takes its line break with it.
	joined string
}

// An Error says what is wrong with the statement that begins on this line.
type Error struct {
	Line  int
	Cause error
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Cause) }
func (e *Error) Unwrap() error { return e.Cause }

const commands = `formulas|clauses|list|terms|if|set|clear|assign|op|redeclare|lex|function_order|predicate_order|skolem`

var (
	closedComment = regexp.MustCompile(`%BEGIN(?s:.*?)END%|%.*|(?m:^[ \t]*#.*)`)
	anyCommand    = regexp.MustCompile(`(?m)(?:^|\.)\s*(?:(?:` + commands + `)\s*\([^.=]*\)\s*\.|end_(?:of_list|if)\b)`)
	commandStart  = regexp.MustCompile(`^(` + commands + `|commutative|assoc_comm)\s*\(`)
	conditional   = regexp.MustCompile(`^if\s*\([^,=]*\)$`)
)

// Recognizes reports whether a text holds one of Mace4's commands.
func Recognizes(text string) bool {
	return anyCommand.MatchString(closedComment.ReplaceAllString(text, ""))
}

// Read reads a file whose lines end in \n. An error is an *Error.
func Read(text string) (*Input, error) {
	r := &reader{language: standardLanguage(), scanner: scanner{rest: text, line: 1}}
	for r.skipBlanks() {
		if err := r.topLevel(); err != nil {
			return nil, err
		}
	}
	if len(r.openBlocks) > 0 {
		return nil, r.openBlocks[0].fail(errNoEndIf)
	}
	// The style of variables holds for the whole file, wherever it is set.
	for _, list := range [][]Statement{r.Assumptions, r.Goals, r.Unlisted} {
		for i := range list {
			list[i].Formula = r.formula(list[i].Formula, nil)
		}
	}
	r.Foreign = r.foreign.String()
	return &r.Input, nil
}

var errNoEndIf = errors.New("its end_if is missing")

func (s Statement) fail(cause error) error {
	return &Error{s.Line, fmt.Errorf("by Mace4's rules, %.80q cannot be read: %w", strings.Join(strings.Fields(s.Text), " "), cause)}
}

type reader struct {
	language
	scanner
	Input
	openBlocks  []Statement // each if(Mace4) that waits for its end_if
	foreign     strings.Builder
	foreignLine int // the line breaks in foreign
}

// topLevel reads one thing outside the lists.
func (r *reader) topLevel() error {
	before := r.scanner
	s, err := r.statement()
	if err == nil && s.joined == "end_if" {
		if len(r.openBlocks) == 0 {
			return s.fail(errors.New("no if is open"))
		}
		r.openBlocks = r.openBlocks[:len(r.openBlocks)-1]
		return nil
	}
	if err == nil && isCommand(s.joined) {
		return r.command(s)
	}
	if err == nil {
		s.Formula, err = r.parse(s.joined)
	}
	if err == nil && r.formula(s.Formula, nil).Kind == Equation {
		r.Unlisted = append(r.Unlisted, s)
	}
	r.scanner = before
	r.foreign.WriteString(strings.Repeat("\n", r.line-1-r.foreignLine))
	r.foreignLine = r.line - 1
	r.foreign.WriteString(r.take(piece))
	return nil
}

// isCommand reports whether a statement is a command's name and its brackets, and no more.
func isCommand(text string) bool {
	depth := 0
	for i, c := range text {
		switch c {
		case '(':
			depth++
		case ')':
			depth--
			if depth == 0 {
				return i == len(text)-1 && commandStart.MatchString(text)
			}
		}
	}
	return false
}

func (r *reader) command(s Statement) error {
	switch commandStart.FindStringSubmatch(s.joined)[1] {
	case "assign", "lex", "function_order", "predicate_order", "skolem", "commutative", "assoc_comm":
		// These steer a search or a proof, and change no model.
		return nil
	}
	n, err := r.parse(s.joined)
	switch {
	case err != nil:
	case n.Symbol == "op":
		err = r.op(n.Args)
	case n.Symbol == "redeclare" && len(r.Assumptions)+len(r.Goals)+len(r.Unlisted) > 0:
		err = errors.New("redeclare must come before the formulas")
	case n.Symbol == "redeclare":
		err = r.redeclare(n.Args)
	case len(n.Args) != 1:
		err = fmt.Errorf("%s takes one argument", n.Symbol)
	case n.Symbol == "set" || n.Symbol == "clear":
		r.set(n.Args[0].Symbol, n.Symbol == "set")
	case n.Symbol == "if" && n.Args[0].Symbol == "Mace4" && len(n.Args[0].Args) == 0:
		r.openBlocks = append(r.openBlocks, s)
	case n.Symbol == "if":
		return r.skipBlock(s)
	default:
		return r.list(n.Symbol == "formulas" || n.Symbol == "clauses", n.Args[0].Symbol)
	}
	if err != nil {
		return s.fail(err)
	}
	return nil
}

// skipBlock passes over a block that is meant for another program, with the blocks inside it.
func (r *reader) skipBlock(opening Statement) error {
	for depth := 1; depth > 0; {
		if !r.skipBlanks() {
			return opening.fail(errNoEndIf)
		}
		switch s, err := r.statement(); {
		case err != nil:
			return s.fail(err)
		case conditional.MatchString(s.joined):
			depth++
		case s.joined == "end_if":
			depth--
		}
	}
	return nil
}

// list reads up to end_of_list, or to the end of the file. Formulas are assumptions under
// any name but goals and hints. Lists of terms are for Prover9, except for distinct.
func (r *reader) list(ofFormulas bool, name string) error {
	for r.skipBlanks() {
		s, err := r.statement()
		switch {
		case err != nil:
		case s.joined == "end_of_list":
			return nil
		case !ofFormulas && name == "distinct":
			return &Error{s.Line, errors.New("list(distinct) is about constants, and idempotent algebras have none")}
		case !ofFormulas || name == "hints":
			continue
		case isCommand(s.joined) || s.joined == "end_if":
			err = errors.New("inside a list it would be a relation; end the list before it")
		default:
			s.Formula, err = r.parse(s.joined)
		}
		switch {
		case err != nil:
			return s.fail(err)
		case name == "goals":
			r.Goals = append(r.Goals, s)
		default:
			r.Assumptions = append(r.Assumptions, s)
		}
	}
	return nil
}
