package store

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"

	"github.com/algscan/algscan/internal/codec"
	"github.com/algscan/algscan/internal/codec/sealed"
	"github.com/algscan/algscan/internal/schema"
	"github.com/algscan/algscan/internal/version"
)

// A Store is a folder that a run is written to. Several processes may write to one folder:
// each locks a part while it works on it.
type Store struct {
	*Folder
	// Disk is the real one, unless a test puts a failing one in its place.
	Disk    sealed.Disk
	columns []schema.Column
	begun   bool
}

// Inspect looks at a folder that is new, empty, or holds a run. It writes nothing.
func Inspect(dir string) (*Store, error) {
	f, err := list(dir)
	if errors.Is(err, fs.ErrNotExist) {
		f, err = &Folder{Dir: dir}, nil
	}
	if err != nil {
		return nil, err
	}
	if f.Run == nil {
		names := slices.DeleteFunc(slices.Clone(f.others), func(name string) bool { return scratchPattern.MatchString(name) || litterPattern.MatchString(name) })
		for _, part := range slices.Sorted(maps.Keys(f.numbers)) {
			names = append(names, segmentName(part, f.numbers[part][0]))
		}
		if len(names) > 0 {
			return nil, needsNewFolderf("the folder %s holds other files, such as %s", dir, names[0])
		}
	}
	return &Store{Folder: f, Disk: sealed.OS}, nil
}

// Accepts returns an error unless the folder holds this run or none, and no Parquet file beside it.
func (s *Store) Accepts(run any) error {
	if s.Run == nil {
		return nil
	}
	wanted, err := json.Marshal(run)
	if err != nil {
		return err
	}
	found, err := differences(s.Run, wanted)
	if err != nil {
		return s.fileError(s.identifiedBy, err)
	}
	if found != nil {
		return &OtherRunError{Dir: s.Dir, Stored: s.Run, Differences: found}
	}
	if foreign := s.foreignParquet(); len(foreign) > 0 {
		return wrongFolderf("the folder %s holds %s, which is not part of the run; move it away", s.Dir, foreign[0])
	}
	return nil
}

// Begin makes the folder hold this run, with these columns. A folder that has a plan keeps
// its own, which must be for the same input. Once it has succeeded, it compares only the run.
func (s *Store) Begin(ctx context.Context, run, plan any, columns []schema.Column, notify func(string)) error {
	if err := s.Accepts(run); err != nil || s.begun {
		return err
	}
	text, err := json.Marshal(plan)
	if err != nil {
		return err
	}
	wanted, err := decodePlan(text)
	if err != nil {
		return err
	}
	s.columns = columns
	if s.Plan.Parts() == 0 {
		if err := s.writeHead(ctx, run, wanted, notify); err != nil {
			return err
		}
	}
	_ = os.Remove(lockPath(s.Dir, headScratch))
	if change := inputChange(s.Plan.Files, wanted.Files); change != "" {
		return needsNewFolderf("the input has changed since the scan in %s began: %s", s.Dir, change)
	}
	// The positions of a scan number its entries, so these must be the same ones.
	if wanted.Files != nil && s.Plan.Entries != wanted.Entries {
		return needsNewFolderf("algscan %s found %.0f entries in the input of %s, and this version finds %.0f", s.Version, s.Plan.Entries, s.Dir, wanted.Entries)
	}
	// The list may be long, and has done its work.
	s.Plan.Files = nil
	s.begun = true
	return nil
}

func (s *Store) writeHead(ctx context.Context, run any, plan Plan, notify func(string)) error {
	if err := os.MkdirAll(s.Dir, 0o777); err != nil {
		return err
	}
	unlock, err := s.lock(ctx, headScratch, notify)
	if err != nil {
		return err
	}
	defer unlock()
	// Another process may have begun the run while this one waited.
	if err := s.identify([]string{headName}); err != nil {
		return err
	}
	if s.Plan.Parts() > 0 {
		return s.Accepts(run)
	}
	if s.Run != nil && s.digest != plan.digest() {
		return needsNewFolderf("%s is lost, and the parts in %s were made from other input files or by another version of algscan (%s)",
			headName, s.Dir, s.Version)
	}
	m := metadata{version: version.Number, digest: plan.digest(), plan: plan, segment: json.RawMessage("null")}
	m.run, err = json.Marshal(run)
	if err != nil {
		return err
	}
	// Without locks, shards that start together each write the same head.
	head, err := codec.Create(s.Disk, scratch(s.path("."+headScratch+"."+rand.Text())).temporary(), s.columns)
	if err == nil {
		err = m.publish(head, s.path(headName))
	}
	if err != nil {
		return s.writeError(headName, err)
	}
	return s.takeRun(headName, m)
}

// inputChange names the first difference between two lists of input files.
func inputChange(before, now []inputFile) string {
	digests := map[string]string{}
	for _, f := range before {
		digests[f.Path] = f.SHA256
	}
	present := map[string]bool{}
	for _, f := range now {
		present[f.Path] = true
		if digest, ok := digests[f.Path]; !ok {
			return f.Path + " is new"
		} else if digest != f.SHA256 {
			return f.Path + " has other content"
		}
	}
	for _, f := range before {
		if !present[f.Path] {
			return f.Path + " is gone"
		}
	}
	return ""
}

func (s *Store) writeError(name string, err error) error {
	return fmt.Errorf("cannot write %s: %w", s.path(name), err)
}
