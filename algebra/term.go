package algebra

import (
	"encoding/binary"
	"slices"
)

// A Term is built from variables and operation symbols, both numbered from 0.
// Equal subterms are stored once, so composing terms does not double them.
// Terms are immutable.
type Term struct {
	nodes []node // arguments before their uses; the last is the term
}

// A node applies operation op to earlier nodes, or is the variable args[0].
type node struct {
	op   int
	args []int
}

const variable = -1

// Variable returns the variable with number i: x, y and z are 0, 1 and 2.
func Variable(i int) Term { return Term{[]node{{op: variable, args: []int{i}}}} }

// Compose returns the term that applies operation op to the arguments.
func Compose(op int, args ...Term) Term {
	var b termBuilder
	return b.term(b.add(node{op: op, args: b.includeAll(args)}))
}

// Substitute returns t(args[0], args[1], …).
func (t Term) Substitute(args ...Term) Term {
	var b termBuilder
	return b.term(b.include(t, b.includeAll(args)))
}

// Reduce returns the term with each f(s,…,s) replaced by s, which changes no value in an
// idempotent algebra.
func (t Term) Reduce() Term {
	b := termBuilder{idempotent: true}
	return b.term(b.include(t, nil))
}

// Len returns the number of distinct subterms that are not variables.
func (t Term) Len() int {
	count := 0
	for _, n := range t.nodes {
		if n.op != variable {
			count++
		}
	}
	return count
}

// Evaluate returns the value of the term in a when the variables have these values.
func (t Term) Evaluate(a *Algebra, variables ...int) int {
	var buffer [64]int
	values := slices.Grow(buffer[:0], len(t.nodes))
	for _, n := range t.nodes {
		if n.op == variable {
			values = append(values, variables[n.args[0]])
			continue
		}
		cell := 0
		for _, arg := range n.args {
			cell = cell*a.Size + values[arg]
		}
		values = append(values, int(a.Operations[n.op].Table[cell]))
	}
	return values[len(values)-1]
}

// Fold computes a value for a term from values for its variables and its operations. Each
// distinct subterm is visited once, after its arguments, and from left to right.
func Fold[T any](t Term, ofVariable func(i int) T, ofOperation func(op int, args []T) T) T {
	values := make([]T, len(t.nodes))
	for i, n := range t.nodes {
		if n.op == variable {
			values[i] = ofVariable(n.args[0])
			continue
		}
		args := make([]T, len(n.args))
		for j, arg := range n.args {
			args[j] = values[arg]
		}
		values[i] = ofOperation(n.op, args)
	}
	return values[len(values)-1]
}

// Operation returns the Cayley table of the term in a, as an operation of this arity.
func (t Term) Operation(a *Algebra, arity int) Operation {
	return Tabulate(a.Size, arity, func(args []int) int { return t.Evaluate(a, args...) })
}

// termBuilder collects nodes, each distinct one once.
type termBuilder struct {
	nodes []node
	index map[string]int
	// idempotent builders take f(s,…,s) for s.
	idempotent bool
}

func (b *termBuilder) add(n node) int {
	if b.idempotent && n.op != variable && len(n.args) > 0 && slices.Min(n.args) == slices.Max(n.args) {
		return n.args[0]
	}
	key := binary.AppendVarint(make([]byte, 0, 32), int64(n.op))
	for _, arg := range n.args {
		key = binary.AppendVarint(key, int64(arg))
	}
	if at, ok := b.index[string(key)]; ok {
		return at
	}
	if b.index == nil {
		b.index = map[string]int{}
	}
	b.index[string(key)] = len(b.nodes)
	b.nodes = append(b.nodes, n)
	return len(b.nodes) - 1
}

// include adds t, with its variables replaced by these nodes unless that is nil.
func (b *termBuilder) include(t Term, variables []int) int {
	at := make([]int, len(t.nodes))
	for i, n := range t.nodes {
		switch {
		case n.op != variable:
			at[i] = b.add(n.renumbered(at))
		case variables == nil:
			at[i] = b.add(n)
		default:
			at[i] = variables[n.args[0]]
		}
	}
	return at[len(at)-1]
}

func (b *termBuilder) includeAll(terms []Term) []int {
	at := make([]int, len(terms))
	for i, t := range terms {
		at[i] = b.include(t, nil)
	}
	return at
}

// term returns the term at root, without the nodes that it does not use.
func (b *termBuilder) term(root int) Term {
	used := make([]bool, root+1)
	used[root] = true
	for i := root; i >= 0; i-- {
		if used[i] && b.nodes[i].op != variable {
			for _, arg := range b.nodes[i].args {
				used[arg] = true
			}
		}
	}
	var t Term
	at := make([]int, root+1)
	for i, n := range b.nodes[:root+1] {
		if used[i] {
			at[i] = len(t.nodes)
			t.nodes = append(t.nodes, n.renumbered(at))
		}
	}
	return t
}

func (n node) renumbered(at []int) node {
	if n.op == variable {
		return n
	}
	args := make([]int, len(n.args))
	for i, arg := range n.args {
		args[i] = at[arg]
	}
	return node{op: n.op, args: args}
}
