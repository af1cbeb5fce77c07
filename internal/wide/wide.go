// Package wide adds up counts that may pass 64 bits, without allocating.
package wide

import (
	"math/big"
	"math/bits"
)

// A Sum has 128 bits, so it holds any 2⁶⁴ terms of 64 bits. The zero value is 0.
type Sum struct{ high, low uint64 }

// Of returns a sum of one term.
func Of(n uint64) Sum { return Sum{low: n} }

// OfBig returns n as a sum, unless it is negative or too large.
func OfBig(n *big.Int) (s Sum, fits bool) {
	if n.Sign() < 0 || n.BitLen() > 128 {
		return Sum{}, false
	}
	high, low := new(big.Int).DivMod(n, Sum{high: 1}.Big(), new(big.Int))
	return Sum{high.Uint64(), low.Uint64()}, true
}

// Add adds another sum.
func (s *Sum) Add(other Sum) {
	low, carry := bits.Add64(s.low, other.low, 0)
	s.high, s.low = s.high+other.high+carry, low
}

// Big returns the sum as a new number.
func (s Sum) Big() *big.Int {
	n := new(big.Int).SetUint64(s.high)
	return n.Lsh(n, 64).Add(n, new(big.Int).SetUint64(s.low))
}
