// Package enumerate lists, cuts, samples and counts spaces of idempotent algebras.
package enumerate

import (
	"fmt"
	"iter"
	"slices"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/laws"
)

// A Space is the idempotent algebras of one size and signature that satisfy some laws.
type Space struct {
	Size int
	// Signature is one binary operation if it is empty.
	Signature algebra.Signature
	// Laws are equations such as "x*(y*x) = (x*y)*x", and names of Properties.
	Laws []string
	// Labelled asks for every table, not the least of each isomorphism class.
	Labelled bool
}

// Properties returns the names that can stand for laws, such as "commutative".
func Properties() []string { return laws.Properties() }

// Validate returns an error if the size, the signature or a law is bad.
func (s Space) Validate() error {
	_, err := s.theory()
	return err
}

// WithLawsFrom returns the space with the laws in the text of a file added. In a plain file, a
// law ends at a full stop, or at the end of a line where it is complete. A file with commands
// of Mace4 is read by Mace4's rules, and whatever it asks beyond equations is refused. An error
// about the file begins with its name and the line.
func (s Space) WithLawsFrom(text, file string) (Space, error) {
	if err := s.checkTables(); err != nil {
		return s, err
	}
	all, err := laws.AddFile(s.Laws, s.signature(), text, file)
	if err != nil {
		return s, err
	}
	s.Laws = all
	return s, nil
}

// Readings says which operation each symbol and property in the laws stands for.
func (s Space) Readings() ([]string, error) {
	theory, err := s.theory()
	if err != nil {
		return nil, err
	}
	return theory.Readings, nil
}

// Membership returns a test of whether an algebra lies in the space, labels apart.
// It works from the definitions, and shares nothing with the search.
// Beside an error, the test is false for every algebra.
func (s Space) Membership() (func(*algebra.Algebra) bool, error) {
	theory, err := s.theory()
	return func(a *algebra.Algebra) bool {
		return err == nil && isIdempotentAlgebra(a) && a.Size == s.Size && slices.Equal(a.Signature(), s.signature()) && theory.Holds(a)
	}, err
}

func isIdempotentAlgebra(a *algebra.Algebra) bool {
	if a == nil {
		return false
	}
	_, err := algebra.New(a.Size, a.Operations...)
	return err == nil && a.CheckIdempotent(algebra.Names{}) == nil
}

// All yields each algebra of the space in lexicographic order, with the order of
// its automorphism group. It reuses the algebra that it yields. It panics if
// NewSearch would return an error.
func (s Space) All() iter.Seq2[*algebra.Algebra, int] {
	search, err := NewSearch(s, Skip{})
	if err != nil {
		panic(err)
	}
	return func(yield func(*algebra.Algebra, int) bool) {
		search.NewWalker().Walk(Start, End, nil, func(leaf *Leaf) bool { return yield(leaf.Algebra, leaf.Automorphisms) })
	}
}

func (s Space) signature() algebra.Signature {
	if len(s.Signature) == 0 {
		return algebra.Signature{2}
	}
	return s.Signature
}

// checkTables returns an error if the size or the signature is bad.
func (s Space) checkTables() error {
	if slices.Contains(s.Signature, 0) {
		return fmt.Errorf("signature %s: an arity must be at least 1, since a constant is not idempotent", s.Signature)
	}
	_, err := s.signature().Cells(s.Size)
	return err
}

func (s Space) theory() (*laws.Theory, error) {
	if err := s.checkTables(); err != nil {
		return nil, err
	}
	return laws.Read(s.Laws, s.signature())
}

// A layout numbers the cells of all the tables of a space in one run.
type layout struct {
	size      int
	signature algebra.Signature
	start     []int // the first cell of each operation, and last the number of cells
}

// newLayout returns the layout of a valid space.
func newLayout(s Space) layout {
	l := layout{size: s.Size, signature: s.signature(), start: []int{0}}
	for op := range l.signature {
		cells, _ := l.signature[:op+1].Cells(s.Size)
		l.start = append(l.start, cells)
	}
	return l
}

func (l layout) cells() int { return l.start[len(l.signature)] }

// locate returns the operation and the arguments of a cell.
func (l layout) locate(cell int) (op int, args []int) {
	for cell >= l.start[op+1] {
		op++
	}
	args = make([]int, l.signature[op])
	for i, rest := len(args)-1, cell-l.start[op]; i >= 0; i, rest = i-1, rest/l.size {
		args[i] = rest % l.size
	}
	return op, args
}

// cell returns the cell of op whose arguments are the images of args.
func (l layout) cell(op int, args, image []int) int {
	cell := 0
	for _, x := range args {
		cell = cell*l.size + image[x]
	}
	return l.start[op] + cell
}

// isDiagonal reports whether idempotence settles the cell with these arguments.
func isDiagonal(args []int) bool { return slices.Min(args) == slices.Max(args) }

// newAlgebra returns an algebra whose tables are slices of cells.
func (l layout) newAlgebra(cells []uint16) *algebra.Algebra {
	a := &algebra.Algebra{Size: l.size}
	for op, arity := range l.signature {
		a.Operations = append(a.Operations, algebra.Operation{Arity: arity, Table: cells[l.start[op]:l.start[op+1]]})
	}
	return a
}
