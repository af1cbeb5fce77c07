package laws

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/wording"
)

// A property is a named list of laws about * and +, or about m.
type property struct {
	name         string
	arity        int // 0 for any
	operations   int // how many it speaks of at once
	equations    []string
	permuting    []int
	conservative bool
}

var properties = []property{
	{name: "commutative", arity: 2, equations: []string{"xy = yx"}},
	{name: "associative", arity: 2, equations: []string{"(xy)z = x(yz)"}},
	{name: "conservative", conservative: true},
	{name: "quasigroup", arity: 2, permuting: []int{0, 1}},
	{name: "quandle", arity: 2, permuting: []int{0}, equations: []string{"(xy)z = (xz)(yz)"}},
	{name: "lattice", arity: 2, operations: 2, equations: []string{
		"xy = yx", "(xy)z = x(yz)", "x+y = y+x", "(x+y)+z = x+(y+z)", "x(x+y) = x", "x+xy = x",
	}},
	{name: "medial", arity: 2, equations: []string{"(xy)(zw) = (xz)(yw)"}},
	{name: "maltsev", arity: 3, equations: []string{"m(x,x,y) = y = m(y,x,x)"}},
	{name: "majority", arity: 3, equations: []string{"m(x,x,y) = x", "m(x,y,x) = x", "m(y,x,x) = x"}},
}

// A property is a word, perhaps with the symbol of the one operation that it is for.
var propertySyntax = regexp.MustCompile(`^\s*([A-Za-z][A-Za-z'_ -]{2,}?)\s*(?:\(\s*([^\s(),=]+)\s*\))?\s*\.?\s*$`)

func propertyName(law string) string {
	return strings.ToLower(strings.TrimRight(strings.TrimSpace(law), "."))
}

// property adds a named property: for the operation with this symbol, or else for
// every operation of its arity.
func (r *reader) property(law, name, symbol string) error {
	i := slices.IndexFunc(properties, func(p property) bool { return p.name == propertyName(name) })
	if i < 0 {
		return errorAt(law, strings.Index(law, name), fmt.Errorf("%q is neither an equation nor a property; the properties, nearest first, are %s",
			name, strings.Join(wording.ByLikeness(name, Properties()), ", ")))
	}
	p := properties[i]
	var ops []int
	for op, arity := range r.signature {
		if arity == p.arity || p.arity == 0 {
			ops = append(ops, op)
		}
	}
	if symbol != "" {
		r.law = law
		op, known := r.symbols[symbol]
		if !known || p.arity != 0 {
			op = r.bind(symbol, max(p.arity, 2), strings.LastIndex(law, symbol))
		}
		if r.err != nil {
			return r.err
		}
		ops = []int{op}
	}
	if need := max(p.operations, 1); len(ops) < need {
		return &SignatureError{Name: strings.TrimSpace(law), Signature: r.signature, Needs: slices.Repeat(algebra.Signature{p.arity}, need)}
	}
	if p.operations == 2 {
		r.Readings = append(r.Readings, fmt.Sprintf("%s has the meet %s and the join %s", p.name, r.describe(ops[0]), r.describe(ops[1])))
		return r.instantiate(p, ops[0], ops[1])
	}
	for _, op := range ops {
		if len(r.signature) > 1 {
			r.Readings = append(r.Readings, fmt.Sprintf("%s is %s", r.describe(op), p.name))
		}
		if err := r.instantiate(p, op, op); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) instantiate(p property, first, second int) error {
	own := reader{signature: r.signature, symbols: map[string]int{"*": first, "m": first, "+": second}}
	for _, equation := range p.equations {
		if err := own.equations(equation); err != nil {
			return err
		}
	}
	r.Equations = append(r.Equations, own.Equations...)
	for _, argument := range p.permuting {
		r.Permuting = append(r.Permuting, Permuting{first, argument})
	}
	if p.conservative {
		r.Conservative = append(r.Conservative, first)
	}
	return nil
}

// Properties returns the names of the properties.
func Properties() []string {
	names := make([]string, len(properties))
	for i, p := range properties {
		names[i] = p.name
	}
	return names
}
