package datasets

import (
	"fmt"
	"slices"

	"github.com/algscan/algscan/internal/schema"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/checks"
)

// A Row is one algebra with its answers. An empty string stands for null.
type Row struct {
	// Table is the algebra in the syntax of algebra.Parse. Readers and writers reuse
	// its bytes from row to row.
	Table     []byte
	Size      int
	Signature string
	// Automorphisms is 0 if it is not known.
	Automorphisms int
	checks.Verdicts
	checks.Witnesses
	// Source, Name and LeastTable are stored by a scan.
	Source, Name, LeastTable string
	// Extra holds the values of the run's optional columns.
	Extra []checks.Value
}

// Clone returns a copy that stays valid when the row is reused.
func (r *Row) Clone() Row {
	clone := *r
	clone.Table = slices.Clone(r.Table)
	clone.Extra = slices.Clone(r.Extra)
	return clone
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

// A Column is a stored value of each row. A field of a struct is named as in
// "variety_obstruction.a".
type Column struct {
	Name string
	Kind checks.Kind

	column schema.Column
}

// Value returns the column's cell in the row.
func (c *Column) Value(r *Row) checks.Value { return c.column.Get((*schema.Row)(r)) }

// IsWitness reports whether the column is a term or part of an obstruction.
func (c *Column) IsWitness() bool { return c.column.Role == schema.Witness }

// Columns returns the columns of the run's files, in order.
func (r Run) Columns() []Column {
	var columns []Column
	for _, c := range r.schema() {
		columns = append(columns, Column{Name: c.Name, Kind: c.Kind, column: c})
	}
	return columns
}

func (r Run) schema() []schema.Column {
	var optional []checks.Check
	for _, c := range r.Checks {
		optional = append(optional, checks.Check{Name: c.Name, Kind: c.Kind})
	}
	return schema.Columns(r.IsScan(), optional)
}
