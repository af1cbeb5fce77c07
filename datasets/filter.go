package datasets

import (
	"fmt"
	"slices"

	"github.com/algscan/algscan/checks"
)

// A Filter is a condition on rows, as --where takes it. As in SQL, a comparison with
// a null is neither true nor false, and only rows for which the condition is true
// are kept. The nil Filter keeps every row. A Filter is immutable.
type Filter struct {
	condition condition
	columns   []Column
	used      []string
	// byVerdicts holds what the verdicts alone leave possible, by verdictIndex.
	byVerdicts [16]truths
}

// A condition returns the truth values that it can take when each column, by its
// number, lies within some bounds. One evaluation thus serves a row, a row group and
// a branch of a search.
type condition func(within func(column int) bounds) truths

// bounds say which cells a column may have: null, a value from min to max, or both.
type bounds struct {
	null, value, unbounded bool
	min, max               checks.Value
}

var anyValue = bounds{null: true, value: true, unbounded: true}

func exactly(v checks.Value) bounds {
	return bounds{null: v.Kind == checks.KindNull, value: v.Kind != checks.KindNull, min: v, max: v}
}

func (b bounds) isSingle() bool { return b.value && !b.unbounded && compareValues(b.min, b.max) == 0 }

// truths is a set of truth values, which are ordered: "and" takes the lesser.
type truths uint8

const (
	isFalse truths = 1 << iota
	isUnknown
	isTrue
)

func truthsOf(mayBeFalse, mayBeUnknown, mayBeTrue bool) truths {
	return truths(checks.Bool(mayBeFalse).Int | checks.Bool(mayBeUnknown).Int<<1 | checks.Bool(mayBeTrue).Int<<2)
}

func (t truths) not() truths { return truthsOf(t&isTrue != 0, t&isUnknown != 0, t&isFalse != 0) }

func (t truths) and(u truths) truths {
	return truthsOf((t|u)&isFalse != 0, t&isUnknown != 0 && u > isFalse || u&isUnknown != 0 && t > isFalse, t&u&isTrue != 0)
}

func (t truths) or(u truths) truths { return t.not().and(u.not()).not() }

func (t truths) bounds() bounds {
	return bounds{null: t&isUnknown != 0, value: t&^isUnknown != 0, min: checks.Bool(t&isFalse == 0), max: checks.Bool(t&isTrue != 0)}
}

// less returns the truths of a < b.
func less(a, b bounds) truths {
	both, open := a.value && b.value, a.unbounded || b.unbounded
	return truthsOf(both && (open || compareValues(a.max, b.min) >= 0), a.null || b.null, both && (open || compareValues(a.min, b.max) < 0))
}

func equal(a, b bounds) truths { return less(a, b).or(less(b, a)).not() }

// andEqual returns a filter that also asks for these values in these columns of a run.
func (f *Filter) andEqual(run Run, values map[string]checks.Value) (*Filter, error) {
	if len(values) == 0 {
		return f, nil
	}
	narrower := &Filter{columns: run.Columns()}
	var conditions []condition
	if f != nil {
		narrower.used = slices.Clone(f.used)
		conditions = append(conditions, f.condition)
	}
	for name, value := range values {
		i := slices.IndexFunc(narrower.columns, func(c Column) bool { return c.Name == name && c.Kind == value.Kind })
		if i < 0 {
			return nil, fmt.Errorf("the run has no column %s of type %s", name, value.Kind)
		}
		narrower.used = append(narrower.used, name)
		conditions = append(conditions, func(within func(int) bounds) truths { return equal(within(i), exactly(value)) })
	}
	narrower.condition = fold(conditions, isTrue, truths.and)
	narrower.tabulateVerdicts()
	return narrower, nil
}

func (f *Filter) tabulateVerdicts() {
	for i := range f.byVerdicts {
		v := checks.Verdicts{HasTaylorTerm: i&8 != 0, SDMeet: i&4 != 0, HasDTOp: i&2 != 0, VarietyHasDT: i&1 != 0}
		f.byVerdicts[verdictIndex(v)] = f.given(v, nil)
	}
}

// Uses reports whether the filter names a column.
func (f *Filter) Uses(column string) bool { return f != nil && slices.Contains(f.used, column) }

// MayKeep reports whether the filter can keep a row with these verdicts.
func (f *Filter) MayKeep(v checks.Verdicts) bool {
	return f == nil || f.byVerdicts[verdictIndex(v)]&isTrue != 0
}

// Keeps reports whether the filter keeps the row.
func (f *Filter) Keeps(row *Row) bool {
	if f == nil {
		return true
	}
	possible := f.byVerdicts[verdictIndex(row.Verdicts)]
	if possible != isTrue && possible&isTrue != 0 {
		possible = f.condition(func(column int) bounds { return exactly(f.columns[column].get(row)) })
	}
	return possible == isTrue
}

// MayKeepKnowing reports whether the filter can keep a row with these verdicts,
// and with these values in some other columns.
func (f *Filter) MayKeepKnowing(v checks.Verdicts, known map[string]checks.Value) bool {
	return f == nil || f.given(v, known)&isTrue != 0
}

func (f *Filter) given(v checks.Verdicts, known map[string]checks.Value) truths {
	return f.condition(func(column int) bounds {
		c := &f.columns[column]
		if value, ok := known[c.Name]; ok {
			return exactly(value)
		} else if c.group == groupVerdicts {
			return exactly(c.get(&Row{Verdicts: v}))
		}
		return anyValue
	})
}

func (f *Filter) mayKeepWithin(within func(column int) bounds) bool {
	return f == nil || f.condition(within)&isTrue != 0
}
