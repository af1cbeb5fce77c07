package codec

import (
	"slices"
	"unsafe"

	"github.com/algscan/algscan/internal/schema"

	"github.com/apache/arrow/go/v15/parquet"

	"github.com/algscan/algscan/checks"
)

// A row group ends at this many rows, or bytes of text.
const (
	rowGroupRows  = 1 << 16
	rowGroupBytes = 1 << 24
)

// A Group holds rows until they are written. Neighbours in a sweep mostly differ
// only in their tables, so the other columns are kept once for each run of such rows.
type Group struct {
	columns []schema.Column // the table first
	rows    int
	bytes   int

	tables    []byte
	tableEnds []int32
	last      schema.Row
	runs      []int32          // the length of each run
	values    [][]checks.Value // by column and run
	expanded  columnBuffer
}

// A columnBuffer is one column as Arrow takes and gives it: the values that are not null.
type columnBuffer struct {
	present []int16
	bools   []bool
	ints    []int64
	texts   []parquet.ByteArray
}

// NewGroup returns an empty group.
func NewGroup(columns []schema.Column) *Group {
	return &Group{columns: columns, values: make([][]checks.Value, len(columns))}
}

// Append adds a copy of a row.
func (g *Group) Append(row *schema.Row) {
	g.tables = append(g.tables, row.Table...)
	g.tableEnds = append(g.tableEnds, int32(len(g.tables)))
	g.rows, g.bytes = g.rows+1, g.bytes+len(row.Table)+len(row.DTOpTerm)+len(row.VarietyTerm)
	if last := &g.last; g.rows > 1 && last.Verdicts == row.Verdicts && last.Automorphisms == row.Automorphisms && last.Witnesses == row.Witnesses &&
		last.Size == row.Size && last.Signature == row.Signature && last.Source == row.Source && last.Name == row.Name &&
		last.LeastTable == row.LeastTable && slices.Equal(last.Extra, row.Extra) {
		g.runs[len(g.runs)-1]++
		return
	}
	extra := append(g.last.Extra[:0], row.Extra...)
	g.last, g.runs = *row, append(g.runs, 1)
	g.last.Extra = extra
	for i := 1; i < len(g.columns); i++ {
		value := g.columns[i].Get(row)
		g.values[i] = append(g.values[i], value)
		g.bytes += len(value.Text) + int(unsafe.Sizeof(value))
	}
}

// Rows returns the number of rows.
func (g *Group) Rows() int { return g.rows }

// Full reports whether the group should be written.
func (g *Group) Full() bool { return g.rows >= rowGroupRows || g.bytes >= rowGroupBytes }

// Reset empties the group.
func (g *Group) Reset() {
	for i := range g.values {
		g.values[i] = g.values[i][:0]
	}
	g.tables, g.tableEnds, g.runs, g.rows, g.bytes = g.tables[:0], g.tableEnds[:0], g.runs[:0], 0, 0
}

// expand returns a column, in a buffer that the next call reuses.
func (g *Group) expand(column int) *columnBuffer {
	b := &g.expanded
	b.present, b.bools, b.ints, b.texts = b.present[:0], b.bools[:0], b.ints[:0], b.texts[:0]
	if column == 0 {
		// Arrow's statistics point into these bytes until the column is closed, so all of
		// them go in one batch.
		var start int32
		for _, end := range g.tableEnds {
			b.texts, start = append(b.texts, g.tables[start:end:end]), end
		}
		return b
	}
	for run, value := range g.values[column] {
		length := g.runs[run]
		b.present = appendRun(b.present, int16(min(value.Kind, 1)), length)
		switch value.Kind {
		case checks.KindBool:
			b.bools = appendRun(b.bools, value.Int != 0, length)
		case checks.KindInt:
			b.ints = appendRun(b.ints, value.Int, length)
		case checks.KindText:
			b.texts = appendRun(b.texts, bytesOf(value.Text), length)
		case checks.KindNull:
		}
	}
	return b
}

func appendRun[T any](buffer []T, value T, length int32) []T {
	for range length {
		buffer = append(buffer, value)
	}
	return buffer
}

// bytesOf does not copy, since Arrow only reads. It never returns nil, which Arrow
// would leave out of the statistics; readers would then pass over empty strings.
func bytesOf(text string) parquet.ByteArray {
	if text == "" {
		return parquet.ByteArray{}
	}
	return unsafe.Slice(unsafe.StringData(text), len(text))
}
