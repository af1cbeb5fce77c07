package store

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
)

// ErrWrongFolder is datasets.ErrWrongFolder.
var ErrWrongFolder = errors.New("wrong folder")

// ErrNeedsNewFolder is wrapped by those errors of a wrong folder that another one would mend.
var ErrNeedsNewFolder = errors.New("a new folder is needed")

// A markedError is also of some kinds that its message does not name.
type markedError struct {
	error
	kinds []error
}

func (e markedError) Unwrap() []error { return append([]error{e.error}, e.kinds...) }

func wrongFolderf(format string, args ...any) error {
	return markedError{fmt.Errorf(format, args...), []error{ErrWrongFolder}}
}

func needsNewFolderf(format string, args ...any) error {
	return markedError{fmt.Errorf(format, args...), []error{ErrWrongFolder, ErrNeedsNewFolder}}
}

// A Difference is a field in which two runs differ, with its JSON value in each, or nil
// where the run lacks it.
type Difference struct {
	Field      string
	One, Other any
}

// differences compares two runs field by field, so a new field needs no code here.
func differences(one, other json.RawMessage) ([]Difference, error) {
	var fields [2]map[string]any
	for i, run := range []json.RawMessage{one, other} {
		decoder := json.NewDecoder(strings.NewReader(string(run)))
		decoder.UseNumber()
		if err := decoder.Decode(&fields[i]); err != nil {
			return nil, fmt.Errorf("metadata %s: %w", runKey, err)
		}
	}
	names := slices.AppendSeq(slices.Collect(maps.Keys(fields[0])), maps.Keys(fields[1]))
	slices.Sort(names)
	var found []Difference
	for _, name := range slices.Compact(names) {
		if !reflect.DeepEqual(fields[0][name], fields[1][name]) {
			found = append(found, Difference{name, fields[0][name], fields[1][name]})
		}
	}
	return found, nil
}

func describe(differences []Difference) string {
	texts := make([]string, len(differences))
	for i, d := range differences {
		one, _ := json.Marshal(d.One)
		other, _ := json.Marshal(d.Other)
		texts[i] = fmt.Sprintf("%s %s, against %s", d.Field, one, other)
	}
	return strings.Join(texts, "; ")
}

// An OtherRunError says that a folder holds another run than the one asked for.
type OtherRunError struct {
	Dir string
	// Stored is the folder's run. In each difference it is the One.
	Stored      json.RawMessage
	Differences []Difference
}

func (e *OtherRunError) Error() string {
	return fmt.Sprintf("the folder %s holds another run: it has %s", e.Dir, describe(e.Differences))
}

func (*OtherRunError) Unwrap() error { return ErrWrongFolder }

// A MixedRunsError says that two files of a folder belong to different runs.
type MixedRunsError struct {
	Dir, One, Other string
	Differences     []Difference
}

func (e *MixedRunsError) Error() string {
	return fmt.Sprintf("%s mixes two runs: %s has %s in %s", e.Dir, e.One, describe(e.Differences), e.Other)
}

func (*MixedRunsError) Unwrap() error { return ErrWrongFolder }
