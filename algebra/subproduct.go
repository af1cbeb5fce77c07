package algebra

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/algscan/algscan/internal/effort"
)

// MaxTuples bounds the number of tuples in a Subproduct.
const MaxTuples = 1 << 22

// Products up to this size are indexed by an array, larger ones by a map.
const maxDenseIndex = 1 << 20

// A Subproduct is a subalgebra of a product, with the way in which each of its
// tuples was generated. Tuples are numbered in the order in which they were
// found, the distinct generators first.
type Subproduct struct {
	factors []*Algebra
	tuples  []int // len(factors) coordinates for each
	origins []origin
	args    []int
	dense   []int32 // one more than the number of each tuple
	sparse  map[string]int
	key     []byte
	closed  bool // generation ran to its end
}

// An origin is an operation with the offset of its arguments in args, or a
// variable with the number of a generator.
type origin struct{ op, at int32 }

// Generate returns the subalgebra that the generators generate in the product of
// the factors, which must have one signature. If stop is not nil, it sees each
// tuple once, as it is found; when it returns true, generation ends and that
// tuple is the last.
func Generate(ctx context.Context, factors []*Algebra, generators [][]int, stop func(tuple []int) bool) (*Subproduct, error) {
	if err := checkFactors(factors); err != nil {
		return nil, err
	}
	if err := checkGenerators(factors, generators); err != nil {
		return nil, err
	}
	s := &Subproduct{factors: factors}
	whole := 1
	for _, factor := range factors {
		whole = min(whole*factor.Size, MaxTuples+1)
	}
	if whole <= maxDenseIndex {
		s.dense = make([]int32, whole)
	} else {
		s.sparse = map[string]int{}
	}
	expected := min(whole, 32)
	s.tuples, s.origins, s.args = make([]int, 0, expected*len(factors)), make([]origin, 0, expected), make([]int, 0, 2*expected)

	for i, generator := range generators {
		if s.index(generator) < 0 {
			s.add(generator, origin{op: variable, at: int32(i)})
			if stop != nil && stop(generator) {
				return s, nil
			}
		}
	}
	return s, s.close(ctx, whole, stop)
}

func (s *Subproduct) close(ctx context.Context, whole int, stop func([]int) bool) error {
	width := len(s.factors)
	tuple := make([]int, width)
	steps := 0 // since they were last spent
	// The round before the first tuple applies the constants.
	for newest := -1; newest < s.Len() && s.Len() < whole; newest++ {
		for op, f := range s.factors[0].Operations {
			args := firstTupleWith(newest, f.Arity)
			for args.ok = (newest < 0) == (f.Arity == 0); args.ok; args.next() {
				steps += width
				if steps >= 1<<16 {
					if err := effort.Spend(ctx, steps); err != nil {
						return err
					}
					steps = 0
				}
				for j, factor := range s.factors {
					cell := 0
					for _, i := range args.indices[:f.Arity] {
						cell = cell*factor.Size + s.tuples[i*width+j]
					}
					tuple[j] = int(factor.Operations[op].Table[cell])
				}
				if s.index(tuple) >= 0 {
					continue
				}
				if s.Len() == MaxTuples || len(s.tuples) > 8*MaxTuples {
					return fmt.Errorf("%w: a subalgebra of a product of %d algebras has more than %d elements", ErrLimit, width, s.Len())
				}
				s.add(tuple, origin{op: int32(op), at: int32(len(s.args))})
				s.args = append(s.args, args.indices[:f.Arity]...)
				if stop != nil && stop(tuple) {
					return effort.Spend(ctx, steps)
				}
			}
		}
	}
	s.closed = true
	return effort.Spend(ctx, steps)
}

func (s *Subproduct) add(tuple []int, from origin) {
	if s.dense != nil {
		s.dense[s.code(tuple)] = int32(s.Len() + 1)
	} else {
		s.sparse[string(s.keyOf(tuple))] = s.Len()
	}
	s.tuples = append(s.tuples, tuple...)
	s.origins = append(s.origins, from)
}

func (s *Subproduct) code(tuple []int) int {
	code := 0
	for j, factor := range s.factors {
		code = code*factor.Size + tuple[j]
	}
	return code
}

func (s *Subproduct) keyOf(tuple []int) []byte {
	s.key = s.key[:0]
	for _, x := range tuple {
		s.key = append(s.key, byte(x), byte(x>>8))
	}
	return s.key
}

// Len returns the number of tuples.
func (s *Subproduct) Len() int { return len(s.origins) }

// Tuple returns the tuple with number i. The caller must not change it.
func (s *Subproduct) Tuple(i int) []int {
	width := len(s.factors)
	return s.tuples[i*width : (i+1)*width : (i+1)*width]
}

// Index returns the number of the tuple, or −1 if it is not in the subproduct.
func (s *Subproduct) Index(tuple []int) int {
	if !isInProduct(s.factors, tuple) {
		return -1
	}
	return s.index(tuple)
}

func (s *Subproduct) index(tuple []int) int {
	if s.dense != nil {
		return int(s.dense[s.code(tuple)]) - 1
	}
	if i, ok := s.sparse[string(s.keyOf(tuple))]; ok {
		return i
	}
	return -1
}

// Term returns a term that takes the generators to the tuple with number i.
func (s *Subproduct) Term(i int) Term {
	var b termBuilder
	built := map[int]int{}
	var build func(i int) int
	build = func(i int) int {
		if at, ok := built[i]; ok {
			return at
		}
		from := s.origins[i]
		if from.op == variable {
			return b.add(node{op: variable, args: []int{int(from.at)}})
		}
		args := slices.Clone(s.args[from.at:][:s.factors[0].Operations[from.op].Arity])
		for j, arg := range args {
			args[j] = build(arg)
		}
		built[i] = b.add(node{op: int(from.op), args: args})
		return built[i]
	}
	return b.term(build(i))
}

// Algebra returns the subproduct as an algebra on the numbers of its tuples.
// It fails if generation was stopped.
func (s *Subproduct) Algebra() (*Algebra, error) {
	if !s.closed {
		return nil, errors.New("the generation of the subproduct was stopped, so its tuples need not be an algebra")
	}
	signature := s.factors[0].Signature()
	if _, err := signature.cells(s.Len()); err != nil {
		return nil, err
	}
	if s.Len() > 1<<16 {
		return nil, fmt.Errorf("%w: an algebra with %d elements", ErrLimit, s.Len())
	}
	result := &Algebra{Size: s.Len(), Operations: make([]Operation, len(signature))}
	width := len(s.factors)
	tuple := make([]int, width)
	for op, arity := range signature {
		result.Operations[op] = Tabulate(s.Len(), arity, func(args []int) int {
			for j, factor := range s.factors {
				cell := 0
				for _, i := range args {
					cell = cell*factor.Size + s.tuples[i*width+j]
				}
				tuple[j] = int(factor.Operations[op].Table[cell])
			}
			return s.index(tuple)
		})
	}
	return result, nil
}

// Product returns the direct product of algebras of one signature. Its elements
// are the tuples in lexicographic order, the last coordinate running fastest.
func Product(factors ...*Algebra) (*Algebra, error) {
	if err := checkFactors(factors); err != nil {
		return nil, err
	}
	product := factors[0]
	for _, right := range factors[1:] {
		left, size := product, product.Size*right.Size
		if _, err := left.Signature().Cells(size); err != nil {
			return nil, err
		}
		product = &Algebra{Size: size}
		for op, f := range left.Operations {
			product.Operations = append(product.Operations, Tabulate(size, f.Arity, func(args []int) int {
				l, r := 0, 0
				for _, x := range args {
					l, r = l*left.Size+x/right.Size, r*right.Size+x%right.Size
				}
				return int(f.Table[l])*right.Size + int(right.Operations[op].Table[r])
			}))
		}
	}
	return product, nil
}
