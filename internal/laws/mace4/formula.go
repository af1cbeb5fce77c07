package mace4

import "slices"

// A Kind says what a Node is, in words that fit a message.
type Kind string

// The kinds of terms, and of formulas.
const (
	Variable Kind = "a variable"
	// Function is an operation with its arguments, or a constant if it has none.
	Function Kind = "a function"
	// Builtin is a function whose table a setting fixes, as set(arithmetic) does for +.
	Builtin Kind = "built-in arithmetic"

	Equation   Kind = "an equation"
	Inequation Kind = "an inequation"
	Relation   Kind = "a relation"
	True       Kind = "a truth value"
	False      Kind = "a contradiction"
	Not        Kind = "a negation"
	And        Kind = "a conjunction"
	Or         Kind = "a disjunction"
	Implies    Kind = "an implication"
	ImpliedBy  Kind = "a backward implication"
	Iff        Kind = "an equivalence"
	// The arguments of a quantifier are its variable and its formula.
	All    Kind = "a universal quantifier"
	Exists Kind = "an existential quantifier"

	attribute Kind = "an attribute"
)

// A Node is a term or a formula.
type Node struct {
	Kind Kind
	// Symbol is as the file spells it.
	Symbol string
	Args   []Node
}

// A logicalSymbol may be given another spelling by redeclare, which knows it by its role.
type logicalSymbol struct {
	role, spelling string
	arity          int
	kind           Kind
}

var standardLogic = []logicalSymbol{
	{"equality", "=", 2, Equation}, {"negated_equality", "!=", 2, Inequation},
	{"true", "$T", 0, True}, {"false", "$F", 0, False},
	{"negation", "-", 1, Not}, {"conjunction", "&", 2, And}, {"disjunction", "|", 2, Or},
	{"implication", "->", 2, Implies}, {"backward_implication", "<-", 2, ImpliedBy}, {"equivalence", "<->", 2, Iff},
	{"universal_quantification", "all", 2, All}, {"existential_quantification", "exists", 2, Exists},
	{"attribute", "#", 2, attribute},
}

// builtins holds, for each flag, the functions whose tables it fixes.
var builtins = map[string][]string{
	"arithmetic":   {"+", "*", "-", "/", "mod", "min", "max", "abs"},
	"integer_ring": {"+", "*", "-", "--"},
}

// meaning returns the kind of formula that a symbol makes with so many arguments.
func (l *language) meaning(symbol string, arity int) Kind {
	for _, s := range l.logic {
		if s.spelling == symbol && s.arity == arity {
			return s.kind
		}
	}
	return Relation
}

// formula gives kinds to a parsed formula, inside quantifiers that bind these names, and
// drops its attributes.
func (l *language) formula(n Node, bound []string) Node {
	if n.Kind == All || n.Kind == Exists {
		inside := append(slices.Clip(bound), n.Args[0].Symbol)
		n.Args = []Node{l.term(n.Args[0], inside), l.formula(n.Args[1], inside)}
		return n
	}
	n.Kind = l.meaning(n.Symbol, len(n.Args))
	part := l.formula
	switch n.Kind {
	case attribute:
		return l.formula(n.Args[0], bound)
	case All, Exists:
		// Written as all(x,y), the word quantifies nothing.
		n.Kind, part = Relation, l.term
	case Equation, Inequation, Relation:
		part = l.term
	}
	return n.withArgs(part, bound)
}

func (n Node) withArgs(read func(Node, []string) Node, bound []string) Node {
	n.Args = slices.Clone(n.Args)
	for i, arg := range n.Args {
		n.Args[i] = read(arg, bound)
	}
	return n
}

// term gives kinds to a parsed term. There a connective is a function like any other, but
// equations and quantifiers stay what they are.
func (l *language) term(n Node, bound []string) Node {
	if kind := l.meaning(n.Symbol, len(n.Args)); n.Kind != Function || kind == Equation || kind == Inequation {
		return l.formula(n, bound)
	}
	if len(n.Args) == 0 && (slices.Contains(bound, n.Symbol) || l.isVariable(n.Symbol)) {
		n.Kind = Variable
	}
	for flag, symbols := range builtins {
		if l.flags[flag] && len(n.Args) > 0 && slices.Contains(symbols, n.Symbol) {
			n.Kind = Builtin
		}
	}
	return n.withArgs(l.term, bound)
}

// isVariable reports whether a name is a variable without a quantifier. Only its first letter counts.
func (l *language) isVariable(name string) bool {
	if l.flags["prolog_style_variables"] {
		return 'A' <= name[0] && name[0] <= 'Z'
	}
	return 'u' <= name[0] && name[0] <= 'z'
}
