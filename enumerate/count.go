package enumerate

import (
	"math"
	"math/big"

	"github.com/algscan/algscan/internal/counting"
)

// A Count is a number of isomorphism classes, and of labelled tables.
type Count struct{ Classes, Labelled *big.Int }

// Count returns the size of a space by Burnside's lemma. It reports false if the
// space is not valid, or has laws, or more than 16 elements or 4096 cells.
func (s Space) Count() (Count, bool) {
	if len(s.Laws) > 0 {
		return Count{}, false
	}
	space, err := counting.NewSpace(s.Size, s.signature(), nil)
	if err != nil {
		return Count{}, false
	}
	count, err := space.Total()
	return Count(count), err == nil
}

// Magnitude returns about the logarithm to base 10 of the number of algebras in a
// space, leaving its laws aside. It is NaN if the size or the signature is bad.
func (s Space) Magnitude() float64 {
	numbering, err := s.numbering()
	if err != nil {
		return math.NaN()
	}
	magnitude := float64(numbering.Cells()-len(s.signature())*s.Size) * math.Log10(float64(s.Size))
	if !s.Labelled {
		logFactorial, _ := math.Lgamma(float64(s.Size + 1))
		magnitude -= logFactorial / math.Ln10
	}
	return magnitude
}
