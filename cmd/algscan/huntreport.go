package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"al.essio.dev/pkg/shellescape"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/datasets"
	"github.com/algscan/algscan/internal/search"
	"github.com/algscan/algscan/internal/toolarge"
	"github.com/algscan/algscan/internal/wording"
)

// A huntReport tells the outcome of each size as it comes, or all at the end as JSON.
type huntReport struct {
	*output
	command *cobra.Command
	sizes   sizeRange
	limit   int64

	outcomes []sizeOutcome
	rows     []json.RawMessage
	first    *datasets.Answer
}

type sizeOutcome struct {
	Size    int    `json:"size"`
	Outcome string `json:"outcome"`
}

const (
	outcomeNone       = "none"
	outcomeFound      = "found"
	outcomeUnfinished = "unfinished"
)

// readings says what the symbols mean, unless one symbol is the one operation.
func (r *huntReport) readings(readings []string, signature algebra.Signature) {
	if len(readings) > 1 || len(readings) == 1 && len(signature) > 1 {
		r.remark("where " + strings.Join(readings, "; "))
	}
}

func (r *huntReport) outcome(size, found int, complete bool) {
	outcome, detail := outcomeFound, ""
	switch {
	case !complete && found > 0:
		outcome, detail = outcomeUnfinished, ", after the first "+wording.Count(found, "example", "examples")
	case !complete:
		outcome = outcomeUnfinished
	case found == 0:
		outcome = outcomeNone
	case int64(found) < r.limit:
		detail = " " + wording.Count(found, "example", "examples") + ", and there are no more of this size"
	case found > 1:
		detail = " the first " + wording.Count(found, "example", "examples")
	}
	r.outcomes = append(r.outcomes, sizeOutcome{size, outcome})
	r.remark(fmt.Sprintf("size %d: %s%s", size, outcome, detail))
}

// impossible answers for all sizes at once.
func (r *huntReport) impossible() {
	for size := r.sizes.first; size <= cmp.Or(r.sizes.last, search.MaxSize); size++ {
		r.outcome(size, 0, true)
	}
	r.remark("There is none of any size: the conditions of the filter contradict each other.")
}

func (r *huntReport) add(answer *datasets.Answer) error {
	if r.first == nil {
		r.first = answer
		if r.isText() {
			fmt.Fprintln(r.stdout)
		}
	}
	if !r.json {
		return r.write(answer)
	}
	r.draw(answer)
	var row bytes.Buffer
	err := r.writeJSON(&row, answer)
	r.rows = append(r.rows, row.Bytes())
	return err
}

func (r *huntReport) close() error {
	last := r.outcomes[len(r.outcomes)-1]
	switch {
	case r.json:
		encoder := json.NewEncoder(r.stdout)
		encoder.SetEscapeHTML(false)
		if err := encoder.Encode(map[string]any{"found": append([]json.RawMessage{}, r.rows...), "sizes": r.outcomes}); err != nil {
			return err
		}
	case r.first != nil && r.isText():
		r.remark("\nNext:")
		if !r.explain {
			r.remark("  " + r.again("check "+shellescape.Quote(string(r.first.Table)), "law", "laws", "where", "checks") + " --explain")
		}
		r.remark(fmt.Sprintf("  %s --first 100 --out order%d", r.again("sweep --size "+strconv.Itoa(last.Size), spaceAndFilter...), last.Size))
	case last.Outcome == outcomeNone && last.Size == r.sizes.last && last.Size < search.MaxSize:
		r.remark(fmt.Sprintf("There is none of size %s. To go on:\n  %s", &r.sizes, r.again(fmt.Sprintf("hunt --size %d-", last.Size+1), spaceAndFilter...)))
	}
	return r.output.close()
}

// unfinished says how to go on after the error, which may be nil, that ended a hunt.
func (r *huntReport) unfinished(err error) error {
	last := r.outcomes[len(r.outcomes)-1]
	if err == nil || last.Outcome != outcomeUnfinished {
		return err
	}
	if large, isLarge := errors.AsType[*toolarge.Error](err); isLarge {
		exit := exitError{exitFailed, fmt.Errorf("size %d cannot be searched: %w", last.Size, large.Limit)}
		if len(r.outcomes) == 1 {
			exit.status = exitUsage
		}
		return exit
	}
	exit := exitError{exitFailed, err}
	errors.As(err, &exit)
	exit.err = fmt.Errorf("%w\nSize %d is not settled. A sweep searches it in the same way, and can be stopped and resumed:\n  %s --first %d --out order%[2]d",
		exit.err, last.Size, r.again("sweep --size "+strconv.Itoa(last.Size), spaceAndFilter...), r.limit)
	return exit
}

var spaceAndFilter = []string{"signature", "law", "laws", "labelled", "where", "checks"}

// again returns a command with these flags as the user gave them.
func (r *huntReport) again(command string, flags ...string) string {
	words := []string{program(), command}
	r.command.Flags().Visit(func(flag *pflag.Flag) {
		values := []string{flag.Value.String()}
		if list, isList := flag.Value.(pflag.SliceValue); isList {
			values = list.GetSlice()
		}
		for _, value := range values {
			switch {
			case !slices.Contains(flags, flag.Name):
			case flag.Value.Type() == "bool":
				words = append(words, strings.TrimSuffix("--"+flag.Name+"="+value, "=true"))
			case strings.Contains(value, "'") && !strings.ContainsAny(value, "\"$`\\!"):
				words = append(words, "--"+flag.Name, `"`+value+`"`)
			default:
				words = append(words, "--"+flag.Name, shellescape.Quote(value))
			}
		}
	})
	return strings.Join(words, " ")
}
