package formats

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/algscan/algscan/algebra"
)

// A layout is the text around the algebras of a file.
type layout struct{ open, between, close string }

type output struct {
	// write gets names whose lists are nil or complete.
	write func(out *bytes.Buffer, a *algebra.Algebra, names algebra.Names) error
	layout
	// alone, if not nil, is the layout of a file with just one algebra.
	alone *layout
}

var outputs = map[string]output{
	"ua":    {writeUA, layout{open: xmlDeclaration + "<algebraList>\n", close: "</algebraList>\n"}, &layout{open: xmlDeclaration}},
	"mace4": {write: writeMace4},
	"gap":   {write: writeGAP, layout: layout{"algebras := [", ",", "\n];\n"}},
	"json":  {write: writeJSON, layout: layout{"[", ",", "\n]\n"}},
	"latex": {write: writeLaTeX, layout: layout{open: latexOpen, close: latexClose}},
	"csv":   {write: writeCSV, layout: layout{open: csvColumns}},
	"table": {write: writeTable},
}

// OutputFormats returns the formats that NewWriter takes.
func OutputFormats() []string { return slices.Sorted(maps.Keys(outputs)) }

// A Writer writes any number of algebras as one file. It buffers its output,
// and the file is complete only after Close.
type Writer struct {
	output
	out    *bufio.Writer
	held   []byte // the first algebra, until the layout is known
	text   bytes.Buffer
	count  int
	closed bool
}

// NewWriter returns a writer of one of the OutputFormats.
func NewWriter(w io.Writer, format string) (*Writer, error) {
	o, ok := outputs[format]
	if !ok {
		return nil, fmt.Errorf("unknown format %q; the formats are %s", format, strings.Join(OutputFormats(), ", "))
	}
	if w == nil {
		return nil, errors.New("the writer is nil")
	}
	return &Writer{output: o, out: bufio.NewWriter(w)}, nil
}

var errNotMade = errors.New("the Writer was not made by NewWriter")

// Write adds an algebra, which need not be idempotent. Any of its names may be
// missing. If the algebra is malformed, or the format cannot express it, Write
// returns an error and adds nothing.
func (w *Writer) Write(a *algebra.Algebra, names algebra.Names) error {
	switch {
	case w.out == nil:
		return errNotMade
	case w.closed:
		return errors.New("the writer is closed")
	case a == nil:
		return errors.New("the algebra is nil")
	}
	if _, err := algebra.New(a.Size, a.Operations...); err != nil {
		return err
	}
	if len(names.Operations) != len(a.Operations) {
		names.Operations = nil
	}
	if len(names.Elements) != a.Size {
		names.Elements = nil
	}
	w.text.Reset()
	if err := w.write(&w.text, a, names); err != nil {
		return err
	}
	w.count++
	switch w.count {
	case 1:
		w.held = bytes.Clone(w.text.Bytes())
		return nil
	case 2:
		fmt.Fprintf(w.out, "%s%s", w.open, w.held)
		w.held = nil
	}
	_, err := fmt.Fprintf(w.out, "%s%s", w.between, w.text.Bytes())
	return err
}

// Close ends the file and flushes it. It does not close the underlying writer.
func (w *Writer) Close() error {
	if w.out == nil {
		return errNotMade
	}
	if !w.closed {
		w.closed = true
		if w.count == 1 && w.alone != nil {
			w.layout = *w.alone
		}
		if w.count < 2 {
			fmt.Fprintf(w.out, "%s%s", w.open, w.held)
		}
		fmt.Fprint(w.out, w.close)
	}
	return w.out.Flush()
}

// joinValues writes elements as numbers that count from base.
func joinValues(values []uint16, base int, separator string) string {
	var text []byte
	for i, value := range values {
		if i > 0 {
			text = append(text, separator...)
		}
		text = strconv.AppendInt(text, int64(value)+int64(base), 10)
	}
	return string(text)
}
