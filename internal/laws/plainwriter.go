package laws

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/algscan/algscan/internal/laws/mace4"
)

// writePlain writes a formula of this file as laws in plain syntax, or says what prevents that.
func writePlain(n mace4.Node, file string) (laws []string, obstacle string) {
	switch n.Kind {
	case mace4.True:
		return nil, ""
	case mace4.All:
		return writePlain(n.Args[1], file)
	case mace4.And:
		first, obstacle := writePlain(n.Args[0], file)
		second, other := writePlain(n.Args[1], file)
		return append(first, second...), cmp.Or(obstacle, other)
	default:
		w := plainWriter{file: file}
		law := w.formula(n)
		return []string{law}, w.obstacle
	}
}

// writeGoals writes one law, which asks for values of the constants at which every goal fails.
func writeGoals(goals []mace4.Statement, file string) (law, obstacle string) {
	w := plainWriter{file: file, inGoal: true}
	if len(goals) == 1 {
		law = goalPrefix + w.formula(goals[0].Formula)
		return law, w.obstacle
	}
	var parts []string
	for _, goal := range goals {
		// Each goal has its variables to itself.
		n := goal.Formula
		for _, name := range slices.Backward(leaves(n, mace4.Variable)) {
			n = mace4.Node{Kind: mace4.All, Args: []mace4.Node{{Kind: mace4.Variable, Symbol: name}, n}}
		}
		parts = append(parts, w.part(n))
	}
	return goalPrefix + strings.Join(parts, " | "), w.obstacle
}

type plainWriter struct {
	file string
	// inGoal allows existential quantifiers, and makes constants variables.
	inGoal    bool
	variables []string
	obstacle  string
}

var plainConnectives = map[mace4.Kind]string{mace4.And: " & ", mace4.Or: " | ", mace4.Implies: " -> ", mace4.ImpliedBy: " <- ", mace4.Iff: " <-> "}

func (w *plainWriter) formula(n mace4.Node) string {
	switch n.Kind {
	case mace4.True:
		return "x = x"
	case mace4.False:
		return "x != x"
	case mace4.Equation:
		return w.side(n.Args[0]) + " = " + w.side(n.Args[1])
	case mace4.Inequation:
		return w.side(n.Args[0]) + " != " + w.side(n.Args[1])
	case mace4.Not:
		return "-(" + w.formula(n.Args[0]) + ")"
	case mace4.And, mace4.Or, mace4.Implies, mace4.ImpliedBy, mace4.Iff:
		return w.partOf(n.Kind, n.Args[0]) + plainConnectives[n.Kind] + w.partOf(n.Kind, n.Args[1])
	case mace4.All:
		return "all " + w.term(n.Args[0]) + " (" + w.formula(n.Args[1]) + ")"
	case mace4.Exists:
		if !w.inGoal {
			w.obstacle = fmt.Sprintf("has %s, %s, which only a goal may have", n.Kind, n.Symbol)
		}
		return "exists " + w.term(n.Args[0]) + " (" + w.formula(n.Args[1]) + ")"
	default:
		w.obstacle = fmt.Sprintf("has a relation, %s, and laws have only = and !=", n.Symbol)
		return ""
	}
}

func (w *plainWriter) partOf(whole mace4.Kind, n mace4.Node) string {
	if n.Kind == whole && (whole == mace4.And || whole == mace4.Or) {
		return w.formula(n)
	}
	return w.part(n)
}

func (w *plainWriter) part(n mace4.Node) string {
	if plainConnectives[n.Kind] != "" {
		return "(" + w.formula(n) + ")"
	}
	return w.formula(n)
}

// side brackets the operations that could be taken for connectives.
func (w *plainWriter) side(n mace4.Node) string {
	if connectives[n.Symbol] != "" {
		return w.operand(n)
	}
	return w.term(n)
}

func (w *plainWriter) term(n mace4.Node) string {
	switch {
	case n.Kind == mace4.Variable:
		return w.variable(n.Symbol)
	case n.Kind != mace4.Function:
		w.obstacle = fmt.Sprintf("has %s, %s, where an operation of the algebra should stand", n.Kind, n.Symbol)
	case len(n.Args) == 0 && w.inGoal && strings.Trim(n.Symbol, "0123456789") != "":
		return w.variable("constant " + n.Symbol)
	case len(n.Args) == 0:
		w.obstacle = fmt.Sprintf("has a constant, %s, and idempotent algebras have none", n.Symbol)
	case isPlainInfix(n):
		return w.operand(n.Args[0]) + " " + n.Symbol + " " + w.operand(n.Args[1])
	}
	args := make([]string, len(n.Args))
	for i, arg := range n.Args {
		args[i] = w.term(arg)
	}
	return w.operationName(n) + "(" + strings.Join(args, ",") + ")"
}

func (w *plainWriter) operand(n mace4.Node) string {
	if isPlainInfix(n) {
		return "(" + w.term(n) + ")"
	}
	return w.term(n)
}

func isPlainInfix(n mace4.Node) bool {
	return len(n.Args) == 2 && len(n.Symbol) == 1 && strings.Contains(`*+-/\^@v&|`, n.Symbol)
}

// variable names the variables in order of first use.
func (w *plainWriter) variable(name string) string {
	if !slices.Contains(w.variables, name) {
		w.variables = append(w.variables, name)
	}
	return variableName(slices.Index(w.variables, name))
}

// variableName is never v, which may be an operation.
func variableName(i int) string {
	const letters = "xyzuw"
	if i < len(letters) {
		return letters[i : i+1]
	}
	return "x" + strconv.Itoa(i)
}

var (
	plainName = regexp.MustCompile(`^[A-Za-z]\w*$`)
	// Plain syntax has other uses for these, and would take f01 for f1.
	reservedName   = regexp.MustCompile(`^(?:v|exists|f0\d+)$`)
	notInName      = regexp.MustCompile(`\W`)
	characterNames = map[string]string{
		"'": "prime", "-": "minus", "+": "plus", "*": "star", "/": "slash", `\`: "backslash", "^": "hat", "@": "at",
		"&": "and", "|": "bar", "<": "less", ">": "greater", "=": "equals", "~": "tilde", "!": "bang", ";": "semicolon",
	}
)

// operationName returns the symbol if plain syntax can apply it, and else a name such as
// op_prime that the file does not use.
func (w *plainWriter) operationName(n mace4.Node) string {
	isProduct := len(n.Args) == 1 && variableRun.MatchString(n.Symbol)
	if plainName.MatchString(n.Symbol) && !reservedName.MatchString(n.Symbol) && !isProduct {
		return n.Symbol
	}
	name := "op_" + notInName.ReplaceAllStringFunc(n.Symbol, func(character string) string {
		if word, ok := characterNames[character]; ok {
			return word
		}
		return fmt.Sprintf("%x", character)
	})
	for strings.Contains(w.file, name) {
		name += "_"
	}
	return name
}
