package pipeline

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"sync/atomic"

	"github.com/algscan/algscan/datasets"
	"github.com/algscan/algscan/pipeline/internal/verify"
)

// A Verifier gives a second opinion on the rows of a folder; docs/verifying.md says on what.
// Checksums and completeness are the Folder's matter. The zero value looks at every row.
type Verifier struct {
	// Sample, if not 0, is how many rows to look at. Seed spreads them over the whole folder.
	Sample int64
	Seed   uint64
	// CrossCheck also decides each row by the paper's methods.
	CrossCheck bool
}

// Verify is short for a Verifier with this sample and seed.
func Verify(ctx context.Context, folder *datasets.Folder, sample int64, seed uint64, options Options) (datasets.Verification, error) {
	return Verifier{Sample: sample, Seed: seed}.Run(ctx, folder, options)
}

// Run verifies a folder. A faulty row is a finding, not an error.
func (v Verifier) Run(ctx context.Context, folder *datasets.Folder, options Options) (datasets.Verification, error) {
	if folder == nil {
		return datasets.Verification{}, errors.New("there is no folder to verify")
	}
	rules, err := verify.NewRules(folder, v.CrossCheck)
	if err != nil {
		return datasets.Verification{}, err
	}
	starts := make([]int64, len(folder.Files)+1) // the number of each file's first row
	for i, file := range folder.Files {
		starts[i+1] = starts[i] + file.Tally.Total().Rows
	}
	rows, sample := starts[len(folder.Files)], v.Sample
	if sample <= 0 || sample > rows {
		sample = rows
	}
	results := make([]datasets.Verification, len(folder.Files))
	plan := datasets.Plan{Bounds: make([]string, len(starts)), Algebras: float64(sample), Exact: true}
	err = forEachPart(ctx, plan, options, func(ctx context.Context, i int, done *atomic.Int64) (err error) {
		results[i], err = rules.File(ctx, folder.Files[i], chooseRows(rows, sample, v.Seed, starts[i], starts[i+1]), done)
		return err
	})
	return rules.Sum(results), err
}

// chooseRows cuts all rows into sample equal stretches and takes one row from each. It
// returns those from start up to end, counted from start; nil stands for every row.
func chooseRows(rows, sample int64, seed uint64, start, end int64) []int64 {
	if sample == rows {
		return nil
	}
	scale := func(x, numerator, denominator int64) int64 {
		product := new(big.Int).Mul(big.NewInt(x), big.NewInt(numerator))
		return product.Quo(product, big.NewInt(denominator)).Int64()
	}
	chosen := []int64{}
	for i := scale(start, sample, rows); i < sample && scale(i, rows, sample) < end; i++ {
		low, high := scale(i, rows, sample), scale(i+1, rows, sample)
		if row := low + rand.New(rand.NewPCG(seed, uint64(i))).Int64N(high-low); start <= row && row < end {
			chosen = append(chosen, row-start)
		}
	}
	return chosen
}
