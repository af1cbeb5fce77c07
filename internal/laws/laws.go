// Package laws reads equations, named properties and files of them, and binds their
// symbols to the operations of a signature.
package laws

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/algscan/algscan/algebra"
)

// An Equation holds for all values of its variables, which are numbered from 0.
type Equation struct {
	Sides     [2]algebra.Term
	Variables int
}

// A Permuting law says that a binary operation is a permutation in this argument,
// whatever the other is.
type Permuting struct{ Op, Argument int }

// A Theory is what a list of laws asks of an algebra.
type Theory struct {
	Equations []Equation
	// Sentences are the laws that are more than equations: formulas with no free variable.
	Sentences []Formula
	Permuting []Permuting
	// Conservative lists the operations whose value is always one of the arguments.
	Conservative []int
	// Readings say which operation each symbol and property was taken to mean.
	Readings []string
}

// Read returns the theory of the laws. Symbols go to the operations of their arity
// in order of first use; f0, f1, … always mean the operations with those numbers.
func Read(laws []string, signature algebra.Signature) (*Theory, error) {
	r := newReader(laws, signature)
	for i, law := range laws {
		var err error
		if match := propertySyntax.FindStringSubmatch(law); match != nil {
			err = r.property(law, match[1], match[2])
		} else {
			err = r.equations(law)
		}
		if err != nil {
			return nil, &Error{i, err}
		}
	}
	return &r.Theory, nil
}

var (
	numberedSymbol = regexp.MustCompile(`\bf(\d{1,4})\b`)
	variableRun    = regexp.MustCompile(`^(?:[u-z]_?\d*)+$`)
	oneVariable    = regexp.MustCompile(`[u-z]_?\d*`)
)

type reader struct {
	Theory
	signature algebra.Signature
	symbols   map[string]int
	taken     []bool
	// associative lets products go without brackets.
	associative bool
	// lattice makes ∧ and ∨ mean the meet and the join, whichever is used first.
	lattice bool

	law       string
	variables []string
	err       error
}

// newReader notes what holds for all the laws, wherever it stands among them.
func newReader(laws []string, signature algebra.Signature) *reader {
	r := &reader{signature: signature, symbols: map[string]int{}, taken: make([]bool, len(signature))}
	for _, law := range laws {
		for _, match := range numberedSymbol.FindAllStringSubmatch(law, -1) {
			if op, _ := strconv.Atoi(match[1]); op < len(signature) {
				r.symbols[match[0]] = op
				r.taken[op] = true
			}
		}
		r.associative = r.associative || isAssociative(law)
		r.lattice = r.lattice || propertyName(law) == "lattice"
	}
	return r
}

func isAssociative(law string) bool { return propertyName(law) == "associative" }

// fail keeps the first error, and returns a term to go on with.
func (r *reader) fail(offset int, cause error) algebra.Term {
	if r.err == nil {
		r.err = errorAt(r.law, offset, cause)
	}
	return algebra.Variable(0)
}

func (r *reader) equations(law string) error {
	chain, err := parse(law)
	if err != nil {
		return err
	}
	r.law, r.variables = law, nil
	sides := make([]algebra.Term, len(chain.Sides))
	for i, side := range chain.Sides {
		sides[i] = r.infix(side)
	}
	for i := range len(sides) - 1 {
		r.Equations = append(r.Equations, Equation{Sides: [2]algebra.Term{sides[i], sides[i+1]}, Variables: len(r.variables)})
	}
	return r.err
}

func (r *reader) infix(s *infixSyntax) algebra.Term {
	term := r.juxtaposed(s.First)
	for i, next := range s.Rest {
		if i > 0 && (!r.associative || next.Symbol != s.Rest[0].Symbol) {
			return r.fail(next.Pos.Offset, errors.New("brackets are needed to say which operation comes first"))
		}
		op := r.bind(next.Symbol, 2, next.Pos.Offset)
		term = algebra.Compose(op, term, r.juxtaposed(next.Operand))
	}
	return term
}

// juxtaposed reads factors that stand side by side, as in x(yz).
func (r *reader) juxtaposed(s *juxtaposedSyntax) algebra.Term {
	var product algebra.Term
	factors := 0
	multiply := func(offset int, read func() algebra.Term) {
		factors++
		if factors == 1 {
			product = read()
			return
		}
		if factors > 2 && !r.associative {
			r.fail(offset, errors.New("brackets are needed in a product of three factors, unless \"associative\" is among the laws"))
		}
		op := r.bind("*", 2, offset)
		product = algebra.Compose(op, product, read())
	}
	for _, atom := range s.Atoms {
		offset := atom.Pos.Offset
		switch {
		case atom.Bracket != nil:
			multiply(offset, func() algebra.Term { return r.infix(atom.Bracket) })
		case len(atom.Args) < 2 && variableRun.MatchString(atom.Name):
			for _, at := range oneVariable.FindAllStringIndex(atom.Name, -1) {
				multiply(offset+at[0], func() algebra.Term { return r.variable(atom.Name[at[0]:at[1]], offset+at[0]) })
			}
			for _, arg := range atom.Args {
				multiply(offset+len(atom.Name), func() algebra.Term { return r.infix(arg) })
			}
		case len(atom.Args) == 0:
			return r.fail(offset, fmt.Errorf("%s would be a constant, and idempotent algebras have none; variables are u, v, w, x, y, z, x1, x2, …", atom.Name))
		default:
			multiply(offset, func() algebra.Term { return r.application(atom) })
		}
	}
	return product
}

func (r *reader) application(atom *atomSyntax) algebra.Term {
	op := r.bind(atom.Name, len(atom.Args), atom.Pos.Offset)
	args := make([]algebra.Term, len(atom.Args))
	for i, arg := range atom.Args {
		args[i] = r.infix(arg)
	}
	return algebra.Compose(op, args...)
}

func (r *reader) variable(name string, offset int) algebra.Term {
	if !slices.Contains(r.variables, name) {
		if len(r.variables) == maxVariables {
			return r.fail(offset, fmt.Errorf("a law has at most %d variables", maxVariables))
		}
		r.variables = append(r.variables, name)
	}
	return algebra.Variable(slices.Index(r.variables, name))
}

// bind returns the operation that a symbol stands for.
func (r *reader) bind(symbol string, arity, offset int) int {
	switch {
	case symbol == joinLetter:
		symbol = "v"
	case strings.Contains("·⋅∙•∗", symbol):
		symbol = "*"
	}
	if op, ok := r.symbols[symbol]; ok {
		if r.signature[op] != arity {
			r.fail(offset, fmt.Errorf("%s has %d arguments here, but stands for an operation of arity %d", symbol, arity, r.signature[op]))
		}
		return op
	}
	rank, fixed := map[string]int{"^": 0, "∧": 0, "v": 1, "∨": 1}[symbol]
	fixed = fixed && r.lattice
	for op := range r.signature {
		if r.signature[op] != arity || numberedSymbol.MatchString(symbol) {
			continue
		}
		rank--
		if fixed && rank == -1 || !fixed && !r.taken[op] {
			r.symbols[symbol] = op
			r.taken[op] = true
			r.Readings = append(r.Readings, fmt.Sprintf("%s is %s", symbol, r.describe(op)))
			return op
		}
	}
	_, infixV := r.symbols["v"]
	r.fail(offset, &SignatureError{Name: symbol, Signature: r.signature, arity: arity, besideInfixV: infixV && symbol == "*"})
	return 0
}

func (r *reader) describe(op int) string {
	if r.signature.IsGroupoid() {
		return "the binary operation"
	}
	return "f" + strconv.Itoa(op)
}
