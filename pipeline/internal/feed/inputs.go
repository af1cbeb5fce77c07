package feed

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strings"
)

// An input is a file that a scan reads.
type input struct {
	name string // as the user would write it
	// spool has its bytes, if the file can be read only once.
	spool *os.File
	// problem says why it cannot be read.
	problem error
	// first is the number of its first entry in the whole scan.
	first  int64
	sha256 string
}

// open reads the file from its start.
func (in *input) open() (io.ReadCloser, error) {
	switch {
	case in.problem != nil:
		return nil, in.problem
	case in.spool != nil:
		return io.NopCloser(io.NewSectionReader(in.spool, 0, math.MaxInt64)), nil
	default:
		return os.Open(in.name)
	}
}

// inputList expands files and folders into files.
type inputList struct {
	inputs  []input
	exclude fs.FileInfo // the result folder, or nil
	notify  func(string)
}

// add takes a file, a folder, or "-" for standard input. The files of a folder come in
// the order of their names.
func (l *inputList) add(name string, ancestors []fs.FileInfo) error {
	if name == "-" {
		return l.addCopy(name, os.Stdin)
	}
	info, err := os.Stat(name)
	switch {
	case err != nil:
		l.inputs = append(l.inputs, input{name: name, problem: err})
	case info.Mode().IsRegular():
		l.inputs = append(l.inputs, input{name: name})
	case info.IsDir():
		return l.addFolder(name, append(ancestors, info))
	case ancestors != nil:
		l.inputs = append(l.inputs, input{name: name, problem: fmt.Errorf("%s: not a regular file", name)})
	default:
		pipe, err := os.Open(name)
		if err != nil {
			return err
		}
		return errors.Join(l.addCopy(name, pipe), pipe.Close())
	}
	return nil
}

func (l *inputList) addFolder(name string, path []fs.FileInfo) error {
	folder := path[len(path)-1]
	for _, ancestor := range path[:len(path)-1] {
		if os.SameFile(folder, ancestor) {
			return nil
		}
	}
	if l.exclude != nil && os.SameFile(folder, l.exclude) {
		return nil
	}
	entries, err := os.ReadDir(name)
	if err != nil {
		l.inputs = append(l.inputs, input{name: name, problem: err})
	}
	for _, entry := range entries {
		inner := filepath.Join(name, entry.Name())
		if strings.HasPrefix(entry.Name(), ".") {
			l.notify("note: passing over the hidden " + inner)
		} else if err := l.add(inner, path); err != nil {
			return err
		}
	}
	return nil
}

// addCopy keeps a stream in a temporary file, since a scan reads its input twice.
func (l *inputList) addCopy(name string, stream io.Reader) error {
	spool, err := newSpool()
	if err != nil {
		return err
	}
	l.inputs = append(l.inputs, input{name: name, spool: spool})
	_, err = io.Copy(spool, stream)
	return err
}

func (l *inputList) removeCopies() {
	for _, in := range l.inputs {
		if in.spool != nil {
			_ = in.spool.Close()
		}
	}
}
