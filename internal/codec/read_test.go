package codec

import (
	"errors"
	"fmt"
	"path/filepath"
	"testing"

	"github.com/algscan/algscan/checks"
	"github.com/algscan/algscan/internal/codec/sealed"
	"github.com/algscan/algscan/internal/filter"
	"github.com/algscan/algscan/internal/schema"
)

func TestStatisticsSpareRowGroups(t *testing.T) {
	columns, path := schema.Columns(false, nil), filepath.Join(t.TempDir(), "rows")
	w, err := Create(sealed.OS, path+".tmp", columns)
	if err != nil {
		t.Fatal(err)
	}
	group := NewGroup()
	for i := range 30 {
		group.Append(&schema.Row{Table: fmt.Appendf(nil, "%02d", i), Size: 2, Signature: "2"})
		if group.Rows() == 10 {
			err = errors.Join(err, w.Write(group))
			group.Reset()
		}
	}
	err = errors.Join(err, w.Publish(path, nil))
	r, openErr := Open(path)
	wanted, filterErr := (*filter.Filter)(nil).AndEqual(columns, map[string]checks.Value{"table": checks.Text("10")})
	if err := errors.Join(err, openErr, filterErr); err != nil {
		t.Fatal(err)
	}
	defer r.Close()
	for i, want := range []bool{false, true, false} {
		metadata := r.reader.RowGroup(i).MetaData()
		if got := wanted.MayKeepWithin(func(column int) schema.Bounds { return statistics(metadata, column) }); got != want {
			t.Errorf("row group %d: read %t", i, got)
		}
	}
}
