//go:build integration

package release

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// A program is one version of algscan: the folder of its module, and the built command.
type program struct{ source, path string }

func build(t *testing.T, source string) program {
	t.Helper()
	path := filepath.Join(t.TempDir(), "algscan")
	execute(t, source, "go", "build", "-buildvcs=false", "-o", path, "./cmd/algscan").succeeded(t)
	return program{source, path}
}

// command prepares a run of the program in dir. The arguments are written as for a shell.
func (p program) command(t *testing.T, dir, arguments string) *exec.Cmd {
	command := exec.CommandContext(t.Context(), "sh", "-c", "exec algscan "+arguments)
	command.Dir = dir
	command.Env = append(command.Environ(), "PATH="+filepath.Dir(p.path)+string(os.PathListSeparator)+os.Getenv("PATH"))
	return command
}

func (p program) run(t *testing.T, dir, arguments string) outcome {
	t.Helper()
	return outcomeOf(t, p.command(t, dir, arguments))
}

// An outcome is how a command ended.
type outcome struct {
	command        string
	status         int
	stdout, stderr string
}

func execute(t *testing.T, dir, name string, arguments ...string) outcome {
	t.Helper()
	command := exec.CommandContext(t.Context(), name, arguments...)
	command.Dir = dir
	return outcomeOf(t, command)
}

// outcomeOf runs a command. One that cannot be started ends the test.
func outcomeOf(t *testing.T, command *exec.Cmd) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	command.Stdout = &stdout
	command.Stderr = &stderr
	err := command.Run()
	var exit *exec.ExitError
	if !errors.As(err, &exit) {
		require(t, err)
	}
	return outcome{strings.Join(command.Args, " "), command.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

// succeeded ends the test unless the status is 0, and returns the standard output.
func (o outcome) succeeded(t *testing.T) string {
	t.Helper()
	if o.status != 0 {
		t.Fatalf("%s: exit status %d\n%.2000s\n%.2000s", o.command, o.status, o.stdout, o.stderr)
	}
	return o.stdout
}

// sameLines reports the first line in which two texts differ.
func sameLines(t *testing.T, what string, released, present []string) {
	t.Helper()
	for i := range min(len(released), len(present)) {
		if released[i] != present[i] {
			t.Errorf("%s, line %d:\nreleased: %.1000s\npresent:  %.1000s", what, i+1, released[i], present[i])
			return
		}
	}
	if len(released) != len(present) {
		t.Errorf("%s: %d lines, where the release has %d", what, len(present), len(released))
	}
}

func lines(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == '\n' })
}
