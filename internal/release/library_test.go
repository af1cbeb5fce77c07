//go:build integration

package release

import (
	"path/filepath"
	"testing"
)

const module = "github.com/algscan/algscan"

// testNames holds the exported Go names against those of the release.
func (p pair) testNames(t *testing.T) {
	t.Parallel()
	released := filepath.Join(t.TempDir(), "released.api")
	execute(t, p.released.source, "apidiff", "-m", "-w", released, module).succeeded(t)
	// apidiff exits 0 whatever it finds.
	changes := execute(t, p.present.source, "apidiff", "-m", "-incompatible", released, module).succeeded(t)
	if changes != "" {
		t.Errorf("incompatible changes:\n%s", changes)
	}
}

// testPlumbing runs a user's program with both versions of the library. apidiff compares
// only declarations, and a wrapper can keep those and do something else.
func (p pair) testPlumbing(t *testing.T) {
	t.Parallel()
	pattern, err := filepath.Abs("testdata/plumbing/*.go")
	require(t, err)
	files, err := filepath.Glob(pattern)
	require(t, err)
	printed := func(library program) []string {
		arguments := append([]string{"run"}, files...)
		arguments = append(arguments, t.TempDir())
		return lines(execute(t, library.source, "go", arguments...).succeeded(t))
	}
	released := printed(p.released)
	if len(released) == 0 {
		t.Fatal("the program printed nothing")
	}
	sameLines(t, "the output of testdata/plumbing", released, printed(p.present))
}
