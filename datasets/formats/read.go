// Package formats reads and writes algebras in the formats of other tools:
// UACalc, Mace4, GAP, Python, LaTeX and spreadsheets. docs/formats.md describes them.
package formats

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/datasets/formats/internal/text"
)

// An Entry is one algebra of a file, or the reason why it cannot be read.
type Entry struct {
	// Algebra is nil if Err is not. It need not be idempotent.
	Algebra *algebra.Algebra
	// Names holds those names that the file gives.
	Names algebra.Names
	// Position counts the entries of the file from 1, the bad ones too.
	Position int
	// Line is where the entry starts, counting from 1.
	Line int
	// Notes say what was left out or settled in reading.
	Notes []string
	// Err reads "file:line: cause".
	Err error
}

// Options say how to read a file. The zero value recognises everything by content.
type Options struct {
	// Ops (--ops) takes the reduct to these operations, in this order. Each is a
	// name from the file, or one of f0, f1, ….
	Ops []string
	// Format (--from) is one of InputFormats.
	Format string
	// Arity (--arity) is that of the tables that do not declare one.
	Arity int
	// Encoding (--encoding) is that of a file with no byte-order mark.
	Encoding string
}

// Validate returns an error if an option is wrong for every file.
func (o Options) Validate() error {
	if o.Format != "" && parsers[o.Format] == nil {
		return fmt.Errorf("--from %q: the formats are %s", o.Format, strings.Join(InputFormats(), ", "))
	}
	if o.Arity < 0 || o.Arity > algebra.MaxArity {
		return fmt.Errorf("--arity %d: an arity is from 1 to %d", o.Arity, algebra.MaxArity)
	}
	for i, name := range o.Ops {
		if name == "" {
			return errors.New("--ops: a name is empty")
		}
		if slices.Contains(o.Ops[:i], name) {
			return fmt.Errorf("--ops: %q is given twice", name)
		}
	}
	if o.Encoding != "" {
		if _, err := text.Encoding(o.Encoding); err != nil {
			return fmt.Errorf("--encoding: %w", err)
		}
	}
	return nil
}

// Read returns the entries of a file, reading as it goes; file is the name for
// messages. There is always at least one entry: a file that is empty, is not
// recognised or is cut off gives one with Err. After a bad algebra, reading goes
// on where the format allows. Of the matrices in a document or a program, only
// those that show themselves to be tables are read; a note on the last entry
// counts the others.
func Read(r io.Reader, file string, o Options) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		s := &source{Options: o, file: file, yield: yield}
		if err := s.read(r); err != nil {
			s.emit(draft{line: 1, err: err})
		}
		if s.held != nil && s.skipped > 0 && !errors.Is(s.held.Err, errNoTable) {
			s.held.Notes = append(slices.Clip(s.held.Notes), s.summary())
		}
		s.release()
	}
}

// A source is a file that is being read. A parser takes text from in and hands
// each algebra to emit, until the text ends or done is set.
type source struct {
	Options
	in       *text.Input
	file     string
	yield    func(Entry) bool
	position int
	done     bool

	selection
	// held is the last entry, which gets the count of the matrices that were passed over.
	held *Entry

	detected   bool // the format was not given
	passed     passedRows
	lastHeaded headedTable
}

// read parses the file, and returns what is wrong with it as a whole.
func (s *source) read(r io.Reader) (err error) {
	if err := s.Validate(); err != nil {
		return err
	}
	if r == nil {
		return errors.New("the reader is nil")
	}
	if s.in, err = text.Open(r, s.Encoding); err != nil {
		return readFailure(err)
	}
	if s.detected = s.Format == ""; s.detected {
		if s.Format, err = detect(s.in); err != nil {
			return err
		}
	}
	parsers[s.Format](s)
	s.decide(true)
	switch {
	case s.in.Err() != nil:
		return s.in.Err()
	case s.position > 0:
		return nil
	case s.skipped > 0:
		return fmt.Errorf("%w: %s", errNoTable, s.summary())
	case s.Format == "grid":
		return errUnrecognised
	}
	return fmt.Errorf("%w (it was read as %s; --from chooses another format)", errNoTable, s.Format)
}

var errNoTable = errors.New("the file holds no algebra")

func readFailure(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("the file is cut off: %w", err)
	}
	return err
}

// emit completes a draft and yields it.
func (s *source) emit(d draft) {
	s.decide(false)
	s.release()
	if s.done {
		return
	}
	s.position++
	e := Entry{Position: s.position, Line: d.line, Names: algebra.Names{Algebra: d.name}}
	if d.err == nil {
		d.err = d.complete(s.Ops, &e)
	}
	if d.err != nil {
		// When the input has failed, that is why the parser has.
		if s.in != nil && s.in.Err() != nil {
			d.err, s.done = at(s.in.Line(), readFailure(s.in.Err())), true
		}
		line := d.line
		if located, ok := errors.AsType[*lineError](d.err); ok {
			line = cmp.Or(located.line, line)
		}
		e.Err = fmt.Errorf("%s:%d: %w", s.file, line, d.err)
	} else if s.in.AssumedCodePage() && !isASCII(e.Names) {
		e.Notes = append(e.Notes, "the file is not UTF-8, so its names are read as Windows-1252; --encoding chooses another code page")
	}
	if s.offered {
		s.held = new(e)
	} else if !s.yield(e) {
		s.done = true
	}
}

// release yields the entry that is held back, if any.
func (s *source) release() {
	e := s.held
	s.held = nil
	if e != nil && !s.yield(*e) {
		s.done = true
	}
}

// lines returns the remaining lines, for as long as entries are wanted.
func (s *source) lines(yield func(string) bool) {
	for !s.done {
		if line, ok := s.in.NextLine(); !ok || !yield(string(line)) {
			return
		}
	}
}

func isASCII(n algebra.Names) bool {
	all := n.Algebra + strings.Join(n.Operations, "") + strings.Join(n.Elements, "")
	return !strings.ContainsFunc(all, func(r rune) bool { return r > unicode.MaxASCII })
}

// A lineError knows its line better than the algebra that it belongs to.
type lineError struct {
	line int
	error
}

func (e *lineError) Unwrap() error { return e.error }

func at(line int, err error) error { return &lineError{line, err} }

func errorAt(line int, format string, args ...any) error {
	return at(line, fmt.Errorf(format, args...))
}
