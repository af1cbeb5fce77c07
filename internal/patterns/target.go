package patterns

import (
	"math/big"
	"slices"

	"github.com/algscan/algscan/internal/cells"
)

// A Target says in terms of patterns which tables can be wanted: those that meet one of its
// cases. With no case, none can. It is immutable.
type Target struct {
	Cases []Case
	// Masks has the patterns that the cases speak of.
	Masks *Masks
	// Covers is nil unless a case needs an abelian cover.
	Covers *Covers
	// Ignored lists the kinds that would narrow the target, but have too many patterns.
	Ignored []Kind
}

// A Case is met by the tables that fit no forbidden pattern, and some pattern of each
// required set. Both are bit sets of the target's Masks.
type Case struct {
	Forbidden    []uint64
	Required     [][]uint64
	AbelianCover bool
}

// RulesOutNothing reports whether every table meets the target.
func (t *Target) RulesOutNothing() bool {
	return slices.ContainsFunc(t.Cases, func(c Case) bool {
		return !c.AbelianCover && c.Required == nil && !slices.ContainsFunc(c.Forbidden, func(word uint64) bool { return word != 0 })
	})
}

// A familyCase is a Case in terms of families.
type familyCase struct {
	forbidden    familySet
	required     []familySet
	abelianCover bool
}

// NewTarget returns a target that every algebra meets of which wanted can say yes.
func NewTarget(n cells.Numbering, wanted func(Oracle) bool) *Target {
	b := targetBuilder{familySpace: newFamilySpace(CatalogOf(n)), outcomes: Outcomes(n, wanted), possible: map[int]bool{}}
	var kept [][]Answer
	var cases []familyCase
	for i, outcome := range b.outcomes {
		covered := func(answers []Answer) bool { return isPartOf(answers, outcome.Answers) }
		if !outcome.Value || slices.ContainsFunc(kept, covered) || !b.isPossible(i) {
			continue
		}
		answers := b.shorten(outcome.Answers)
		kept = append(kept, answers)
		own, ignored := b.casesOf(answers)
		cases = append(cases, own...)
		b.ignored = append(b.ignored, ignored...)
	}
	return b.target(cases)
}

func isPartOf(answers, others []Answer) bool {
	return !slices.ContainsFunc(answers, func(a Answer) bool { return !slices.Contains(others, a) })
}

type targetBuilder struct {
	*familySpace
	outcomes []Outcome[bool]
	possible map[int]bool // by the number of an outcome
	ignored  []Kind
}

// isPossible is false if no combination of families gives an outcome.
func (b *targetBuilder) isPossible(outcome int) bool {
	possible, known := b.possible[outcome]
	if !known {
		cases, _ := b.casesOf(b.outcomes[outcome].Answers)
		possible = len(cases) > 0
		b.possible[outcome] = possible
	}
	return possible
}

// shorten leaves out each answer without which no further outcome that is unwanted comes in.
// The later answers go first, since rules ask the costly questions last.
func (b *targetBuilder) shorten(answers []Answer) []Answer {
	for i := len(answers) - 1; i >= 0; i-- {
		shorter := slices.Delete(slices.Clone(answers), i, i+1)
		admitsUnwanted := false
		for number, outcome := range b.outcomes {
			admitsUnwanted = admitsUnwanted || !outcome.Value && agree(shorter, outcome.Answers) && b.isPossible(number)
		}
		if !admitsUnwanted {
			answers = shorter
		}
	}
	return answers
}

// casesOf returns cases that every table with these answers meets, and the kinds that it had to ignore.
func (s *familySpace) casesOf(answers []Answer) (cases []familyCase, ignored []Kind) {
	var holding, failing []*Condition
	abelianCover := false
	for _, a := range answers {
		unread := slices.DeleteFunc(slices.Clone(a.Condition.Reads), s.canRead)
		switch {
		case a == Answer{noAbelianCover, true}:
			// A partial table never shows that an abelian cover is certain.
		case len(unread) > 0:
			ignored = append(ignored, unread...)
		case a.Condition == noAbelianCover:
			abelianCover = true
		case a.Holds:
			holding = append(holding, a.Condition)
		default:
			failing = append(failing, a.Condition)
		}
	}
	all := s.readBy(slices.Concat(holding, failing)...)
	allowedSets, _ := s.largestHolding(holding, all)
	for _, allowed := range allowedSets {
		if required, possible := s.requiredToFail(failing, allowed); possible {
			cases = append(cases, familyCase{minus(all, allowed), required, abelianCover})
		}
	}
	return cases, ignored
}

// requiredToFail returns sets of families, of each of which a table must fit one if it fits
// only allowed ones and fails every condition. It reports false if no such table can.
func (s *familySpace) requiredToFail(conditions []*Condition, allowed familySet) (required []familySet, possible bool) {
	for _, c := range conditions {
		read := s.readBy(c)
		read.And(read, allowed)
		only := []*Condition{c}
		if s.allHold(only, read) {
			return nil, false
		}
		sets, exact := s.largestHolding(only, read)
		for _, set := range sets {
			if exact || s.allHold(only, set) {
				required = append(required, minus(read, set))
			}
		}
	}
	return required, true
}

// target turns families into the patterns that they have.
func (b *targetBuilder) target(cases []familyCase) *Target {
	named := new(big.Int)
	for _, c := range cases {
		for _, set := range append([]familySet{c.forbidden}, c.required...) {
			named.Or(named, set)
		}
	}
	var list []Pattern
	for kind := Sets; kind < AbelianCovers; kind++ {
		if b.ofKind[kind] == nil || isSubset(named, minus(named, b.ofKind[kind])) {
			continue
		}
		own, _ := b.catalog.List(kind)
		for _, p := range own.Patterns() {
			p.Family += b.first[kind]
			if named.Bit(p.Family) != 0 {
				list = append(list, p)
			}
		}
	}
	slices.Sort(b.ignored)
	t := &Target{Masks: NewMasks(b.catalog.Size, b.catalog.Cells(), list), Ignored: slices.Compact(b.ignored)}
	patternsOf := func(set familySet) []uint64 {
		return t.Masks.Where(func(i int) bool { return set.Bit(list[i].Family) != 0 })
	}
	for _, c := range cases {
		own := Case{Forbidden: patternsOf(c.forbidden), AbelianCover: c.abelianCover}
		for _, set := range c.required {
			own.Required = append(own.Required, patternsOf(set))
		}
		t.Cases = append(t.Cases, own)
		if c.abelianCover && t.Covers == nil {
			t.Covers = newCovers(b.catalog.Numbering)
		}
	}
	return t
}
