package store

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"time"

	"github.com/gofrs/flock"
)

// headScratch names the lock and the unfinished file of the head. Those of a part have its name.
const headScratch = "run"

// scratchPattern matches the locks and unfinished files of algscan.
var scratchPattern = regexp.MustCompile(`^\.(run|part-\d+)\.(lock|tmp)$`)

// lock waits for the lock with this name. The system releases it when its process dies.
func (s *Store) lock(ctx context.Context, name string, notify func(string)) (unlock func(), err error) {
	lock := flock.New(s.path("."+name+".lock"), flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	locked, err := lock.TryLock()
	if err == nil && !locked {
		if name != headScratch {
			notify("another process is working in " + s.Dir + "; sharing the parts with it")
		}
		_, err = lock.TryLockContext(ctx, 20*time.Millisecond)
	}
	switch {
	case errors.Is(err, errors.ErrUnsupported):
		notify("this file system has no locks: run only one process for each shard")
	case err != nil && ctx.Err() == nil:
		return nil, s.writeError("."+name+".lock", err)
	case err != nil:
		return nil, err
	}
	return func() { _ = lock.Unlock() }, nil
}

func (s *Store) temporaryPath(name string) string { return s.path("." + name + ".tmp") }

// removeScratch is safe once the thing locked is finished: whoever gets a lock
// looks again, and then finds nothing to do.
func (s *Store) removeScratch(name string) {
	_ = os.Remove(s.temporaryPath(name))
	_ = os.Remove(s.path("." + name + ".lock"))
}

// Tidy removes all locks and unfinished files from a folder whose run is complete,
// and makes the names of its files survive a power cut.
func Tidy(path string) {
	dir, err := os.Open(path)
	if err != nil {
		return
	}
	names, _ := dir.Readdirnames(-1)
	for _, name := range names {
		if scratchPattern.MatchString(name) {
			_ = os.Remove(filepath.Join(path, name))
		}
	}
	// Not every system can sync a folder, and a lost name costs only that file's work.
	_ = dir.Sync()
	_ = dir.Close()
}
