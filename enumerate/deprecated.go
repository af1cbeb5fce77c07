package enumerate

import (
	"context"
	"errors"
	"iter"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/algscan/algscan/internal/patterns"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/counting"
	"github.com/algscan/algscan/internal/search"
)

// All yields each algebra of the space in lexicographic order, with the order of its
// automorphism group. It reuses the algebra that it yields. It panics if NewSearch would
// return an error, since yielding nothing would say that there is no such algebra.
//
// Deprecated: Use [Space.List], which returns the error.
func (s Space) All() iter.Seq2[*algebra.Algebra, int] {
	listing, err := s.search(nil)
	if err != nil {
		panic(err)
	}
	return func(yield func(*algebra.Algebra, int) bool) {
		listing.NewWalker().Walk(search.Start, search.End, nil, func(leaf *search.Leaf) bool { return yield(leaf.Algebra, leaf.Automorphisms) })
	}
}

// CountBySections counts the algebras whose variety has a Taylor term, and those whose
// variety is SD(∧), in a space without laws. If that needs too much memory, the error wraps
// algebra.ErrLimit.
//
// Deprecated: Take a census with package pipeline.
func (s Space) CountBySections(ctx context.Context) (taylor, sdMeet Count, err error) {
	if err := s.Validate(); err != nil {
		return Count{}, Count{}, err
	}
	if len(s.Laws) > 0 {
		return Count{}, Count{}, errors.New("a space with laws is not counted by sections")
	}
	taylor, err = s.countHolding(ctx, patterns.HasTaylorTerm)
	if err == nil {
		sdMeet, err = s.countHolding(ctx, patterns.IsSDMeet)
	}
	if err != nil {
		return Count{}, Count{}, err
	}
	return taylor, sdMeet, nil
}

func (s Space) countHolding(ctx context.Context, rule func(patterns.Oracle) bool) (Count, error) {
	space, err := counting.NewSpace(s.Size, s.signature(), nil)
	if err != nil {
		return Count{}, err
	}
	sum, err := space.By(ctx, func(o patterns.Oracle) string { return strconv.FormatBool(rule(o)) })
	if err != nil {
		return Count{}, err
	}
	counts, err := sum.Count(ctx, counting.Budget{Memory: counting.DefaultMemory})
	return Count(counts.Of("true")), err
}

// Start and End enclose all other positions in the lexicographic order of tables.
//
// Deprecated: Positions are plumbing of result folders.
const (
	Start = search.Start
	End   = search.End
)

// Position returns the cells off the diagonal as digits, without trailing zeros. It returns
// End for an algebra that is too large to be listed, or not valid, or not idempotent.
//
// Deprecated: Positions are plumbing of result folders.
func Position(a *algebra.Algebra) string {
	if a.CheckIdempotent(algebra.Names{}) != nil || a.Size > search.MaxSize {
		return End
	}
	return search.Position(a)
}

// Skip names kinds of algebra that a search may leave out.
//
// Deprecated: A sweep of package pipeline prunes by its filter.
type Skip struct {
	// NoTaylor algebras have a section that is a set.
	NoTaylor bool
	// These have a Taylor term and an affine section, and their variety has a difference term or has none.
	AffineWithDT, AffineWithoutDT bool
	// SDMeet algebras have no abelian section.
	SDMeet bool
}

// A Search lists a space. It is immutable; each goroutine walks it with a Walker of its own.
//
// Deprecated: Use [Space.List], or a sweep of package pipeline.
type Search struct{ search *search.Search }

// NewSearch prepares the listing of a space. If the space is valid but passes the limits of
// listing, the error wraps algebra.ErrLimit.
//
// Deprecated: Use [Space.List], or a sweep of package pipeline.
func NewSearch(space Space, skip Skip) (*Search, error) {
	listing, err := space.search(skip.wanted)
	if err != nil {
		return nil, err
	}
	return &Search{listing}, nil
}

// Pruned reports whether the search leaves out the algebras that it was told to skip.
func (s *Search) Pruned() bool { return s.search.Pruned() }

// A Cut splits a search into parts of about equal work.
//
// Deprecated: A sweep of package pipeline splits its own work.
type Cut struct {
	// Part i is the tables from position Bounds[i] up to Bounds[i+1].
	Bounds []string
	// Tables estimates the number of tables that the search visits.
	Tables float64
}

// Cut splits the search. The result depends on the search alone.
func (s *Search) Cut(ctx context.Context) (Cut, error) {
	split, err := s.search.Split(ctx)
	return Cut(split), err
}

// A Leaf is a complete table. It is valid until the visit returns.
//
// Deprecated: [Space.List] yields a [Member].
type Leaf struct {
	Algebra       *algebra.Algebra
	Automorphisms int
	// Least says that this is the least table of its class.
	Least bool
}

// A Walker holds one partial table of a Search.
//
// Deprecated: Use [Space.List], or a sweep of package pipeline.
type Walker struct {
	*Search
	walker *search.Walker
}

// NewWalker returns a walker at the empty table.
func (s *Search) NewWalker() *Walker { return &Walker{s, s.search.NewWalker()} }

// Walk visits the tables from one position up to, but not including, another. It stops early
// when pause, which may be nil, is set, or when visit returns false; that table then counts as
// not visited. It returns the position from which a later walk should go on, which is to if it
// finished. If from or to is no position, or visit is nil, it returns from at once.
func (w *Walker) Walk(from, to string, pause *atomic.Bool, visit func(*Leaf) bool) string {
	if !isPosition(from) || !isPosition(to) || visit == nil {
		return from
	}
	return w.walker.Walk(from, to, pause, func(leaf *search.Leaf) bool { return visit((*Leaf)(leaf)) })
}

func isPosition(text string) bool { return text == End || strings.Trim(text, "0123456789") == "" }

func (s Skip) wanted(o patterns.Oracle) bool {
	switch {
	case !patterns.HasTaylorTerm(o):
		return !s.NoTaylor
	case patterns.IsSDMeet(o):
		return !s.SDMeet
	case !o.Signature().IsGroupoid():
		return !s.AffineWithDT || !s.AffineWithoutDT
	case patterns.HasDifferenceTerm(o):
		return !s.AffineWithDT
	default:
		return !s.AffineWithoutDT
	}
}
