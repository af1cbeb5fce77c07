package sampling

import "github.com/algscan/algscan/algebra"

// Tie returns the first cell that the laws tie a cell to, and the values that they leave it. The
// caller must not change those. A cell that is tied to an element is its own first.
func (s *Sampler) Tie(cell int) (first int, values []int) {
	root := int(s.tied[s.size+cell])
	switch {
	case root < s.size:
		return cell, []int{root}
	case s.choices != nil && s.choices[root] != nil:
		return root - s.size, s.choices[root]
	default:
		return root - s.size, algebra.Zero(s.size)
	}
}
