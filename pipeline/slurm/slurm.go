// Package slurm runs the shards of a sweep as a Slurm job array.
//
// Deprecated: It is plumbing of the command. Run algscan sweep with its flag for Slurm.
package slurm

import (
	"context"

	"github.com/algscan/algscan/internal/slurm"
)

// A Submission is a job array with one task for each shard, and a last job that verifies
// the folder and reports on it.
//
// Deprecated: See the package.
type Submission slurm.Submission

// LogDir returns the folder for the jobs' output.
func (s Submission) LogDir() string { return slurm.Submission(s).LogDir() }

// Script returns the batch script of the array.
func (s Submission) Script() string { return slurm.Submission(s).Script() }

// Submit submits both jobs, and returns their numbers.
func (s Submission) Submit(ctx context.Context) (array, report string, err error) {
	return slurm.Submission(s).Submit(ctx)
}

// Available reports whether sbatch is on the PATH.
//
// Deprecated: See the package.
func Available() bool { return slurm.Available() }
