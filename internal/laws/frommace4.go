package laws

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/laws/mace4"
)

// fromMace4 returns the laws of a file in Mace4's syntax. An error is a *mace4.Error.
//
// Result folders know their space by the text of its laws. So a formula keeps its own text
// wherever plain syntax reads that as Mace4 does, and is written afresh only elsewhere.
func fromMace4(text string, given []string, signature algebra.Signature) ([]fileLaw, error) {
	input, err := mace4.Read(text)
	if err != nil {
		return nil, err
	}
	if len(input.Goals) > 0 {
		return nil, refusal(input.Goals[0], "is a goal, and only assumptions are laws; remove it")
	}
	laws := splitPlain(input.Foreign)
	associative := slices.ContainsFunc(given, isAssociative) || slices.ContainsFunc(laws, func(law fileLaw) bool { return isAssociative(law.text) })
	readAs := func(law string) string { return shape(law, signature, associative) }
	for _, s := range input.Unlisted {
		written, _ := writePlain(s.Formula, text)
		if own := readAs(ownText(s)); own != "" && own != readAs(written[0]) {
			return nil, refusal(s, "means one thing to Mace4 and another as a plain law; put it in a list of formulas, or take away its full stop")
		}
	}
	for _, s := range input.Assumptions {
		written, obstacle := writePlain(s.Formula, text)
		if obstacle != "" {
			return nil, refusal(s, obstacle)
		}
		if own := readAs(ownText(s)); own != "" && len(written) == 1 && own == readAs(written[0]) {
			written[0] = ownText(s)
		}
		for _, law := range written {
			laws = append(laws, fileLaw{law, s.Line})
		}
	}
	slices.SortStableFunc(laws, func(a, b fileLaw) int { return a.line - b.line })
	return laws, nil
}

func refusal(s mace4.Statement, reason string) error {
	return &mace4.Error{Line: s.Line, Cause: fmt.Errorf("%.200s %s", ownText(s), reason)}
}

// ownText returns a statement on one line, without the lines that begin with an attribute.
func ownText(s mace4.Statement) string {
	var lines []string
	for line := range strings.Lines(s.Text) {
		line = strings.TrimSpace(line)
		if line != "" && line[0] != '#' {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, " ")
}

// shape returns a text that two laws share if they differ only in the names of their
// variables and in notation. It is empty for a law that cannot be read.
func shape(law string, signature algebra.Signature, associative bool) string {
	r := newReader([]string{law}, signature)
	r.associative = associative
	if r.equations(law) != nil {
		return ""
	}
	names := make([]string, len(signature))
	for symbol, op := range r.symbols {
		names[op] = max(names[op], symbol)
	}
	var sides []string
	for _, e := range r.Equations {
		sides = append(sides, e.Sides[0].Format(names), e.Sides[1].Format(names))
	}
	return strings.Join(sides, "\n")
}

// writePlain writes a formula of this file as laws in plain syntax, or says what prevents that.
func writePlain(formula mace4.Node, file string) (laws []string, obstacle string) {
	w := plainWriter{file: file}
	w.formula(formula)
	return w.laws, w.obstacle
}

type plainWriter struct {
	file      string
	laws      []string
	variables []string // those of the equation being written
	obstacle  string
}

func (w *plainWriter) formula(n mace4.Node) {
	switch n.Kind {
	case mace4.True:
	case mace4.All:
		w.formula(n.Args[1])
	case mace4.And:
		w.formula(n.Args[0])
		w.formula(n.Args[1])
	case mace4.Equation:
		w.variables = nil
		w.laws = append(w.laws, w.term(n.Args[0])+" = "+w.term(n.Args[1]))
	default:
		w.obstacle = fmt.Sprintf("has %s, %s, and only equations are laws", n.Kind, n.Symbol)
	}
}

func (w *plainWriter) term(n mace4.Node) string {
	switch {
	case n.Kind == mace4.Variable:
		return w.variable(n.Symbol)
	case n.Kind != mace4.Function:
		w.obstacle = fmt.Sprintf("has %s, %s, where an operation of the algebra should stand", n.Kind, n.Symbol)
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
	return len(n.Args) == 2 && len(n.Symbol) == 1 && strings.Contains(`*+-/\^@v`, n.Symbol)
}

// variable names the variables in order of first use. None is v, which may be an operation.
func (w *plainWriter) variable(name string) string {
	const letters = "xyzuw"
	if !slices.Contains(w.variables, name) {
		w.variables = append(w.variables, name)
	}
	i := slices.Index(w.variables, name)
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
