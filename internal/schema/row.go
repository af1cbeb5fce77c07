// Package schema says what a row is, and which columns it has. docs/results.md describes them.
package schema

import (
	"cmp"
	"fmt"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/checks"
)

// A Row has the fields of datasets.Row, so a pointer to one converts to a pointer to the other.
type Row struct {
	Table         []byte
	Size          int
	Signature     string
	Automorphisms int
	checks.Verdicts
	checks.Witnesses
	Source, Name, LeastTable string
	Extra                    []checks.Value
}

// Algebra returns the algebra of the row.
func (r *Row) Algebra() (*algebra.Algebra, error) {
	a, err := algebra.Parse(string(r.Table))
	if err != nil {
		return nil, err
	}
	// The table of a one-element algebra does not show its arities.
	if signature, err := algebra.ParseSignature(r.Signature); a.Size == 1 && err == nil && len(signature) == len(a.Operations) {
		for op, arity := range signature {
			a.Operations[op].Arity = arity
		}
	}
	if a.Size != r.Size || a.Signature().String() != r.Signature {
		return nil, fmt.Errorf("the table is not of size %d and signature %s", r.Size, r.Signature)
	}
	return a, nil
}

// VerdictCombinations is how many numbers VerdictIndex gives.
const VerdictCombinations = 16

// VerdictIndex numbers the combinations of verdicts, in the order in which reports list them.
func VerdictIndex(v checks.Verdicts) int {
	return int(checks.Bool(v.HasTaylorTerm).Int<<3 | checks.Bool(v.SDMeet).Int<<2 | checks.Bool(v.HasDTOp).Int<<1 | checks.Bool(v.VarietyHasDT).Int)
}

// VerdictsAt is the inverse of VerdictIndex.
func VerdictsAt(index int) checks.Verdicts {
	return checks.Verdicts{HasTaylorTerm: index&8 != 0, SDMeet: index&4 != 0, HasDTOp: index&2 != 0, VarietyHasDT: index&1 != 0}
}

// Compare orders two values of one kind.
func Compare(a, b checks.Value) int {
	return cmp.Or(cmp.Compare(a.Int, b.Int), cmp.Compare(a.Text, b.Text))
}

// Bounds say which cells a column may have: null, a value from Min to Max, or both.
type Bounds struct {
	Null, Value bool
	// Unbounded says that Min and Max are not known.
	Unbounded bool
	Min, Max  checks.Value
}

// Anything allows every cell.
var Anything = Bounds{Null: true, Value: true, Unbounded: true}

// Exactly allows one cell.
func Exactly(v checks.Value) Bounds {
	return Bounds{Null: v.Kind == checks.KindNull, Value: v.Kind != checks.KindNull, Min: v, Max: v}
}
