package datasets

import (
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
func (r *Row) Algebra() (*algebra.Algebra, error) { return (*schema.Row)(r).Algebra() }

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
