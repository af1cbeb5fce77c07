package lists

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/datasets/formats/internal/found"
	"github.com/algscan/algscan/datasets/formats/internal/mace4"
	"github.com/algscan/algscan/datasets/formats/internal/table"
)

// readRecord reads a record with one table, or with a list or record of operations.
func (r *reader) readRecord(d *found.Algebra, v *value) (err error) {
	if r.hasOperationsAsFields(v) {
		return r.readFields(d, v)
	}
	main, operations, elements := v.get(tableKeys...), v.get("operations"), v.get("elements")
	for _, field := range []*value{main, operations, elements} {
		if field != nil && field.refusal != nil {
			return field.refusal
		}
	}
	d.Elements = elements.texts()
	if operations.isAtom() || operations.isFlat() {
		operations = nil
	}
	read := []*value{operations, elements}
	if operations == nil || !main.isList() {
		read = append(read, main)
	}
	if v.isModel() {
		noteRelations(d, v.get("relations"))
	} else {
		noteOtherTables(d, v, read...)
	}
	switch {
	case operations == nil && main.isAtom():
		return table.Parse(d, main.String(), v.get("signature").String(), v.get("operations").texts())
	case operations == nil && main.isList():
		operations = &value{items: []*value{{kind: '{', keys: []string{"table", "arity"}, items: []*value{main, v.get("arity")}}}}
	case operations == nil && v.isModel():
		return errors.New("the model has no operations")
	case operations == nil:
		return fmt.Errorf(`the record has no field named operations, %s; for one algebra, put its tables in {"operations": {…}}, and for several, in a list`, strings.Join(tableKeys, ", "))
	}
	if size := v.get("size", "cardinality").String(); size != "" {
		d.Size, err = found.ParseSize(size)
		if err != nil {
			return err
		}
	}
	tables, err := r.recordTables(d, operations)
	if err != nil {
		return err
	}
	switch {
	case v.isModel():
		err = d.AddAll(tables, found.Numbers(0, d.Size))
	case len(d.Elements) == d.Size && cellsAreLabels(elements, tables):
		err = d.AddAll(tables, d.Elements)
	default:
		err = r.addUnlabelled(d, tables...)
	}
	if err == nil && main.isAtom() && main.String() != "" {
		err = checkAgainst(d, main.text)
	}
	return err
}

var tableKeys = []string{"table", "matrix", "cayley_table"}

// collected returns the field of a record that is a list of algebras: the one named so, or else the first list of records with tables.
func (v *value) collected() *value {
	if list := v.get(streamedKey); list.isList() {
		return list
	}
	isAlgebra := func(v *value) bool { return v.isRecord() && (v.get(tableKeys...) != nil || v.get("operations") != nil) }
	i := slices.IndexFunc(v.items, func(field *value) bool { return field.isList() && len(field.items) > 0 && isAlgebra(field.items[0]) })
	if i < 0 || isAlgebra(v) || v.items[i].items[0].get("arity") != nil {
		return nil
	}
	return v.items[i]
}

func noteOtherTables(d *found.Algebra, record *value, read ...*value) {
	for _, key := range record.otherTables(read...) {
		d.Notes = append(d.Notes, fmt.Sprintf(`the field %.40q is left out; for several operations, write {"operations": {"meet": […], "join": […]}}`, key))
	}
}

// otherTables returns the keys of the fields that have a table in them, apart from those that are read.
func (v *value) otherTables(read ...*value) (keys []string) {
	for i, key := range v.keys {
		if v.items[i] != nil && !slices.Contains(read, v.items[i]) && key != "name" && !table.IsResult(key) && v.items[i].hasTable() {
			keys = append(keys, key)
		}
	}
	return keys
}

func (v *value) hasTable() bool {
	depth, _ := v.shape()
	return depth > 1 || v.kind == quoted && table.IsTable(v.text) || slices.ContainsFunc(v.items, (*value).hasTable)
}

// recordTables reads the operations of a record, and sets the size if it was not declared.
func (r *reader) recordTables(d *found.Algebra, operations *value) (tables []found.Table, err error) {
	unary := d.Size // the length of a flat list that is a unary operation
	for _, op := range operations.all() {
		if depth, size := op.shape(); unary == 0 && (depth > 1 || depth == 1 && r.theory != "") {
			unary = size
		}
	}
	for i, op := range operations.all() {
		name, arity := "", r.Arity
		if operations.isRecord() {
			name = operations.keys[i]
		}
		if op.refusal != nil {
			return nil, op.refusal
		}
		if operations.isRecord() && op.isFlat() && op.len() == unary && (unary > 1 || arity == 0) {
			arity = 1
		}
		if op.isRecord() {
			noteOtherTables(d, op, op.get(tableKeys...))
			name = cmp.Or(op.get("name").String(), name)
			if declared := op.get("arity").String(); declared != "" {
				arity, err = found.ParseNumber("arity", declared)
				if err != nil {
					return nil, found.At(op.line, err)
				}
			}
			op = op.get(tableKeys...)
			if op == nil || op.isRecord() {
				return nil, fmt.Errorf("operation %s has no table", cmp.Or(name, fmt.Sprint("f", i)))
			}
		}
		t, size, err := op.table(arity, r.Options)
		if err != nil {
			return nil, err
		}
		t.Name, d.Size = name, cmp.Or(d.Size, size)
		tables = append(tables, t)
	}
	if len(tables) == 0 {
		return nil, errors.New("the algebra has no operations")
	}
	return tables, nil
}

// cellsAreLabels tells whether the tables hold the elements themselves, or
// their positions: numbers, where the elements are strings.
func cellsAreLabels(elements *value, tables []found.Table) bool {
	return len(elements.texts()) > 0 && found.AreDistinct(elements.texts()) &&
		(elements.item(0).kind == bareWord && found.IsInteger(elements.item(0).text) ||
			slices.ContainsFunc(slices.Collect(maps.Keys(tables[0].Counts())), func(cell string) bool { return !found.IsInteger(cell) }))
}

// checkAgainst returns an error if a record's text of the table is another algebra than its lists.
func checkAgainst(d *found.Algebra, text string) error {
	a := algebra.Algebra{Size: d.Size}
	for _, f := range d.Operations {
		if f.Err != nil {
			return nil
		}
		a.Operations = append(a.Operations, f.Operation)
	}
	if a.String() != text {
		return errors.New(`the fields "table" and "operations" are different algebras; remove one`)
	}
	return nil
}

// isPortable reports whether v is a model in the style portable of interpformat:
// [size, [attributes], [[kind, name, arity, table], …]].
func isPortable(v *value) bool {
	return v.isList() && len(v.items) == 3 && v.items[0].kind == bareWord && v.items[1].isList() && v.items[2].isList()
}

func (r *reader) portable(v *value) found.Algebra {
	d := found.Algebra{Line: v.line}
	d.Size, d.Err = found.ParseSize(v.items[0].text)
	for _, symbol := range v.items[2].all() {
		if d.Err == nil {
			d.Err = r.addPortable(&d, symbol)
		}
	}
	return d
}

func (r *reader) addPortable(d *found.Algebra, symbol *value) error {
	if len(symbol.items) != 4 || symbol.items[0].text != "function" && symbol.items[0].text != "relation" {
		return found.At(symbol.line, errors.New(`expected ["function", name, arity, table]`))
	}
	arity, err := found.ParseNumber("arity", symbol.items[2].text)
	if err != nil {
		return found.At(symbol.line, err)
	}
	t, _, err := symbol.items[3].table(arity, r.Options)
	if err != nil {
		return err
	}
	t.Name = symbol.items[1].text
	if err := d.Add(t, found.Numbers(0, d.Size)); err != nil {
		return err
	}
	mace4.Classify(&d.Operations[len(d.Operations)-1], symbol.items[0].text == "function")
	return nil
}

// A recordSyntax writes an algebra as a record whose tables are nested lists.
type recordSyntax struct {
	record, field string // formats
	base          int
	withText      bool // the table is also given in the table syntax
	quote         func(string) string
}

var (
	gapSyntax  = recordSyntax{record: "rec(%s)", field: "%s := %v", base: 1, quote: gapString}
	jsonSyntax = recordSyntax{record: "{%s}", field: "%q: %v", withText: true, quote: func(s string) string { return found.JSONText(s) }}
)

func (r recordSyntax) write(out *bytes.Buffer, a *algebra.Algebra, names algebra.Names) error {
	field := func(key string, value any) string { return fmt.Sprintf(r.field, key, value) }
	record := func(fields ...string) string { return fmt.Sprintf(r.record, strings.Join(fields, ", ")) }
	list := func(items []string) string { return "[" + strings.Join(items, ", ") + "]" }

	var fields, elements, operations []string
	if names.Algebra != "" {
		fields = append(fields, field("name", r.quote(names.Algebra)))
	}
	fields = append(fields, field("size", a.Size))
	if r.withText && table.CheckExpressible(a) == nil {
		fields = append(fields, field("table", r.quote(a.String())))
	}
	for _, name := range names.Elements {
		elements = append(elements, r.quote(name))
	}
	if elements != nil {
		fields = append(fields, field("elements", list(elements)))
	}
	for i, name := range names.For(a).Operations {
		f := a.Operations[i]
		operations = append(operations,
			record(field("name", r.quote(name)), field("arity", f.Arity), field("table", r.nested(f.Table, f.Arity, a.Size))))
	}
	out.WriteString("\n  " + record(append(fields, field("operations", list(operations)))...))
	return nil
}

// nested writes a table so that its value at x, y, … is table[x][y]….
func (r recordSyntax) nested(values []uint16, arity, size int) string {
	switch arity {
	case 0:
		return found.JoinValues(values, r.base, "")
	case 1:
		return "[" + found.JoinValues(values, r.base, ",") + "]"
	}
	var parts []string
	for part := range slices.Chunk(values, len(values)/size) {
		parts = append(parts, r.nested(part, arity-1, size))
	}
	return "[" + strings.Join(parts, ",") + "]"
}

func gapString(s string) string {
	quoted := []byte{'"'}
	for _, c := range []byte(s) {
		switch {
		case c == '"' || c == '\\':
			quoted = append(quoted, '\\', c)
		case c < ' ' || c == 0x7f || c == 0xff:
			quoted = fmt.Appendf(quoted, `\%03o`, c)
		default:
			quoted = append(quoted, c)
		}
	}
	return string(append(quoted, '"'))
}
