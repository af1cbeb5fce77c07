// These tests open the pages that algscan writes in Chromium. They are a module of their
// own, so that users who build algscan do not fetch chromedp.
package browser_test

import (
	"os/exec"
	"path/filepath"
	"testing"
)

// root is the folder of algscan's module.
const root = "../.."

// algscan runs the program as it stands in the clone.
func algscan(t *testing.T, arguments ...string) {
	t.Helper()
	run(t, "go", append([]string{"-C", root, "run", "./cmd/algscan"}, arguments...)...)
}

func run(t *testing.T, name string, arguments ...string) {
	t.Helper()
	output, err := exec.CommandContext(t.Context(), name, arguments...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s", name, arguments, err, output)
	}
}

// pageOf returns the file that a command writes with --html.
func pageOf(t *testing.T, arguments ...string) string {
	t.Helper()
	page := filepath.Join(t.TempDir(), "page.html")
	algscan(t, append(arguments, "--html", page)...)
	return page
}

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}
