// Package store keeps a result folder: the names and the metadata of its files, the gaps
// between them, and the locks that let several processes fill those. docs/results.md
// describes the format. Runs, plans and tallies are JSON here; datasets gives them types.
package store

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"

	"github.com/algscan/algscan/internal/codec/sealed"
)

// headName is the file with the plan. It has the columns and no rows, so that
// readers of *.parquet work from the start of a run.
const headName = "run.parquet"

var segmentNamePattern = regexp.MustCompile(`^part-(\d{4,9})-(\d{4,9})\.parquet$`)

func partName(part int) string { return fmt.Sprintf("part-%04d", part) }
func segmentName(part, number int) string {
	return fmt.Sprintf("%s-%04d.parquet", partName(part), number)
}

// A Folder is a result folder, as it stood when it was listed.
type Folder struct {
	Dir string
	// Version is that of the algscan that began the run.
	Version string
	// Run is nil if the folder holds none.
	Run json.RawMessage
	// Plan is empty if the head is damaged; Parts is known all the same.
	Plan  Plan
	Parts int

	digest, identifiedBy string
	numbers              map[int][]int // of the segments of each part
	others               []string      // the names of all other files
}

// A Segment is a sound file with rows.
type Segment struct {
	Name string
	Stretch
	Rows, Bytes int64
	// Tally is a JSON object that has the fields of a datasets.Tally.
	Tally json.RawMessage
}

func (f *Folder) path(name string) string { return filepath.Join(f.Dir, name) }

// fileError names the file of an error.
func (f *Folder) fileError(name string, err error) error {
	if errors.Is(err, errNewer) {
		return wrongFolderf("%s: %w", f.path(name), err)
	}
	return fmt.Errorf("%s: %w", f.path(name), err)
}

// Read lists a folder that must hold a run, and checks every checksum. It returns the
// sound segments in order, and a line on each file that is damaged or does not belong.
func Read(ctx context.Context, dir string) (f *Folder, segments []Segment, problems []string, err error) {
	f, err = list(dir)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil, nil, wrongFolderf("the folder %s does not exist", dir)
	case err != nil:
		return nil, nil, nil, err
	case f.Run == nil:
		return nil, nil, nil, wrongFolderf("%s is not a result folder of algscan: it has no sound %s", dir, headName)
	case f.Plan.Parts() == 0:
		problems = append(problems, headName+" is missing or damaged")
	}
	for _, part := range slices.Sorted(maps.Keys(f.numbers)) {
		if err := ctx.Err(); err != nil {
			return nil, nil, nil, err
		}
		sound, unsound, err := f.readPart(part, f.numbers[part])
		if err != nil {
			return nil, nil, nil, err
		}
		segments = append(segments, sound...)
		for _, name := range slices.Sorted(maps.Keys(unsound)) {
			problems = append(problems, name+" "+unsound[name])
		}
	}
	for _, name := range f.foreignParquet() {
		problems = append(problems, name+" is not part of the run, and readers of *.parquet would take its rows; move it away")
	}
	return f, segments, problems, nil
}

// list reads the names in a folder, and finds out which run it holds.
func list(dir string) (*Folder, error) {
	f := &Folder{Dir: dir, numbers: map[int][]int{}}
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, wrongFolderf("%s is a file, not a folder", dir)
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	own := []string{headName}
	for _, entry := range entries {
		part, number, isSegment := parseSegmentName(entry.Name())
		if isSegment {
			f.numbers[part] = append(f.numbers[part], number)
			own = append(own, entry.Name())
		} else {
			f.others = append(f.others, entry.Name())
		}
	}
	return f, f.identify(own)
}

func parseSegmentName(name string) (part, number int, ok bool) {
	match := segmentNamePattern.FindStringSubmatch(name)
	if match == nil {
		return 0, 0, false
	}
	part, _ = strconv.Atoi(match[1])
	number, _ = strconv.Atoi(match[2])
	return part, number, name == segmentName(part, number)
}

// identify takes the run from the first of these files that is sound. The head comes first.
func (f *Folder) identify(names []string) error {
	var unreadable []error
	for _, name := range names {
		file, err := readFooter(f.path(name))
		if errors.Is(err, sealed.ErrDamaged) || errors.Is(err, fs.ErrNotExist) {
			unreadable = append(unreadable, err)
			continue
		}
		if err == nil {
			err = f.takeRun(name, file.metadata)
		}
		if err != nil {
			return f.fileError(name, err)
		}
		return nil
	}
	if i := slices.IndexFunc(unreadable, func(err error) bool { return errors.Is(err, errNewer) }); i >= 0 {
		return f.fileError(names[i], unreadable[i])
	}
	if errors.Is(unreadable[0], sealed.ErrDamaged) && len(names) > 1 {
		return fmt.Errorf("%s is damaged: none of its files matches its checksum; run again into a new folder", f.Dir)
	}
	return nil
}

func (f *Folder) takeRun(name string, m metadata) (err error) {
	f.Run, f.Version, f.digest, f.identifiedBy = m.run, m.version, m.digest, name
	var stretch Stretch
	err = json.Unmarshal(m.segment, &stretch)
	if name == headName {
		f.Plan = m.plan
	}
	f.Parts = max(stretch.Parts, f.Plan.Parts())
	return err
}

// readPart returns the sound segments of a part in order, and what is wrong with the
// other files. A sound file from another run is an error.
func (f *Folder) readPart(part int, numbers []int) (sound []Segment, unsound map[string]string, err error) {
	unsound = map[string]string{}
	for _, number := range slices.Sorted(slices.Values(numbers)) {
		name := segmentName(part, number)
		file, err := readFooter(f.path(name))
		switch {
		case errors.Is(err, fs.ErrNotExist):
			continue
		case errors.Is(err, sealed.ErrDamaged):
			unsound[name] = "is damaged: " + sealed.ErrDamaged.Error()
			continue
		case err != nil:
			return nil, nil, f.fileError(name, err)
		}
		if err := f.checkSameRun(name, file.metadata); err != nil {
			return nil, nil, err
		}
		s := Segment{Name: name, Rows: file.rows, Bytes: file.bytes, Tally: file.segment}
		if err := json.Unmarshal(file.segment, &s.Stretch); err != nil {
			return nil, nil, f.fileError(name, err)
		}
		switch {
		case s.Parts == 0 || s.Part != part || s.Number != number:
			unsound[name] = "is damaged: it holds another part than its name says"
		case len(sound) > 0 && !s.canFollow(sound[len(sound)-1].Stretch):
			unsound[name] = "does not go on where " + sound[len(sound)-1].Name + " ends: they come from two copies of the run"
		default:
			sound = append(sound, s)
		}
	}
	return sound, unsound, nil
}

// canFollow reports whether the stretch begins where another ends, or later and with a free
// number for the file that will fill the gap.
func (s Stretch) canFollow(before Stretch) bool {
	return s.From == before.To || s.From > before.To && s.Number > before.Number+1
}

func (f *Folder) checkSameRun(name string, m metadata) error {
	if !bytes.Equal(m.run, f.Run) {
		found, err := differences(m.run, f.Run)
		if err != nil {
			return f.fileError(name, err)
		}
		if found != nil {
			return &MixedRunsError{Dir: f.Dir, One: name, Other: f.identifiedBy, Differences: found}
		}
	}
	if m.digest != f.digest {
		return wrongFolderf("%s mixes two runs: %s has other input files than %s, or was split into parts by another version of algscan",
			f.Dir, name, f.identifiedBy)
	}
	return nil
}
