package census

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"github.com/algscan/algscan/checks"
	"github.com/algscan/algscan/datasets"
	"github.com/algscan/algscan/internal/counting"
	"github.com/algscan/algscan/internal/examine"
	"github.com/algscan/algscan/internal/schema"
	"github.com/algscan/algscan/internal/wide"
)

// A tally is what some parts add to the counts of a census. Its numbers may be negative. It is
// the metadata of a file, too.
type tally struct {
	Examined     int64                  `json:"examined"`
	Combinations []datasets.Combination `json:"combinations"`
}

// add takes in another tally. The combinations stay in the order of their values.
func (t *tally) add(other tally) {
	t.Examined += other.Examined
	for _, c := range other.Combinations {
		t.count(c)
	}
}

func (t *tally) count(c datasets.Combination) {
	at, occurs := t.find(c.Values)
	if !occurs {
		t.Combinations = slices.Insert(t.Combinations, at, datasets.Combination{Values: c.Values, Classes: new(big.Int), Labelled: new(big.Int)})
	}
	sum := &t.Combinations[at]
	sum.Classes.Add(sum.Classes, c.Classes)
	sum.Labelled.Add(sum.Labelled, c.Labelled)
	sum.First = earlier(sum.First, c.First)
}

// earlier returns the first of two tables of a space, either of which may be missing. Their
// elements have one digit, so they compare as texts.
func earlier(one, other string) string {
	if one == "" || other == "" {
		return one + other
	}
	return min(one, other)
}

func (t *tally) find(values []checks.Value) (at int, occurs bool) {
	return slices.BinarySearchFunc(t.Combinations, values, func(c datasets.Combination, values []checks.Value) int {
		return slices.CompareFunc(c.Values, values, compare)
	})
}

// compare puts null before all values.
func compare(a, b checks.Value) int { return cmp.Or(cmp.Compare(a.Kind, b.Kind), schema.Compare(a, b)) }

// occurring leaves out the combinations whose counts have cancelled.
func (t tally) occurring() tally {
	t.Combinations = slices.DeleteFunc(slices.Clone(t.Combinations), func(c datasets.Combination) bool {
		return c.Classes.Sign() == 0 && c.Labelled.Sign() == 0
	})
	return t
}

func tallyOf(counts counting.Counts) (t tally) {
	for _, k := range slices.Sorted(maps.Keys(counts)) {
		t.count(datasets.Combination{Values: valuesOf(k), Classes: counts[k].Classes, Labelled: counts[k].Labelled})
	}
	return t
}

// A batch tallies the rows of one walk in numbers of fixed width, which no walk is long enough to fill.
type batch struct {
	examined int64
	// kinds has the commoner ones nearer the front.
	kinds []kindOfRow
}

type kindOfRow struct {
	row      schema.Row
	first    string
	classes  int64
	labelled wide.Sum
}

func (b *batch) add(row *schema.Row, item *examine.Item) {
	at := 0
	for at < len(b.kinds) && (b.kinds[at].row.Verdicts != row.Verdicts || !slices.Equal(b.kinds[at].row.Extra, row.Extra)) {
		at++
	}
	if at == len(b.kinds) {
		b.kinds = append(b.kinds, kindOfRow{row: schema.Row{Verdicts: row.Verdicts, Extra: slices.Clone(row.Extra)}, first: string(row.Table)})
	}
	b.kinds[at].classes += item.Weight.Classes
	b.kinds[at].labelled.Add(wide.Of(uint64(item.Weight.Labelled)))
	if at > 0 && b.kinds[at].classes > b.kinds[at-1].classes {
		b.kinds[at], b.kinds[at-1] = b.kinds[at-1], b.kinds[at]
	}
}

// tally counts each row under its values. If patterns have counted it too, it is taken away there.
func (b *batch) tally(c columns, isCounted bool) tally {
	t := tally{Examined: b.examined}
	for _, kind := range b.kinds {
		t.count(datasets.Combination{Values: c.values(&kind.row), Classes: big.NewInt(kind.classes), Labelled: kind.labelled.Big(), First: kind.first})
		if isCounted {
			t.count(datasets.Combination{Values: valuesOf(c.presumed(kind.row)), Classes: big.NewInt(-kind.classes), Labelled: new(big.Int).Neg(kind.labelled.Big())})
		}
	}
	return t
}
