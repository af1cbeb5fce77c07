// Package codec writes rows as Parquet, and reads them back.
package codec

import (
	"errors"
	"strings"

	"github.com/algscan/algscan/internal/schema"
	"github.com/algscan/algscan/internal/version"

	"github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/compress"
	"github.com/apache/arrow/go/v15/parquet/file"
	parquetschema "github.com/apache/arrow/go/v15/parquet/schema"

	"github.com/algscan/algscan/checks"
	"github.com/algscan/algscan/internal/codec/sealed"
)

// A Writer is a file that is being written.
type Writer struct {
	sink   *sealed.Writer
	writer *file.Writer
}

// writerProperties avoid the slow paths of Arrow v15: it builds a new encoder for each
// page in Zstandard, allocates for each string that it looks up in a dictionary, and
// takes quadratic time over the nulls of a version 1 page.
func writerProperties(columns []schema.Column) *parquet.WriterProperties {
	properties := []parquet.WriterProperty{
		parquet.WithVersion(parquet.V2_LATEST),
		parquet.WithDataPageVersion(parquet.DataPageV2),
		parquet.WithCreatedBy("algscan version " + version.Number),
		parquet.WithCompression(compress.Codecs.Snappy),
		// Tables in order share long prefixes.
		parquet.WithEncodingFor("table", parquet.Encodings.DeltaByteArray),
		// One page and one dictionary hold a whole column of a row group.
		parquet.WithDataPageSize(1 << 30),
		parquet.WithDictionaryPageSizeLimit(1 << 30),
		parquet.WithBatchSize(rowGroupRows),
	}
	for _, c := range columns {
		properties = append(properties, parquet.WithDictionaryFor(c.Name, c.Kind == checks.KindInt))
	}
	return parquet.NewWriterProperties(properties...)
}

// Create starts a file under a temporary name.
func Create(disk sealed.Disk, temporaryPath string, columns []schema.Column) (*Writer, error) {
	sink, err := sealed.Create(disk, temporaryPath)
	if err != nil {
		return nil, err
	}
	return &Writer{sink, file.NewParquetWriter(sink, parquetSchema(columns), file.WithWriterProps(writerProperties(columns)))}, nil
}

// parquetSchema makes each run of columns such as "s.a", "s.b" an optional struct.
func parquetSchema(columns []schema.Column) *parquetschema.GroupNode {
	var fields, members parquetschema.FieldList
	for i, c := range columns {
		parent, name, nested := strings.Cut(c.Name, ".")
		if !nested {
			fields = append(fields, parquetLeaf(c.Name, c.Kind, c.Nullable))
			continue
		}
		members = append(members, parquetLeaf(name, c.Kind, false))
		if i+1 == len(columns) || !strings.HasPrefix(columns[i+1].Name, parent+".") {
			fields = append(fields, parquetschema.MustGroup(parquetschema.NewGroupNode(parent, parquet.Repetitions.Optional, members, -1)))
			members = nil
		}
	}
	return parquetschema.MustGroup(parquetschema.NewGroupNode("schema", parquet.Repetitions.Required, fields, -1))
}

func parquetLeaf(name string, kind checks.Kind, nullable bool) parquetschema.Node {
	repetition := parquet.Repetitions.Required
	if nullable {
		repetition = parquet.Repetitions.Optional
	}
	switch kind {
	case checks.KindBool:
		return parquetschema.NewBooleanNode(name, repetition, -1)
	case checks.KindInt:
		return parquetschema.NewInt64Node(name, repetition, -1)
	default:
		return parquetschema.MustPrimitive(parquetschema.NewPrimitiveNodeLogical(name, repetition, parquetschema.StringLogicalType{}, parquet.Types.ByteArray, -1, -1))
	}
}

// Len returns the number of bytes written.
func (f *Writer) Len() int64 { return f.sink.Len() }

// Discard removes the temporary file.
func (f *Writer) Discard() { f.sink.Discard() }

// Write adds a row group.
func (f *Writer) Write(g *Group) error {
	if g.rows == 0 {
		return nil
	}
	group := f.writer.AppendRowGroup()
	for i := range g.columns {
		b := g.expand(i)
		present := b.present
		if !g.columns[i].Nullable {
			present = nil
		}
		column, err := group.NextColumn()
		switch column := column.(type) {
		case *file.BooleanColumnChunkWriter:
			_, err = column.WriteBatch(b.bools, present, nil)
		case *file.Int64ColumnChunkWriter:
			_, err = column.WriteBatch(b.ints, present, nil)
		case *file.ByteArrayColumnChunkWriter:
			_, err = column.WriteBatch(b.texts, present, nil)
		}
		if err != nil {
			return err
		}
	}
	return errors.Join(group.Close(), f.sink.Err())
}

// Publish ends the file with its metadata, and gives it its name.
func (f *Writer) Publish(path string, entries [][2]string) error {
	var err error
	for _, entry := range append(entries, [2]string{sealed.Key, sealed.Placeholder}) {
		err = errors.Join(err, f.writer.AppendKeyValueMetadata(entry[0], entry[1]))
	}
	err = errors.Join(err, f.writer.Close())
	if err != nil {
		f.sink.Discard()
		return err
	}
	return f.sink.Publish(path)
}
