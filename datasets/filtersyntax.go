package datasets

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/algscan/algscan/checks"
)

// Limits on a filter.
const (
	maxFilterLength = 20000
	maxFilterDepth  = 50
)

type orSyntax struct {
	Terms []struct {
		Factors []*notSyntax `parser:"@@ (('and' | '&&' | '&') @@)*"`
	} `parser:"@@ (('or' | '||' | '|') @@)*"`
}

type notSyntax struct {
	Nots []string       `parser:"@('not' | '!' | '~')*"`
	Left *operandSyntax `parser:"@@"`
	Test *testSyntax    `parser:"@@?"`
}

type testSyntax struct {
	Pos      lexer.Position
	Negated  bool             `parser:"@'not'?"`
	Operator string           `parser:"@(Comparison | 'is' | 'in' | 'contains' | 'startswith' | 'endswith')"`
	IsNot    bool             `parser:"@'not'?"`
	List     []*operandSyntax `parser:"( '[' @@ (',' @@)* ']'"`
	Right    *operandSyntax   `parser:"| @@ )"`
}

type operandSyntax struct {
	Pos     lexer.Position
	Bracket *orSyntax `parser:"'(' @@ ')'"`
	Number  *string   `parser:"| @Number"`
	Text    *string   `parser:"| @Text"`
	Name    string    `parser:"| @Name"`
}

var filterParser = sync.OnceValue(func() *participle.Parser[orSyntax] {
	return participle.MustBuild[orSyntax](participle.Elide("Space"), participle.CaseInsensitive("Keyword"), participle.UseLookahead(0),
		participle.Lexer(lexer.MustSimple([]lexer.SimpleRule{
			{Name: "Space", Pattern: `[\s\x{a0}]+`},
			{Name: "Keyword", Pattern: `(?i)(?:and|or|not|is|in|contains|startswith|endswith)\b`},
			{Name: "Name", Pattern: `[A-Za-z_][\w.]*`},
			{Name: "Number", Pattern: `-?\d+`},
			{Name: "Text", Pattern: `"[^"]*"|'[^']*'`},
			{Name: "Comparison", Pattern: `==|!=|<>|<=|>=|=|<|>`},
			{Name: "Other", Pattern: `&&|\|\||.`},
		})))
})

// ParseFilter reads a condition on the columns of a run: comparisons joined by and,
// or and not. An empty text gives the nil Filter.
func ParseFilter(text string, run Run) (*Filter, error) {
	if strings.TrimSpace(text) == "" {
		return nil, nil
	}
	if len(text) > maxFilterLength {
		return nil, fmt.Errorf("bad filter: it is longer than %d bytes", maxFilterLength)
	}
	c := &filterCompiler{Filter: &Filter{columns: run.Columns()}, text: text, noWitnesses: run.NoWitnesses}
	depth := 0
	for offset, r := range text {
		if depth += strings.Count(string(r), "(") - strings.Count(string(r), ")"); depth > maxFilterDepth {
			c.fail(offset, "brackets are nested more than %d deep", maxFilterDepth)
			return nil, c.err
		}
	}
	syntax, err := filterParser().ParseString("", text)
	if failure := participle.Error(nil); errors.As(err, &failure) {
		offset := failure.Position().Offset
		if rest := strings.Fields(text[offset:]); len(rest) > 0 {
			hint := ""
			if strings.HasPrefix(rest[0], ",") {
				hint = "; write a list as [2, 3], and join conditions by and"
			}
			c.fail(offset, "%.20q is not expected here%s", rest[0], hint)
		}
		c.fail(offset, "it ends too early")
		return nil, c.err
	} else if err != nil {
		return nil, err
	}
	if c.condition = c.or(syntax); c.err != nil {
		return nil, c.err
	}
	c.tabulateVerdicts()
	return c.Filter, nil
}

type filterCompiler struct {
	*Filter
	text        string
	noWitnesses bool
	err         error
}

// An operand is like a condition, for a value of any kind.
type operand struct {
	kind   checks.Kind
	bounds func(within func(int) bounds) bounds
}

func (c *filterCompiler) fail(offset int, format string, args ...any) {
	if c.err == nil {
		flat := strings.NewReplacer("\n", " ", "\r", " ", "\t", " ").Replace(c.text)
		c.err = fmt.Errorf("bad filter: %s\n  %s\n  %s^", fmt.Sprintf(format, args...), flat,
			strings.Repeat(" ", utf8.RuneCountInString(c.text[:offset])))
	}
}

// fold joins conditions by an operation with this neutral element.
func fold(conditions []condition, neutral truths, join func(t, u truths) truths) condition {
	return func(within func(int) bounds) truths {
		result := neutral
		for _, next := range conditions {
			result = join(result, next(within))
		}
		return result
	}
}

func negate(inner condition) condition {
	return func(within func(int) bounds) truths { return inner(within).not() }
}

func (c *filterCompiler) or(s *orSyntax) condition {
	var terms []condition
	for _, term := range s.Terms {
		var factors []condition
		for _, factor := range term.Factors {
			factors = append(factors, c.not(factor))
		}
		terms = append(terms, fold(factors, isTrue, truths.and))
	}
	return fold(terms, isFalse, truths.or)
}

func (c *filterCompiler) not(s *notSyntax) condition {
	left, negations := c.operand(s.Left), len(s.Nots)
	var result condition
	switch test := s.Test; {
	case test == nil:
		if left.kind != checks.KindBool {
			c.fail(s.Left.Pos.Offset, "this is of type %s, not true or false; compare it with something", left.kind)
		}
		result = c.compare(left, "=", constant(checks.Bool(true)), 0)
	case test.List != nil:
		if !strings.EqualFold(test.Operator, "in") {
			c.fail(test.Pos.Offset, "a list goes with \"in\"")
		}
		c.checkNotAfter(test, checks.KindNull)
		var matches []condition
		for _, member := range test.List {
			matches = append(matches, c.compare(left, "=", c.operand(member), member.Pos.Offset))
		}
		result = fold(matches, isFalse, truths.or)
	default:
		right := c.operand(test.Right)
		c.checkNotAfter(test, right.kind)
		result = c.compare(left, strings.ToLower(test.Operator), right, test.Pos.Offset)
	}
	if s.Test != nil && s.Test.Negated != s.Test.IsNot {
		negations++
	}
	if negations%2 == 1 {
		return negate(result)
	}
	return result
}

// checkNotAfter allows "not" after an operator only where it means what it says: in
// "is not", and in an equation between truth values.
func (c *filterCompiler) checkNotAfter(test *testSyntax, right checks.Kind) {
	isEquation := slices.Contains([]string{"=", "==", "!=", "<>"}, test.Operator)
	if test.IsNot && !strings.EqualFold(test.Operator, "is") && (!isEquation || right != checks.KindBool) {
		c.fail(test.Pos.Offset, "\"not\" cannot follow %s here; put it before the whole comparison", test.Operator)
	}
}

func (c *filterCompiler) compare(left operand, operator string, right operand, offset int) condition {
	relation := relations[operator]
	textual := operator == "in" || len(operator) > 2
	switch {
	case right.kind == checks.KindNull && slices.Contains([]string{"=", "==", "is", "!=", "<>"}, operator):
		isNull := func(within func(int) bounds) truths {
			b := left.bounds(within)
			return truthsOf(b.value, false, b.null)
		}
		if operator == "!=" || operator == "<>" {
			return negate(isNull)
		}
		return isNull
	case textual && (left.kind != checks.KindText || right.kind != checks.KindText):
		c.fail(offset, "%s needs a string on each side; write strings in quotes and lists in [ ]", operator)
	case left.kind == checks.KindNull || right.kind == checks.KindNull || (left.kind == checks.KindText) != (right.kind == checks.KindText):
		c.fail(offset, "cannot compare %s with %s; write strings in quotes", left.kind, right.kind)
	}
	return func(within func(int) bounds) truths { return relation(left.bounds(within), right.bounds(within)) }
}

var relations = map[string]func(a, b bounds) truths{
	"=": equal, "==": equal, "is": equal,
	"!=":         func(a, b bounds) truths { return equal(a, b).not() },
	"<>":         func(a, b bounds) truths { return equal(a, b).not() },
	"<":          less,
	">":          func(a, b bounds) truths { return less(b, a) },
	"<=":         func(a, b bounds) truths { return less(b, a).not() },
	">=":         func(a, b bounds) truths { return less(a, b).not() },
	"in":         textRelation(func(a, b string) bool { return strings.Contains(b, a) }),
	"contains":   textRelation(strings.Contains),
	"startswith": textRelation(strings.HasPrefix),
	"endswith":   textRelation(strings.HasSuffix),
}

func textRelation(holds func(a, b string) bool) func(a, b bounds) truths {
	return func(a, b bounds) truths {
		if a.isSingle() && b.isSingle() {
			result := holds(a.min.Text, b.min.Text)
			return truthsOf(!result, a.null || b.null, result)
		}
		return truthsOf(a.value && b.value, a.null || b.null, a.value && b.value)
	}
}

func constant(v checks.Value) operand {
	return operand{v.Kind, func(func(int) bounds) bounds { return exactly(v) }}
}

func (c *filterCompiler) operand(s *operandSyntax) operand {
	switch name := strings.ToLower(s.Name); {
	case s.Bracket != nil:
		inner := c.or(s.Bracket)
		return operand{checks.KindBool, func(within func(int) bounds) bounds { return inner(within).bounds() }}
	case s.Number != nil:
		number, err := strconv.Atoi(*s.Number)
		if err != nil {
			c.fail(s.Pos.Offset, "the number is too large")
		}
		return constant(checks.Int(number))
	case s.Text != nil:
		return constant(checks.Text((*s.Text)[1 : len(*s.Text)-1]))
	case name == "true" || name == "false":
		return constant(checks.Bool(name == "true"))
	case name == "null" || name == "nil" || name == "none":
		return constant(checks.Value{})
	default:
		return c.column(s.Name, s.Pos.Offset)
	}
}

func (c *filterCompiler) column(name string, offset int) operand {
	// An obstruction stands for its δ, which is null exactly when it is.
	i := slices.IndexFunc(c.columns, func(column Column) bool { return column.Name == name || column.Name == name+".delta" })
	if i >= 0 {
		if c.noWitnesses && c.columns[i].IsWitness() {
			c.fail(offset, "%s is a witness, which --no-witnesses leaves out", name)
		}
		c.used = append(c.used, c.columns[i].Name)
		return operand{c.columns[i].Kind, func(within func(int) bounds) bounds { return within(i) }}
	}
	var names []string
	for _, column := range c.columns {
		names = append(names, column.Name)
	}
	if slices.ContainsFunc(checks.Optional(), func(check checks.Check) bool { return check.Name == name }) {
		c.fail(offset, "this run has no column %s; it is computed by a run with --checks %s", name, name)
	}
	c.fail(offset, "unknown column %q; the nearest are %s", name, strings.Join(Nearest(name, names), ", "))
	return constant(checks.Bool(false))
}
