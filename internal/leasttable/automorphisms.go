package leasttable

import (
	"math"
	"slices"

	"github.com/algscan/algscan/internal/unionfind"
)

// addAutomorphism notes the one that takes the best relabelling to the present one.
func (s *Search) addAutomorphism() {
	last := len(s.automorphisms)
	s.automorphisms = slices.Grow(s.automorphisms, 1)[:last+1]
	images := s.automorphisms[last][:0]
	for _, label := range s.best.label {
		images = append(images, s.present.element[label])
	}
	s.automorphisms[last] = images
}

// joinOrbits returns the orbits under those automorphisms that fix some elements. So many of the
// automorphisms were already joined by the last call with these elements.
func (s *Search) joinOrbits(fixed []int, joined int) unionfind.Forest[int] {
	orbits := s.orbits[len(fixed)]
	if joined == 0 {
		orbits = orbits[:0]
		for x := range s.size {
			orbits = append(orbits, x)
		}
		s.orbits[len(fixed)] = orbits
	}
	for _, images := range s.automorphisms[joined:] {
		if slices.ContainsFunc(fixed, func(x int) bool { return images[x] != x }) {
			continue
		}
		for x, y := range images {
			orbits.Union(x, y)
		}
	}
	return orbits
}

// countAutomorphisms multiplies, along the best relabelling, the size of each element's orbit
// under the stabiliser of those before it. The search has found those whole orbits: it tried each
// other choice, or one in the same orbit.
func (s *Search) countAutomorphisms() int {
	count := 1
	if len(s.automorphisms) == 0 {
		return count
	}
	for label, x := range s.best.element {
		roots := s.joinOrbits(s.best.element[:label], 0).Flatten()
		orbit := 0
		for _, root := range roots {
			if root == roots[x] {
				orbit++
			}
		}
		if count > math.MaxInt/orbit {
			return math.MaxInt
		}
		count *= orbit
	}
	return count
}
