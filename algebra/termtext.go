package algebra

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
)

var variableNames = []string{"x", "y", "z"}

// A subterm nested deeper than this gets a name, though it is used only once.
const maxPrintedDepth = 6

// Text returns the term in the syntax that ParseTerm reads.
func (t Term) Text(signature Signature) string { return t.Format(signature.operationNames()) }

// Format returns the term with these names for the operations. Subterms that
// occur more than once are named, as in "t1=x*y; t2=t1*z; t2*t1".
func (t Term) Format(operations []string) string {
	uses := make([]int, len(t.nodes))
	for _, n := range t.nodes {
		if n.op != variable {
			for _, arg := range n.args {
				uses[arg]++
			}
		}
	}
	type printed struct {
		text  string
		infix bool
		depth int
	}
	var statements []string
	subterms := make([]printed, len(t.nodes))
	for i, n := range t.nodes {
		if n.op == variable {
			subterms[i].text = variableName(n.args[0])
			continue
		}
		p := printed{infix: isInfix(operations[n.op], len(n.args))}
		args := make([]string, len(n.args))
		for j, arg := range n.args {
			p.depth = max(p.depth, subterms[arg].depth+1)
			args[j] = subterms[arg].text
			if p.infix && subterms[arg].infix {
				args[j] = "(" + args[j] + ")"
			}
		}
		if p.infix {
			p.text = args[0] + operations[n.op] + args[1]
		} else {
			p.text = operations[n.op] + "(" + strings.Join(args, ",") + ")"
		}
		if uses[i] > 1 || uses[i] == 1 && p.depth >= maxPrintedDepth {
			name := "t" + strconv.Itoa(len(statements)+1)
			statements = append(statements, name+"="+p.text)
			p = printed{text: name}
		}
		subterms[i] = p
	}
	return strings.Join(append(statements, subterms[len(subterms)-1].text), "; ")
}

func variableName(i int) string {
	if i < len(variableNames) {
		return variableNames[i]
	}
	return "x" + strconv.Itoa(i)
}

type termSyntax struct {
	Definitions []struct {
		Name string        `parser:"@Ident '='"`
		Body productSyntax `parser:"@@ ';'"`
	} `parser:"@@*"`
	Body productSyntax `parser:"@@"`
}

type productSyntax struct {
	Left  factorSyntax  `parser:"@@"`
	Right *factorSyntax `parser:"('*' @@)?"`
}

type factorSyntax struct {
	Bracket *productSyntax  `parser:"'(' @@ ')'"`
	Name    string          `parser:"| @Ident"`
	Args    []productSyntax `parser:"  ('(' @@ (',' @@)* ')')?"`
}

var termParser = sync.OnceValue(func() *participle.Parser[termSyntax] {
	return participle.MustBuild[termSyntax](participle.UseLookahead(2))
})

// ParseTerm reads a term in x, y and z. The operation of a groupoid is "*", with
// every bracket written; other operations are f0, f1, …. Shared subterms may be
// named first, as in "t1=x*y; t2=t1*z; t2*t1".
func ParseTerm(text string, signature Signature) (Term, error) {
	if i := slices.Index(variableNames, text); i >= 0 {
		return Variable(i), nil
	}
	syntax, err := termParser().ParseString("", text)
	if err != nil {
		return Term{}, fmt.Errorf("term %.60q: %w", text, err)
	}
	r := termReader{signature: signature, operations: signature.operationNames(), named: map[string]int{}}
	for i, name := range variableNames {
		r.named[name] = r.add(node{op: variable, args: []int{i}})
	}
	for _, definition := range syntax.Definitions {
		if _, taken := r.named[definition.Name]; taken {
			r.fail("%s is defined twice", definition.Name)
		}
		r.named[definition.Name] = r.product(&definition.Body)
	}
	root := r.product(&syntax.Body)
	if r.err != nil {
		return Term{}, fmt.Errorf("term %.60q: %w", text, r.err)
	}
	return r.term(root), nil
}

type termReader struct {
	termBuilder
	signature  Signature
	operations []string
	named      map[string]int
	err        error
}

func (r *termReader) fail(format string, args ...any) int {
	if r.err == nil {
		r.err = fmt.Errorf(format, args...)
	}
	return 0
}

func (r *termReader) product(p *productSyntax) int {
	if p.Right == nil {
		return r.factor(&p.Left)
	}
	return r.apply("*", []int{r.factor(&p.Left), r.factor(p.Right)})
}

func (r *termReader) factor(f *factorSyntax) int {
	if f.Bracket != nil {
		return r.product(f.Bracket)
	}
	if len(f.Args) == 0 {
		at, ok := r.named[f.Name]
		if !ok {
			return r.fail("%s is not defined", f.Name)
		}
		return at
	}
	args := make([]int, len(f.Args))
	for i := range args {
		args[i] = r.product(&f.Args[i])
	}
	return r.apply(f.Name, args)
}

func (r *termReader) apply(name string, args []int) int {
	op := slices.Index(r.operations, name)
	if op < 0 || r.signature[op] != len(args) {
		return r.fail("signature %s has no operation %s with %d arguments", r.signature, name, len(args))
	}
	return r.add(node{op: op, args: args})
}
