package datasets

import (
	"context"
	"fmt"
	"iter"
	"path/filepath"
	"slices"

	"github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/file"
	parquetmeta "github.com/apache/arrow/go/v15/parquet/metadata"

	"github.com/algscan/algscan/checks"
)

// A Query selects rows and columns.
type Query struct {
	// Filter, if not nil, must have been parsed for the folder's run.
	Filter *Filter
	// Equal selects only the rows that have these values in these columns.
	Equal map[string]checks.Value
	// Columns, if not nil, names the columns to read beside the verdicts and those of
	// the filter. The other fields of the rows stay empty.
	Columns []string
}

// Rows yields the rows of the folder in order, reusing one Row. It holds one row
// group in memory at a time, and passes over the files and row groups whose
// statistics show that the filter keeps nothing there. An error is the last thing yielded.
func (f *Folder) Rows(ctx context.Context, q Query) iter.Seq2[*Row, error] {
	return f.rowsOf(ctx, f.Files, q)
}

// RowsOf is like Rows for one file.
func (f *Folder) RowsOf(ctx context.Context, file File, q Query) iter.Seq2[*Row, error] {
	return f.rowsOf(ctx, []File{file}, q)
}

func (f *Folder) rowsOf(ctx context.Context, files []File, q Query) iter.Seq2[*Row, error] {
	return func(yield func(*Row, error) bool) {
		var err error
		if q.Filter, err = q.Filter.andEqual(f.Run, q.Equal); err != nil {
			yield(nil, err)
			return
		}
		r := &rowReader{query: q, columns: f.Run.Columns(), row: Row{Extra: make([]checks.Value, len(f.Run.Checks))}}
		r.buffers = make([]columnBuffer, len(r.columns))
		for i, c := range r.columns {
			if c.group == groupVerdicts {
				r.verdicts = append(r.verdicts, i)
			} else if q.Columns == nil || slices.ContainsFunc(r.columns, func(other Column) bool {
				// The fields of a struct are null together, so they are read together.
				return other.outerName() == c.outerName() && (slices.Contains(q.Columns, other.Name) || q.Filter.Uses(other.Name))
			}) {
				r.others = append(r.others, i)
			}
		}
		for _, file := range files {
			if !slices.ContainsFunc(file.Tally.Counts, func(c Count) bool { return q.Filter.MayKeep(c.Verdicts) }) {
				continue
			}
			path := filepath.Join(f.Dir, file.Name)
			more, err := r.readFile(ctx, path, yield)
			if err != nil {
				yield(nil, fmt.Errorf("%s: %w", path, err))
			}
			if !more {
				return
			}
		}
	}
}

type rowReader struct {
	query Query
	// The numbers of the columns to read.
	verdicts, others []int
	columns          []Column
	buffers          []columnBuffer
	rows             int
	row              Row
}

func (r *rowReader) readFile(ctx context.Context, path string, yield func(*Row, error) bool) (more bool, err error) {
	opened, err := openChecked(path)
	if err != nil {
		return false, err
	}
	defer opened.close()
	for i := range opened.NumRowGroups() {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		group := opened.RowGroup(i)
		if !r.query.Filter.mayKeepWithin(func(column int) bounds { return statistics(group.MetaData(), column) }) {
			continue
		}
		if err := r.decode(group); err != nil {
			return false, err
		}
		if !r.yieldRows(yield) {
			return false, nil
		}
	}
	return true, nil
}

func (r *rowReader) decode(group *file.RowGroupReader) error {
	rows := group.NumRows()
	r.rows = int(rows)
	for _, i := range slices.Concat(r.verdicts, r.others) {
		b := &r.buffers[i]
		b.present = resize(b.present, rows)
		column, err := group.Column(i)
		var read int64
		switch column := column.(type) {
		case *file.BooleanColumnChunkReader:
			b.bools = resize(b.bools, rows)
			read, _, err = column.ReadBatch(rows, b.bools, b.present, nil)
		case *file.Int64ColumnChunkReader:
			b.ints = resize(b.ints, rows)
			read, _, err = column.ReadBatch(rows, b.ints, b.present, nil)
		case *file.ByteArrayColumnChunkReader:
			b.texts = resize(b.texts, rows)
			read, _, err = column.ReadBatch(rows, b.texts, b.present, nil)
		}
		if err != nil {
			return err
		}
		if read != rows {
			return fmt.Errorf("column %s has %d values for %d rows", r.columns[i].Name, read, rows)
		}
	}
	return r.checkCounterexamples()
}

// checkCounterexamples holds the column counterexample against the verdicts. A Row derives
// it from them, so nothing later could see that other readers get a wrong value.
func (r *rowReader) checkCounterexamples() error {
	stored := r.buffers[r.verdicts[len(r.verdicts)-1]].bools
	for at, counterexample := range stored {
		for _, i := range r.verdicts {
			r.columns[i].set(&r.row, checks.Bool(r.buffers[i].bools[at]))
		}
		if counterexample != r.row.Counterexample() {
			return fmt.Errorf("the column counterexample is %t in a row whose verdicts are %+v", counterexample, r.row.Verdicts)
		}
	}
	return nil
}

func resize[T any](buffer []T, length int64) []T {
	return slices.Grow(buffer[:0], int(length))[:length]
}

// yieldRows looks at the verdicts first, since most filters need no more to drop a row.
func (r *rowReader) yieldRows(yield func(*Row, error) bool) bool {
	cursors := make([]cursor, len(r.columns))
	for at := range r.rows {
		for _, i := range r.verdicts {
			r.columns[i].set(&r.row, checks.Bool(r.buffers[i].bools[at]))
		}
		if !r.query.Filter.MayKeep(r.row.Verdicts) {
			continue
		}
		for _, i := range r.others {
			if i == 0 {
				r.row.Table = append(r.row.Table[:0], r.buffers[0].texts[at]...)
			} else {
				r.columns[i].set(&r.row, cursors[i].value(&r.columns[i], &r.buffers[i], at))
			}
		}
		if r.query.Filter.Keeps(&r.row) && !yield(&r.row, nil) {
			return false
		}
	}
	return true
}

// A cursor finds the values of a column for increasing rows.
type cursor struct {
	row, nulls int // the nulls before this row
	text       string
}

func (c *cursor) value(column *Column, b *columnBuffer, row int) checks.Value {
	if column.nullable {
		for ; c.row < row; c.row++ {
			c.nulls += 1 - int(b.present[c.row])
		}
		if b.present[row] == 0 {
			return checks.Value{}
		}
	}
	switch i := row - c.nulls; column.Kind {
	case checks.KindBool:
		return checks.Bool(b.bools[i])
	case checks.KindInt:
		return checks.Value{Kind: checks.KindInt, Int: b.ints[i]}
	default:
		// Most texts repeat the one before, which saves making a string.
		if text := []byte(b.texts[i]); string(text) != c.text {
			c.text = string(text)
		}
		return checks.Text(c.text)
	}
}

// statistics returns what a row group's metadata says about a column.
func statistics(group *parquetmeta.RowGroupMetaData, column int) bounds {
	chunk, err := group.ColumnChunk(column)
	if err != nil {
		return anyValue
	}
	stats, err := chunk.Statistics()
	if err != nil || stats == nil || !stats.HasNullCount() {
		return anyValue
	}
	b := bounds{null: stats.NullCount() > 0, value: stats.NullCount() < group.NumRows(), unbounded: !stats.HasMinMax()}
	text := func(bytes parquet.ByteArray) checks.Value { return checks.Text(string(bytes)) }
	switch stats := stats.(type) {
	case *parquetmeta.BooleanStatistics:
		b.min, b.max = checks.Bool(stats.Min()), checks.Bool(stats.Max())
	case *parquetmeta.Int64Statistics:
		b.min.Int, b.max.Int = stats.Min(), stats.Max()
	case *parquetmeta.ByteArrayStatistics:
		b.min, b.max = text(stats.Min()), text(stats.Max())
		// The writer leaves out a long maximum, which then reads as empty.
		b.unbounded = b.unbounded || b.max.Text == ""
	}
	return b
}

// Skipped yields the entries of a scan that have no row. An error is the last thing yielded.
func (f *Folder) Skipped() iter.Seq2[Skipped, error] {
	return func(yield func(Skipped, error) bool) {
		for _, file := range f.Files {
			if file.Tally.Skipped == 0 {
				continue
			}
			path := filepath.Join(f.Dir, file.Name)
			opened, err := openChecked(path)
			if err != nil {
				yield(Skipped{}, fmt.Errorf("%s: %w", path, err))
				return
			}
			opened.close()
			for _, s := range opened.skipped {
				if !yield(s, nil) {
					return
				}
			}
		}
	}
}
