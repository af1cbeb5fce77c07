package lists

import (
	"cmp"
	"slices"
	"strings"

	"github.com/algscan/algscan/datasets/formats/internal/cayley"
	"github.com/algscan/algscan/datasets/formats/internal/found"
	"github.com/algscan/algscan/datasets/formats/internal/mace4"
)

// The models that Peter Jipsen's provers and Andrej Bauer's alg write. Both count from 0.

// modelFields are the arguments of Model(…) in their order.
var modelFields = []string{"cardinality", "index", "operations", "relations"}

// model reads the arguments of Model(…) as a record.
func (p *valueParser) model(line int) (*value, error) {
	v := &value{kind: '{', bracket: '(', line: line}
	return v, p.each(func() error {
		item, err := p.value()
		key := ""
		switch {
		case err != nil:
			return err
		case p.kind == assign && item.isAtom():
			p.advance()
			key = item.text
			item, err = p.value()
		case len(v.keys) < len(modelFields):
			key = modelFields[len(v.keys)]
		}
		return cmp.Or(err, p.addField(v, key, item))
	})
}

func (v *value) isModel() bool { return v.bracket == '(' && v.get("cardinality", "operations") != nil }

// noteRelations says which relations of a record are left out.
func noteRelations(d *found.Algebra, relations *value) {
	if relations.isRecord() {
		for _, name := range relations.keys {
			d.Notes = append(d.Notes, "the relation "+name+" is left out")
		}
	}
}

// hasOperationsAsFields reports whether a record is nothing but operations under their symbols.
// Words might as well be the names of algebras, unless the record is among the models of a theory.
func (r *reader) hasOperationsAsFields(v *value) bool {
	isOther := func(field *value) bool { return !field.isList() && field.kind != bareWord }
	if !slices.ContainsFunc(v.items, (*value).isNested) || slices.ContainsFunc(v.items, isOther) || v.get(tableKeys...) != nil || v.get("operations", "size") != nil {
		return false
	}
	return r.theory != "" || slices.ContainsFunc(v.keys, cayley.IsSymbol) && !slices.ContainsFunc(v.keys, cayley.IsWord) ||
		!slices.ContainsFunc(v.keys, func(key string) bool { return !cayley.IsSymbol(key) })
}

// readFields reads such a record. A table of true and false is a relation.
func (r *reader) readFields(d *found.Algebra, v *value) error {
	tables, err := r.recordTables(d, v)
	if err != nil {
		return err
	}
	if r.theory != "" {
		d.Name = r.theory
		err = d.AddAll(tables, found.Numbers(0, d.Size))
	} else {
		err = r.addUnlabelled(d, tables...)
	}
	for i := range d.Operations {
		if first := strings.ToLower(v.items[i].firstLeaf().text); first == "true" || first == "false" {
			mace4.Classify(&d.Operations[i], false)
		}
	}
	return err
}
