package patterns

import (
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/cells"
)

// maxUnions bounds the terms of a sum by inclusion and exclusion.
const maxUnions = 512

var errTooManyUnions = fmt.Errorf("%w: too many unions of families", algebra.ErrLimit)

// A Classifier sorts tables by the value of a function of conditions, in terms of the families
// that they fit. It numbers the families that the function can read.
type Classifier struct {
	space    *familySpace
	outcomes []Outcome[string]
	// conditions are all that the function can ask about.
	conditions []*Condition
}

// NewClassifier returns an error that wraps algebra.ErrLimit if the patterns are too many.
func NewClassifier(n cells.Numbering, value func(Oracle) string) (*Classifier, error) {
	c := &Classifier{space: newFamilySpace(CatalogOf(n)), outcomes: Outcomes(n, value)}
	for _, outcome := range c.outcomes {
		for _, a := range outcome.Answers {
			if !slices.Contains(c.conditions, a.Condition) {
				c.conditions = append(c.conditions, a.Condition)
			}
		}
	}
	for _, condition := range c.conditions {
		for _, kind := range condition.Reads {
			if !c.space.canRead(kind) {
				return nil, fmt.Errorf("%w of %s", errTooMany, kind)
			}
		}
	}
	return c, nil
}

// Patterns returns those of all the families, with the classifier's numbers.
func (c *Classifier) Patterns() (all []Pattern) {
	for _, kind := range slices.Sorted(maps.Keys(c.space.first)) {
		list, _ := c.space.catalog.List(kind)
		for _, p := range list.Patterns() {
			p.Family += c.space.first[kind]
			all = append(all, p)
		}
	}
	return all
}

// Value returns the value for a table that fits just these families. It means nothing if the
// context has ended.
func (c *Classifier) Value(ctx context.Context, families []int) string {
	p := &Profile{Signature: c.space.catalog.Signature}
	for _, family := range families {
		p.Add(c.space.families[family])
	}
	// Outcomes that agree so far ask the same question next, and the one with a yes comes first.
	left := c.outcomes
	for asked := 0; len(left) > 1; asked++ {
		firstNo := slices.IndexFunc(left, func(o Outcome[string]) bool { return !o.Answers[asked].Holds })
		if left[0].Answers[asked].Condition.Fails(ctx, p) {
			left = left[firstNo:]
		} else {
			left = left[:firstNo]
		}
	}
	return left[0].Value
}

// A Union is some families. The number of tables with a value is the sum, over all unions, of
// the weight of that value times the number of tables that fit no pattern of the union.
type Union struct {
	Families []int
	Weights  map[string]int
}

// Unions returns those that have a weight. If they are too many, the error wraps algebra.ErrLimit.
func (c *Classifier) Unions(ctx context.Context) ([]Union, error) {
	// The tables of an outcome are those on which its yeses hold, less those on which a no holds too.
	weightsOfHolding := map[string]map[string]int{}
	for _, outcome := range c.outcomes {
		holding := sum{keyOf(new(big.Int)): 1}
		for _, a := range outcome.Answers {
			both := holding.times(with(new(big.Int), slices.Index(c.conditions, a.Condition)))
			if a.Holds {
				holding = both
			} else {
				holding.add(both, -1)
			}
		}
		spread(weightsOfHolding, holding, sum{outcome.Value: 1})
	}
	weights := map[string]map[string]int{}
	for key, values := range weightsOfHolding {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		avoided, err := c.allHolding(setOf(key))
		if err != nil {
			return nil, err
		}
		spread(weights, avoided, values)
	}
	if len(weights) > maxUnions {
		return nil, errTooManyUnions
	}
	var unions []Union
	for _, key := range slices.Sorted(maps.Keys(weights)) {
		unions = append(unions, Union{members(setOf(key)), weights[key]})
	}
	slices.SortStableFunc(unions, func(a, b Union) int { return len(a.Families) - len(b.Families) })
	return unions, nil
}

// allHolding writes the tables on which some conditions, given by their numbers, all hold as a
// sum of the tables that avoid unions.
func (c *Classifier) allHolding(numbers *big.Int) (sum, error) {
	var conditions []*Condition
	for _, number := range members(numbers) {
		conditions = append(conditions, c.conditions[number])
	}
	// Every sum must speak of the same families, or a condition might not mean the same in each.
	all := c.space.readBy(c.conditions...)
	allowedSets, exact := c.space.largestHolding(conditions, all)
	if !exact {
		return nil, errTooManyUnions
	}
	either := sum{}
	for _, allowed := range allowedSets {
		union := minus(all, allowed)
		either.add(either.times(union), -1)
		either.add(sum{keyOf(union): 1}, 1)
		if len(either) > maxUnions {
			return nil, errTooManyUnions
		}
	}
	return either, nil
}

// A sum has a weight other than 0 for each of its terms.
type sum map[string]int

func keyOf(set *big.Int) string { return string(set.Bytes()) }
func setOf(key string) *big.Int { return new(big.Int).SetBytes([]byte(key)) }

func (s sum) add(other sum, factor int) {
	for term, weight := range other {
		s[term] += factor * weight
		if s[term] == 0 {
			delete(s, term)
		}
	}
}

// times joins a set to each term of a sum of sets.
func (s sum) times(set *big.Int) sum {
	product := sum{}
	for key, weight := range s {
		product.add(sum{keyOf(new(big.Int).Or(setOf(key), set)): weight}, 1)
	}
	return product
}

// spread adds the product of two sums to weights that are kept by the terms of the first.
func spread(weights map[string]map[string]int, terms, values sum) {
	for term, weight := range terms {
		if weights[term] == nil {
			weights[term] = sum{}
		}
		sum(weights[term]).add(values, weight)
		if len(weights[term]) == 0 {
			delete(weights, term)
		}
	}
}
