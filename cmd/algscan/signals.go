package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"
)

// saving is set by a command that has work to save when it is interrupted.
var saving atomic.Bool

// signals has the requests to stop.
var signals = make(chan os.Signal, 1)

// cancelOnSignal returns a context that SIGINT, SIGTERM or SIGHUP cancels, with an exitError as
// its cause. A command with nothing to save may be blocked on its input, so it gets only
// a moment. Ctrl-C a second time ends any command at once.
func cancelOnSignal() context.Context {
	ctx, cancel := context.WithCancelCause(context.Background())
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	// Listening for it would undo nohup.
	if !signal.Ignored(syscall.SIGHUP) {
		signal.Notify(signals, syscall.SIGHUP)
	}
	go func() {
		status := 128 + int((<-signals).(syscall.Signal))
		cancel(exitError{status, errors.New("interrupted")})
		time.Sleep(500 * time.Millisecond)
		// A signal that comes twice at once, as under Slurm or go run, counts once.
		select {
		case <-signals:
		default:
		}
		for saving.Load() && <-signals != os.Interrupt {
		}
		screen.clear()
		os.Exit(status)
	}()
	return ctx
}

// beginSaving says that there is work to save from now on. Until the work is done, the program
// also outlives a reader of its messages, such as tee or ssh, whose end would kill it.
func beginSaving() (done func()) {
	saving.Store(true)
	brokenPipes := make(chan os.Signal, 1)
	signal.Notify(brokenPipes, syscall.SIGPIPE)
	return func() { signal.Stop(brokenPipes) }
}
