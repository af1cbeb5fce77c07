package patterns

import (
	"errors"
	"testing"

	"github.com/algscan/algscan/algebra"
)

// On five elements there are 90 ways to choose two blocks, 65 for three, 15 for four and
// one for five. A set has two tables; Z₃ has one, F₄ two, and Z₅ eighteen.
func TestNumbersOfPatterns(t *testing.T) {
	sets, _ := Sets(5, algebra.Signature{2})
	affine, _ := Affine(5, algebra.Signature{2})
	semilattices, _ := Semilattices(5)
	if sets.Len() != 90*2 || affine.Len() != 65+15*2+18 || semilattices.Len() != 90*2 {
		t.Errorf("%d sets, %d affine, %d semilattices", sets.Len(), affine.Len(), semilattices.Len())
	}
}

// With two operations on Z₂², the coefficients can generate all 2 × 2 matrices.
func TestCoefficientsNeedNotCommute(t *testing.T) {
	r, s := [4]int{0, 0, 1, 1}, [4]int{0, 2, 0, 2}
	var cells []uint16
	for _, m := range [][4]int{r, s} {
		cells = append(cells, algebra.Tabulate(4, 2, func(v []int) int { return v[0] ^ m[v[0]^v[1]] }).Table...)
	}
	affine, err := Affine(4, algebra.Signature{2, 2})
	if err != nil {
		t.Fatal(err)
	}
	fits := 0
	for i := range affine.Len() {
		fit := uint64(1)
		for cell, value := range cells {
			fit &= affine.Mask(cell, int(value))[i/64] >> (i % 64)
		}
		fits += int(fit)
	}
	if fits != 1 {
		t.Errorf("%d patterns fit, want only the whole algebra", fits)
	}
}

func TestTooManyPatternsIsALimit(t *testing.T) {
	if _, err := Affine(8, algebra.Signature{3, 3}); !errors.Is(err, algebra.ErrLimit) {
		t.Errorf("got %v", err)
	}
}
