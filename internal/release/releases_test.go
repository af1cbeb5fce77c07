//go:build integration

package release

import (
	"io/fs"
	"path/filepath"
	"testing"
)

// releases lists every release, oldest first.
var releases = []struct{ version, commit string }{
	{"1.0.0", "c49180e0cfafec76a8eaca2279c71e4d823e53b5"},
}

// A pair is a release and the present code.
type pair struct {
	released, present program
	transcript        transcript
}

func TestReleases(t *testing.T) {
	root, err := filepath.Abs("../..")
	require(t, err)
	dependOnSources(t, root)
	present := build(t, root)
	for _, release := range releases {
		t.Run(release.version, func(t *testing.T) {
			p := pair{
				released:   build(t, checkOut(t, root, release.commit)),
				present:    present,
				transcript: readTranscript(t, filepath.Join("testdata", release.version+".txtar")),
			}
			t.Run("names", p.testNames)
			t.Run("plumbing", p.testPlumbing)
			t.Run("flags", p.testFlags)
			t.Run("commands", p.testCommands)
			t.Run("folders", p.testFolders)
		})
	}
}

// checkOut returns a folder with the files of a commit.
func checkOut(t *testing.T, root, commit string) string {
	t.Helper()
	found := execute(t, root, "git", "cat-file", "-e", commit+"^{commit}")
	if found.status != 0 {
		t.Fatalf("the released commit %s is not in this clone; if the clone is shallow, run git fetch --unshallow\n%s", commit, found.stderr)
	}
	archive := filepath.Join(t.TempDir(), "source.tar")
	source := t.TempDir()
	execute(t, root, "git", "archive", "--output", archive, commit).succeeded(t)
	execute(t, source, "tar", "-xf", archive).succeeded(t)
	return source
}

// dependOnSources lists every folder of the module. These tests import none of its
// packages, so go test would otherwise answer from its cache after a change to them.
func dependOnSources(t *testing.T, root string) {
	t.Helper()
	require(t, filepath.WalkDir(root, func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == ".git" && entry.IsDir() {
			return fs.SkipDir
		}
		return err
	}))
}

func require(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
