// Package slurm runs the shards of a sweep as a Slurm job array.
package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"al.essio.dev/pkg/shellescape"
)

// verifiedRows bounds the rows that the last job checks, so that it ends within minutes.
const verifiedRows = 1_000_000

// A Submission is a job array with one task for each shard, and a last job that verifies
// the folder and reports on it.
type Submission struct {
	// Program is the absolute path of algscan, and Dir that of the result folder. The
	// nodes must see both.
	Program, Dir string
	// Arguments make the run in Dir.
	Arguments []string
	Shards    int
	// Options are passed to both calls of sbatch.
	Options []string
}

// LogDir returns the folder for the jobs' output. Readers of Parquet pass over a name
// that begins with "_".
func (s Submission) LogDir() string { return filepath.Join(s.Dir, "_slurm") }

// coresGiven is the number of cores that Slurm gave the job, in the shell's words.
const coresGiven = `"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}"`

// Script returns the batch script of the array with the options as directives, for a
// user to submit.
func (s Submission) Script() string {
	var directives string
	for i, option := range s.Options {
		if strings.ContainsAny(option, " \t\n\r\"'#\\") {
			option = strconv.Quote(option)
		}
		// A value that stands apart from its option stays on that line.
		if i > 0 && !strings.HasPrefix(s.Options[i], "-") {
			directives = strings.TrimSuffix(directives, "\n") + " " + option + "\n"
		} else {
			directives += "#SBATCH " + option + "\n"
		}
	}
	return s.arrayScript(directives)
}

func (s Submission) arrayScript(directives string) string {
	return fmt.Sprintf(`#!/bin/sh
#SBATCH --job-name=algscan
#SBATCH --array=0-%d
#SBATCH --requeue
#SBATCH --open-mode=append
%s# A task saves its work when Slurm ends it, and goes on from there when it runs again.
exec %s %s \
	--shard "$SLURM_ARRAY_TASK_ID/%d" --jobs %s
`, s.Shards-1, directives, shellescape.Quote(s.Program), shellescape.QuoteCommand(s.Arguments), s.Shards, coresGiven)
}

func (s Submission) reportScript() string {
	return fmt.Sprintf(`#!/bin/sh
#SBATCH --job-name=algscan-report
#SBATCH --open-mode=append
%[1]s verify %[2]s --sample %[3]d --jobs %[4]s
status=$?
%[1]s report %[2]s && exit $status
`, shellescape.Quote(s.Program), shellescape.Quote(s.Dir), verifiedRows, coresGiven)
}

// Available reports whether sbatch is on the PATH.
func Available() bool {
	_, err := exec.LookPath("sbatch")
	return err == nil
}

// Submit submits both jobs, and returns their numbers. If the second is refused, the
// first is still returned.
func (s Submission) Submit(ctx context.Context) (array, report string, err error) {
	if err := os.MkdirAll(s.LogDir(), 0o777); err != nil {
		return "", "", err
	}
	array, err = s.sbatch(ctx, s.arrayScript(""), "task-%a.log", s.Options)
	if err != nil {
		return "", "", err
	}
	// It runs however the tasks end, so that the log says what is missing.
	options := slices.DeleteFunc(slices.Clone(s.Options), func(option string) bool { return strings.HasPrefix(option, "--array=") })
	report, err = s.sbatch(ctx, s.reportScript(), "report.log", append(options, "--dependency=afterany:"+array))
	if err != nil {
		err = fmt.Errorf("the array is queued, but not the job that verifies and reports: %w", err)
	}
	return array, report, err
}

// With --parsable, sbatch prints the number of the job and perhaps ";cluster".
var jobNumber = regexp.MustCompile(`(?m)^(?:Submitted batch job )?(\d+)(?:;.*)?\s*$`)

func (s Submission) sbatch(ctx context.Context, script, log string, options []string) (string, error) {
	arguments := append([]string{"--parsable", "--chdir=" + s.LogDir(), "--output=" + logPattern(s.LogDir(), log)}, options...)
	command := exec.CommandContext(ctx, "sbatch", arguments...)
	command.Stdin = strings.NewReader(script)
	var complaints bytes.Buffer
	command.Stderr = &complaints
	output, err := command.Output()
	if match := jobNumber.FindSubmatch(output); err == nil && match != nil {
		return string(match[1]), nil
	} else if err == nil {
		err = errors.New("it printed no job number")
	}
	return "", fmt.Errorf("sbatch failed (%w): %s", err, bytes.TrimSpace(append(complaints.Bytes(), output...)))
}

// logPattern escapes a folder for --output. Slurm expands % anywhere in that path, unless
// the path has a backslash; then it expands nothing, and the tasks share one log.
func logPattern(dir, log string) string {
	if strings.Contains(dir, `\`) {
		return filepath.Join(strings.ReplaceAll(dir, `\`, `\\`), strings.ReplaceAll(log, "%a", "all"))
	}
	return filepath.Join(strings.ReplaceAll(dir, "%", "%%"), log)
}
