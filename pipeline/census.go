package pipeline

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/algscan/algscan/internal/patterns"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/checks"
	"github.com/algscan/algscan/datasets"
	"github.com/algscan/algscan/enumerate"
	"github.com/algscan/algscan/internal/counting"
	"github.com/algscan/algscan/internal/examine"
	"github.com/algscan/algscan/internal/toolarge"
	"github.com/algscan/algscan/pipeline/internal/feed"
	"github.com/algscan/algscan/pipeline/internal/runner"
)

// A census lists all of a space with at most this many classes, and so can split the
// algebras without a Taylor term by has_dt_op.
const maxListedByCensus = 5e6

// A CensusJob is a census that has been planned.
type CensusJob struct {
	listing *feed.Listing
	plan    datasets.Plan
}

// Census plans counting a space by verdict. A small space, or one with laws, is listed.
// In a large one the algebras with no Taylor term and the SD(∧) ones are counted by
// patterns, and only the rest are listed.
func Census(ctx context.Context, space enumerate.Space) (*CensusJob, error) {
	space.Labelled = false
	space, _, err := prepare(space, Questions{})
	if err != nil {
		return nil, err
	}
	var listed func(patterns.Oracle) bool
	if len(space.Laws) == 0 && space.Magnitude() > math.Log10(maxListedByCensus) {
		listed = isTaylorAndNotSDMeet
	}
	listing, err := feed.NewListing(space, listed)
	if err != nil {
		return nil, err
	}
	plan, err := listing.Plan(ctx)
	if err != nil {
		return nil, err
	}
	return &CensusJob{listing, plan}, nil
}

func isTaylorAndNotSDMeet(o patterns.Oracle) bool {
	return patterns.HasTaylorTerm(o) && !patterns.IsSDMeet(o)
}

// CheckSize returns an error if the census would take too long.
func (c *CensusJob) CheckSize() error {
	if c.plan.Algebras <= toolarge.MaxAlgebras {
		return nil
	}
	return &toolarge.Error{Space: c.listing.Space, Census: true, Examined: c.plan.Algebras}
}

// Run counts the space. It returns an error, and no counts, unless the parts add up.
func (c *CensusJob) Run(ctx context.Context, options Options) (*datasets.Census, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	space := c.listing.Space
	census := &datasets.Census{Space: runOf(space), Readings: c.plan.Readings}
	whole, counted := counting.Count{Classes: c.plan.Classes, Labelled: c.plan.Labelled}, c.plan.Classes != nil
	var taylor, sdMeet counting.Count
	if counted {
		examine.OnceEach(options.Notify)("counting the Taylor and the SD(∧) algebras by their sections")
		var err error
		taylor, sdMeet, err = counting.BySections(ctx, space.Size, space.Signature)
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		counted = err == nil
		// A space that is listed whole needs these counts only as a check.
		if !counted && (c.plan.Pruned || !errors.Is(err, algebra.ErrLimit)) {
			return nil, &toolarge.Error{Space: space, Census: true, Limit: err}
		}
	}
	tally, err := c.list(ctx, options)
	if err != nil {
		return nil, err
	}
	for _, count := range tally.Counts {
		census.Counts = append(census.Counts, datasets.CensusCount{Verdicts: count.Verdicts, Classes: big.NewInt(count.Classes), Labelled: big.NewInt(count.Labelled)})
	}
	if c.plan.Pruned {
		noTaylor := datasets.CensusCount{Unsplit: true, Classes: difference(whole.Classes, taylor.Classes), Labelled: difference(whole.Labelled, taylor.Labelled)}
		strongest := checks.Verdicts{HasTaylorTerm: true, SDMeet: true, HasDTOp: true, VarietyHasDT: true}
		census.Counts = append(slices.Insert(census.Counts, 0, noTaylor), datasets.CensusCount{Verdicts: strongest, Classes: sdMeet.Classes, Labelled: sdMeet.Labelled})
	}
	if whole.Classes != nil {
		err = addsUp(census, "all algebras", whole, func(checks.Verdicts) bool { return true })
		census.Checks = append(census.Checks, "The total equals the count by Burnside's lemma.")
	}
	if counted {
		err = errors.Join(err,
			addsUp(census, "the Taylor algebras", taylor, func(v checks.Verdicts) bool { return v.HasTaylorTerm }),
			addsUp(census, "the SD(∧) algebras", sdMeet, func(v checks.Verdicts) bool { return v.SDMeet }))
		census.Checks = append(census.Checks, "The Taylor algebras that are not SD(∧) were both listed and counted by patterns, with one result.")
	}
	if err != nil {
		return nil, err
	}
	return census, nil
}

func difference(a, b *big.Int) *big.Int { return new(big.Int).Sub(a, b) }

func addsUp(census *datasets.Census, what string, want counting.Count, among func(checks.Verdicts) bool) error {
	classes, labelled := new(big.Int), new(big.Int)
	for _, count := range census.Counts {
		if among(count.Verdicts) {
			classes.Add(classes, count.Classes)
			labelled.Add(labelled, count.Labelled)
		}
	}
	if classes.Cmp(want.Classes) != 0 || labelled.Cmp(want.Labelled) != 0 {
		return fmt.Errorf("the census does not add up: %s come to %s classes of %s tables, but were counted as %s of %s",
			what, classes, labelled, want.Classes, want.Labelled)
	}
	return nil
}

// list decides each algebra of the search.
func (c *CensusJob) list(ctx context.Context, options Options) (datasets.Tally, error) {
	tallies := make([]datasets.Tally, c.plan.Parts())
	meter := runner.NewMeter(runner.Work{Parts: c.plan.Parts(), Algebras: c.plan.Algebras, Exact: c.plan.Exact}, options.progress())
	err := runner.DoAll(ctx, options.Jobs, meter, func(ctx context.Context, part int, gauge *runner.Gauge) error {
		var (
			tally   datasets.Tally
			row     datasets.Row
			subject checks.Subject
			pause   atomic.Bool
		)
		defer context.AfterFunc(ctx, func() { pause.Store(true) })()
		walk, err := c.listing.Open(ctx, c.plan.Bounds[part], c.plan.Bounds[part+1])
		if err != nil {
			return err
		}
		walk(c.plan.Bounds[part], &pause, func(item *examine.Item) bool {
			subject.Reset(item.Algebra)
			row.Verdicts, err = subject.Verdicts(ctx)
			tally.AddRow(&row, item.Weight.Classes, item.Weight.Labelled)
			gauge.Examined.Add(1)
			return err == nil
		})
		tallies[part] = tally
		return err
	})
	var total datasets.Tally
	for _, tally := range tallies {
		total.Add(tally)
	}
	return total, err
}
