package laws

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Limits on one law.
const (
	maxLength    = 2000
	maxDepth     = 50
	maxVariables = 8
)

type chainSyntax struct {
	Sides []*infixSyntax `parser:"@@ (Equals @@)+ '.'?"`
}

type infixSyntax struct {
	First *juxtaposedSyntax `parser:"@@"`
	Rest  []struct {
		Pos     lexer.Position
		Symbol  string            `parser:"@Infix"`
		Operand *juxtaposedSyntax `parser:"@@"`
	} `parser:"@@*"`
}

type juxtaposedSyntax struct {
	Atoms []*atomSyntax `parser:"@@+"`
}

type atomSyntax struct {
	Pos     lexer.Position
	Bracket *infixSyntax   `parser:"'(' @@ ')'"`
	Name    string         `parser:"| @Name"`
	Args    []*infixSyntax `parser:"  ('(' @@ (',' @@)* ')')?"`
}

// joinLetter stands for Mace4's infix v while parsing. It is one byte long too,
// so positions do not move.
const joinLetter = "\x01"

var lawParser = sync.OnceValue(func() *participle.Parser[chainSyntax] {
	return participle.MustBuild[chainSyntax](participle.Elide("Space"), participle.UseLookahead(0),
		participle.Lexer(lexer.MustSimple([]lexer.SimpleRule{
			{Name: "Space", Pattern: `[\s\x{a0}]+`},
			{Name: "Name", Pattern: `[A-Za-z][A-Za-z0-9_]*`},
			{Name: "Equals", Pattern: `==|=|≈`},
			{Name: "Infix", Pattern: `[-*·⋅∙•∗×∘+/\\^@∧∨▷◁` + joinLetter + `]`},
			{Name: "Other", Pattern: `.`},
		})))
})

var (
	// v is an operation where it stands between two operands with spaces around it.
	infixV = regexp.MustCompile(`([\w)]\s+)v(\s+[\w(])|(\))v(\()|([\w)]\s+)v(\()|(\))v(\s+\w)`)
	// Mace4 allows attributes after a formula.
	attributes = regexp.MustCompile(`#\s*\w+\([^()]*\)`)
	logic      = regexp.MustCompile(`!=|≠|->|<-|[|&]|\bexists\b`)
	// Laws hold for all values, whether or not they say so.
	forAll = regexp.MustCompile(`^(\s*all\s+\w+)+\s*\((.*)\)(\s*\.?\s*)$`)
)

func parse(law string) (*chainSyntax, error) {
	if len(law) > maxLength {
		return nil, fmt.Errorf("the law that begins %.30q is longer than %d bytes", law, maxLength)
	}
	text := attributes.ReplaceAllStringFunc(law, func(s string) string { return strings.Repeat(" ", len(s)) })
	if at := forAll.FindStringSubmatchIndex(text); at != nil {
		text = strings.Repeat(" ", at[4]) + text[at[4]:at[5]] + " " + text[at[6]:]
	}
	if at := logic.FindStringIndex(text); at != nil {
		return nil, errorAt(law, at[0], ErrNotEquation)
	}
	if !utf8.ValidString(text) {
		return nil, fmt.Errorf("the law %q is not in UTF-8; save it in that encoding", law)
	}
	depth := 0
	for offset, r := range text {
		switch r {
		case '(':
			depth++
			if depth > maxDepth {
				return nil, errorAt(law, offset, fmt.Errorf("brackets are nested more than %d deep", maxDepth))
			}
		case ')':
			depth--
		}
	}
	for infixV.MatchString(text) {
		text = infixV.ReplaceAllString(text, "${1}${3}${5}${7}"+joinLetter+"${2}${4}${6}${8}")
	}
	chain, err := lawParser().ParseString("", text)
	if failure := participle.Error(nil); errors.As(err, &failure) {
		offset := failure.Position().Offset
		switch rest := strings.TrimSpace(text[offset:]); {
		case strings.HasPrefix(rest, ",") && depth == 0:
			return nil, errorAt(law, offset, ErrSeveralLaws)
		case rest != "" && rest != ".":
			r, _ := utf8.DecodeRuneInString(law[offset:])
			return nil, errorAt(law, offset, fmt.Errorf("%q is not expected here", r))
		case depth > 0:
			return nil, errorAt(law, offset, errors.New("a closing bracket is missing"))
		default:
			return nil, errorAt(law, offset, errors.New("the law ends too early; it needs a term on each side of ="))
		}
	}
	return chain, err
}
