package enumerate

import (
	"errors"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/cells"
	"github.com/algscan/algscan/internal/laws"
	"github.com/algscan/algscan/internal/unionfind"
)

// A Sampler draws labelled tables from a space, uniformly and independently. So a
// class is drawn with a probability proportional to n!/|Aut|. It is immutable.
type Sampler struct {
	numbering cells.Numbering
	size      int
	// The laws tie each cell to one that is no later, or to an element. Elements
	// come first here, and cells after them.
	tied unionfind.Forest[int32]
	// choices holds the values left to a cell that is tied only to itself, where
	// the laws restrict them.
	choices map[int32][]int
	empty   bool
}

// NewSampler prepares drawing from a space. Its laws may only tie cells together
// or restrict their values.
func NewSampler(space Space) (*Sampler, error) {
	theory, err := space.theory()
	if err != nil {
		return nil, err
	}
	if len(theory.Permuting) > 0 {
		return nil, laws.ErrNotCellwise
	}
	numbering, err := space.numbering()
	if err != nil {
		return nil, err
	}
	s := &Sampler{numbering: numbering, size: space.Size, tied: unionfind.New[int32](space.Size + numbering.Cells()), choices: map[int32][]int{}}
	identity := algebra.Zero(s.size)
	for op, arity := range s.numbering.Signature {
		for x := range s.size {
			s.tie(x, s.size+s.numbering.Cell(op, slices.Repeat([]int{x}, arity), identity))
		}
	}
	for _, e := range theory.Equations {
		if err := s.tieEquation(e); err != nil {
			return nil, err
		}
	}
	s.tied.Flatten()
	for _, op := range theory.Conservative {
		for cell := s.numbering.Start[op]; cell < s.numbering.Start[op+1]; cell++ {
			_, args := s.numbering.Locate(cell)
			s.restrict(s.tied[s.size+cell], args)
		}
	}
	return s, nil
}

func (s *Sampler) tieEquation(e laws.Equation) error {
	if math.Pow(float64(s.size), float64(e.Variables)) > algebra.MaxCells {
		return errors.New("a law has too many variables for a space of this size")
	}
	var sides [2]flatTerm
	for i, side := range e.Sides {
		sides[i] = flatten(side)
		if sides[i].depth > 1 {
			return laws.ErrNotCellwise
		}
	}
	e.ForAll(s.size, func(values []int) bool {
		var ends [2]int
		for i, side := range sides {
			ends[i] = values[side.variables[0]]
			if side.depth == 1 {
				ends[i] = s.size + s.numbering.Cell(side.op, side.variables, values)
			}
		}
		s.tie(ends[0], ends[1])
		return true
	})
	return nil
}

// A flatTerm of depth 0 is a variable, and one of depth 1 an operation applied to variables.
type flatTerm struct {
	depth, op int
	variables []int
}

func flatten(t algebra.Term) flatTerm {
	return algebra.Fold(t, func(i int) flatTerm { return flatTerm{variables: []int{i}} }, func(op int, args []flatTerm) flatTerm {
		flat := flatTerm{op: op}
		for _, arg := range args {
			flat.depth = max(flat.depth, arg.depth+1)
			flat.variables = append(flat.variables, arg.variables[0])
		}
		return flat
	})
}

func (s *Sampler) tie(a, b int) {
	first, second := s.tied.Find(int32(a)), s.tied.Find(int32(b))
	// Two different elements cannot be equal.
	s.empty = s.empty || first != second && int(max(first, second)) < s.size
	s.tied.Union(first, second)
}

func (s *Sampler) restrict(root int32, values []int) {
	left, restricted := s.choices[root]
	switch {
	case restricted:
	case int(root) < s.size:
		left = []int{int(root)}
	default:
		left = slices.Compact(slices.Sorted(slices.Values(values)))
	}
	s.choices[root] = slices.DeleteFunc(left, func(x int) bool { return !slices.Contains(values, x) })
	s.empty = s.empty || len(s.choices[root]) == 0
}

// Empty reports whether the laws have no model, so that nothing can be drawn.
func (s *Sampler) Empty() bool { return s.empty || s.size == 0 }

// Draw returns table number i of the sample with this seed, or nil if the space is
// empty. It depends on nothing else.
func (s *Sampler) Draw(seed, i uint64) *algebra.Algebra {
	if s.Empty() {
		return nil
	}
	var key [32]byte
	for b := range 8 {
		key[b], key[8+b] = byte(seed>>(8*b)), byte(i>>(8*b))
	}
	random := rand.NewChaCha8(key)
	below := func(n int) int {
		high, _ := bits.Mul64(random.Uint64(), uint64(n))
		return int(high)
	}
	values := make([]uint16, s.numbering.Cells())
	for cell := range values {
		root := s.tied[s.size+cell]
		switch choices := s.choices[root]; {
		case int(root) < s.size:
			values[cell] = uint16(root)
		case int(root) < s.size+cell:
			values[cell] = values[int(root)-s.size]
		case choices != nil:
			values[cell] = uint16(choices[below(len(choices))])
		default:
			values[cell] = uint16(below(s.size))
		}
	}
	return s.numbering.Algebra(values)
}
