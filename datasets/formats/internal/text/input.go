package text

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/transform"
)

const (
	// MaxLine is the length in bytes of the longest line that NextLine returns.
	MaxLine = 64 << 20
	// HeadSize is how far Head can look ahead.
	HeadSize = 64 << 10
)

// An Input is a decoded file. It ends at the first error, which Err keeps.
type Input struct {
	buffer  *bufio.Reader
	cleaner cleaner
	long    []byte // holds a line that is longer than the buffer
	line    int
	inLine  bool
	err     error
}

// Open starts to read r, which may be gzipped. The encoding may be empty.
func Open(r io.Reader, encoding string) (*Input, error) {
	decoded, err := decode(r, encoding)
	if err != nil {
		return nil, err
	}
	in := &Input{}
	in.buffer = bufio.NewReaderSize(transform.NewReader(decoded, &in.cleaner), HeadSize)
	return in, nil
}

// Line returns the number of the line that was read from last, counting from 1.
func (in *Input) Line() int { return max(in.line, 1) }

// Err returns what ended the input, if that was not the end of the file.
func (in *Input) Err() error {
	if errors.Is(in.err, io.EOF) {
		return nil
	}
	return in.err
}

// AssumedCodePage reports whether some bytes were not UTF-8, and were taken as Windows-1252.
func (in *Input) AssumedCodePage() bool { return in.cleaner.codePage }

// Head returns the start of the input without consuming it.
func (in *Input) Head() []byte {
	head, _ := in.buffer.Peek(HeadSize) // an error comes again with the next read
	return head
}

// FirstLine returns the first line without consuming it or waiting for more.
func (in *Input) FirstLine() []byte {
	for n := 1; ; n++ {
		head, err := in.buffer.Peek(n)
		if err != nil || head[n-1] == '\n' {
			return head
		}
	}
}

// NextLine returns the next line without its end. It is valid until the next read.
func (in *Input) NextLine() (line []byte, ok bool) {
	if in.err != nil {
		return nil, false
	}
	line, err := in.buffer.ReadSlice('\n')
	if err == nil {
		in.line++
		return line[:len(line)-1], true
	}
	in.long = append(in.long[:0], line...)
	for errors.Is(err, bufio.ErrBufferFull) {
		line, err = in.buffer.ReadSlice('\n')
		in.long = append(in.long, line...)
		if len(in.long) > MaxLine {
			err = fmt.Errorf("the line is longer than %d MiB", MaxLine>>20)
		}
	}
	in.err = err
	if len(in.long) == 0 {
		return nil, false
	}
	in.line++
	return bytes.TrimSuffix(in.long, []byte("\n")), in.Err() == nil
}

// ReadByte returns the next byte.
func (in *Input) ReadByte() (byte, error) {
	if in.err != nil {
		return 0, in.err
	}
	var b byte
	b, in.err = in.buffer.ReadByte()
	if in.err != nil {
		return 0, in.err
	}
	if !in.inLine {
		in.line++
	}
	in.inLine = b != '\n'
	return b, nil
}

// PeekByte returns the next byte without consuming it, or 0 at the end.
func (in *Input) PeekByte() byte {
	if next, err := in.buffer.Peek(1); err == nil {
		return next[0]
	}
	return 0
}

// Read reads at most one line, so that Line stays right behind a buffered reader.
func (in *Input) Read(p []byte) (n int, err error) {
	for n < len(p) && (n == 0 || p[n-1] != '\n') {
		p[n], err = in.ReadByte()
		if err != nil {
			break
		}
		n++
	}
	return n, err
}
