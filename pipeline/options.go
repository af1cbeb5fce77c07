package pipeline

import (
	"errors"
	"fmt"
	"time"

	"github.com/algscan/algscan/checks"
	"github.com/algscan/algscan/pipeline/internal/runner"
)

// Questions say what is asked about each algebra, and which rows are kept.
type Questions struct {
	// Where is a filter, in the syntax of datasets.ParseFilter. The built-in
	// optional columns that it names are added to Checks.
	Where string
	// First, if not 0, ends the run after so many rows.
	First int64
	// Checks become further columns. One that has only a Name is a law: a property, or holds('…').
	Checks []checks.Check
	// AllChecks adds every built-in check. In a folder that an earlier version began, it
	// means those that the folder has.
	AllChecks   bool
	Method      checks.Method
	NoWitnesses bool
	// Laws keep only the algebras that satisfy them. Those of a space are added to its own.
	Laws []string
}

// Options say how a job is run. They do not change its rows.
type Options struct {
	// Jobs is the number of workers; 0 means one for each core allowed.
	Jobs int
	// This process does the parts whose number is Shard modulo Shards. If Shards is
	// 0, it does all.
	Shard, Shards int
	// Checkpoint is the longest that work stays unsaved; 0 means 30 seconds.
	Checkpoint time.Duration
	// Progress, if not nil, is called a few times a second, from one goroutine.
	Progress func(Progress)
	// Notify, if not nil, gets notes and warnings, each once, and never two at a time.
	Notify func(string)
}

func (o Options) progress() func(runner.Progress) {
	if o.Progress == nil {
		return nil
	}
	return func(p runner.Progress) { o.Progress(Progress(p)) }
}

func (o Options) validate() error {
	switch {
	case o.Jobs < 0 || o.Checkpoint < 0:
		return errors.New("the number of jobs and the time between checkpoints cannot be negative")
	case o.Shard < 0 || o.Shards < 0 || o.Shard >= max(o.Shards, 1):
		return fmt.Errorf("there is no shard %d/%d: K/N needs 0 ≤ K < N", o.Shard, o.Shards)
	default:
		return nil
	}
}

// Progress says how far a process has come with its share of the work.
type Progress struct {
	// Examined and Rows include what was done before a resume.
	Examined, Rows int64
	// Fraction of the work that is done. Unless Exact, it rests on a probe of the search.
	Fraction float64
	Exact    bool
	// Rate is in algebras a second.
	Rate float64
	// SecondsLeft is negative while there is nothing to estimate it from, or a part has
	// outgrown the estimate.
	SecondsLeft float64
}
