package datasets

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"github.com/algscan/algscan/datasets/internal/sealed"
)

// A Store is a result folder that is open for writing. Several processes may write
// to one folder: each locks a part while it works on it.
type Store struct {
	// Plan is the folder's own, if the run had been begun.
	Plan Plan

	folder  Folder
	numbers map[int][]int
	disk    sealed.Disk
	notify  func(string)
}

// scratchPattern matches the locks and unfinished files of algscan.
var scratchPattern = regexp.MustCompile(`^\.(run|part-\d+)\.(lock|tmp)$`)

// Begun reports whether dir holds this run. It returns an error that wraps
// ErrWrongFolder if dir holds another run, or other files and no run. It writes nothing.
func Begun(dir string, run Run) (bool, error) {
	s := &Store{folder: Folder{Dir: dir}}
	return s.inspect(run)
}

func (s *Store) inspect(run Run) (begun bool, err error) {
	dir := s.folder.Dir
	// Listed first: another process may begin the run at any moment.
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	if s.numbers, err = s.folder.identify(); errors.Is(err, errNoRun) {
		for _, entry := range entries {
			if name := entry.Name(); !scratchPattern.MatchString(name) && name != ".DS_Store" {
				return false, wrongFolderf("the folder %s holds other files, such as %s; choose a new or empty folder for --out", dir, name)
			}
		}
		return false, nil
	} else if err != nil {
		return false, err
	}
	if differences := s.folder.Run.differences(run); differences != nil {
		return false, wrongFolderf("the folder %s holds another run: it has %s in this command. Choose a new folder for --out, or resume it with\n  %s",
			dir, strings.Join(differences, "; "), s.folder.Run.Command(dir))
	}
	if len(s.folder.strangers) > 0 {
		return false, wrongFolderf("the folder %s holds %s, which is not part of the run; move it away", dir, s.folder.strangers[0])
	}
	return true, nil
}

// Create begins a run in dir, or opens the same run there to resume it. It tells
// notify when it waits for another process, or removes a damaged file.
func Create(ctx context.Context, dir string, run Run, plan Plan, notify func(string)) (*Store, error) {
	return create(ctx, sealed.OS, dir, run, plan, notify)
}

func create(ctx context.Context, disk sealed.Disk, dir string, run Run, plan Plan, notify func(string)) (*Store, error) {
	s := &Store{folder: Folder{Dir: dir}, disk: disk, notify: notify}
	if _, err := s.inspect(run); err != nil {
		return nil, err
	}
	if s.folder.Plan.Parts() == 0 {
		if err := s.writeHead(ctx, run, plan); err != nil {
			return nil, err
		}
	}
	s.removeScratch("run")
	s.Plan = s.folder.Plan
	if change := inputChange(s.Plan.Files, plan.Files); change != "" {
		return nil, wrongFolderf("the input has changed since the scan in %s began: %s; choose a new folder for --out", dir, change)
	}
	// The positions of a scan number its entries, so these must be the same ones.
	if run.IsScan() && s.Plan.Algebras != plan.Algebras {
		return nil, wrongFolderf("algscan %s found %.0f entries in the input of %s, and this version finds %.0f; scan into a new folder",
			s.folder.Version, s.Plan.Algebras, dir, plan.Algebras)
	}
	return s, nil
}

func (s *Store) writeHead(ctx context.Context, run Run, plan Plan) error {
	if err := os.MkdirAll(s.folder.Dir, 0o777); err != nil {
		return err
	}
	lock, err := s.lock(ctx, "run")
	if err != nil {
		return err
	}
	defer unlock(lock)
	begun, err := s.inspect(run)
	if err != nil || s.folder.Plan.Parts() > 0 {
		return err
	}
	if begun && s.folder.cut != plan.digest() {
		return wrongFolderf("%s is lost, and the parts in %s were made from other input files or by another version of algscan (%s)",
			headName, s.folder.Dir, s.folder.Version)
	}
	head, err := createParquet(s.disk, s.path(".run.tmp"), run.Columns())
	if err == nil {
		err = head.publish(s.path(headName), &metadata{run: run, cut: plan.digest(), plan: &plan})
	}
	if err != nil {
		return s.writeError(headName, err)
	}
	_, err = s.inspect(run)
	return err
}

// inputChange names the first difference between two lists of input files.
func inputChange(before, now []InputFile) string {
	digests := map[string]string{}
	for _, f := range before {
		digests[f.Path] = f.SHA256
	}
	for _, f := range now {
		if digest, ok := digests[f.Path]; !ok {
			return f.Path + " is new"
		} else if digest != f.SHA256 {
			return f.Path + " has other content"
		}
	}
	for _, f := range before {
		if len(before) != len(now) && !slices.Contains(now, f) {
			return f.Path + " is gone"
		}
	}
	return ""
}

func (s *Store) path(name string) string { return filepath.Join(s.folder.Dir, name) }

func (s *Store) writeError(name string, err error) error {
	return fmt.Errorf("cannot write %s: %w", s.path(name), err)
}

// lock waits for the lock with this name. The system releases it when its process dies.
func (s *Store) lock(ctx context.Context, name string) (*flock.Flock, error) {
	lock := flock.New(s.path("."+name+".lock"), flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	locked, err := lock.TryLock()
	if err == nil && !locked {
		if name != "run" {
			s.notify("another process is working in " + s.folder.Dir + "; sharing the parts with it")
		}
		_, err = lock.TryLockContext(ctx, 20*time.Millisecond)
	}
	if errors.Is(err, errors.ErrUnsupported) {
		s.notify("this file system has no locks: run only one process for each shard")
		return lock, nil
	}
	if err != nil && ctx.Err() == nil {
		return nil, s.writeError("."+name+".lock", err)
	}
	return lock, err
}

func unlock(lock *flock.Flock) { _ = lock.Unlock() }

// removeScratch is safe once the thing locked is finished: whoever gets a lock
// looks again, and then finds nothing to do.
func (s *Store) removeScratch(name string) {
	_ = os.Remove(s.path("." + name + ".tmp"))
	_ = os.Remove(s.path("." + name + ".lock"))
}

func partName(part int) string { return fmt.Sprintf("part-%04d", part) }

// A PartState is what the folder holds of one part.
type PartState struct {
	Gaps  []Gap
	Tally Tally
	// Finished says that there is no gap and no damaged file.
	Finished bool

	unsound map[string]string
}

// Survey returns the present state of a part.
func (s *Store) Survey(part int) (PartState, error) {
	// Other processes may have added files since the folder was listed.
	numbers := slices.Clone(s.numbers[part])
	for number, highest := 0, slices.Max(append(numbers, -1)); ; number++ {
		_, err := os.Lstat(s.path(segmentName(part, number)))
		if err != nil && number > highest {
			break
		} else if err == nil && !slices.Contains(numbers, number) {
			numbers = append(numbers, number)
		}
	}
	files, unsound, err := s.folder.readPart(part, numbers)
	if err != nil {
		return PartState{}, err
	}
	state := PartState{Gaps: s.Plan.gaps(part, files), unsound: unsound}
	for _, file := range files {
		state.Tally.Add(file.Tally)
	}
	if state.Finished = state.Gaps == nil && len(unsound) == 0; state.Finished {
		s.removeScratch(partName(part))
	}
	return state, nil
}

// A Claim is the right to fill the gaps of a part.
type Claim struct {
	PartState
	store *Store
	part  int
	lock  *flock.Flock
}

// Claim waits until no other process works on the part, and removes its damaged files.
func (s *Store) Claim(ctx context.Context, part int) (*Claim, error) {
	lock, err := s.lock(ctx, partName(part))
	if err != nil {
		return nil, err
	}
	c := &Claim{store: s, part: part, lock: lock}
	c.PartState, err = s.Survey(part)
	for name, problem := range c.unsound {
		s.notify(fmt.Sprintf("%s %s; making it again", s.path(name), problem))
		err = errors.Join(err, os.Remove(s.path(name)))
	}
	if err != nil {
		unlock(lock)
		return nil, err
	}
	return c, nil
}

// Release gives the part up, finished or not.
func (c *Claim) Release(finished bool) {
	unlock(c.lock)
	if finished {
		c.store.removeScratch(partName(c.part))
	}
}

// Tidy removes all locks and unfinished files from a folder whose run is complete,
// and makes the names of its files survive a power cut.
func (f *Folder) Tidy() {
	dir, err := os.Open(f.Dir)
	if err != nil {
		return
	}
	names, _ := dir.Readdirnames(-1)
	for _, name := range names {
		if scratchPattern.MatchString(name) {
			_ = os.Remove(filepath.Join(f.Dir, name))
		}
	}
	// Not every system can sync a folder, and a lost name costs only that file's work.
	_ = dir.Sync()
	_ = dir.Close()
}
