// Package reportpath keeps reports from replacing or confusing the files of a run.
package reportpath

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// Check returns an error if writing a report to path would replace a file of a
// run, by any name, or one of the other files given, or put a file among a run's Parquet files.
func Check(path string, others ...string) error {
	if path == "-" {
		return errors.New("a report needs the name of a file, not -")
	}
	own, ownErr := os.Stat(path)
	for _, other := range others {
		info, err := os.Stat(other)
		if filepath.Clean(other) == filepath.Clean(path) || err == nil && ownErr == nil && os.SameFile(info, own) {
			return fmt.Errorf("writing %s would replace %s, which this command also names; choose another name", path, other)
		}
	}
	resolved, err := filepath.EvalSymlinks(path)
	if err != nil {
		resolved = path
	}
	for _, name := range []string{path, resolved} {
		if strings.HasSuffix(strings.ToLower(name), ".parquet") || beginsAsParquet(name) {
			return fmt.Errorf("%s names a Parquet file, and a report never replaces a part of a run; choose another name", path)
		}
	}
	if ownErr == nil && own.IsDir() {
		return fmt.Errorf("%s is a folder; a report needs the name of a file", path)
	}
	if _, err := os.Stat(filepath.Dir(path)); err != nil {
		return fmt.Errorf("cannot write %s: the folder %s does not exist", path, filepath.Dir(path))
	}
	return nil
}

func beginsAsParquet(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	magic := make([]byte, 4)
	_, _ = io.ReadFull(file, magic)
	return string(magic) == "PAR1"
}

// ConfusesReaders reports whether a file at path lies in the folder dir under a name that
// pandas and pyarrow would try to read as Parquet.
func ConfusesReaders(path, dir string) bool {
	parent, err := os.Stat(filepath.Dir(path))
	own, ownErr := os.Stat(dir)
	return err == nil && ownErr == nil && os.SameFile(parent, own) && !strings.ContainsAny(filepath.Base(path)[:1], "_.")
}
