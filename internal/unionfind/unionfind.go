// Package unionfind merges classes of numbers.
package unionfind

// A Forest gives each element a parent no larger than itself, so the root of a class is its
// least element.
type Forest[E int | int32] []E

// New returns so many elements, each in a class of its own.
func New[E int | int32](size int) Forest[E] {
	f := make(Forest[E], size)
	for x := range f {
		f[x] = E(x)
	}
	return f
}

// Find returns the least element of the class of x.
func (f Forest[E]) Find(x E) E {
	for f[x] != x {
		f[x] = f[f[x]]
		x = f[x]
	}
	return x
}

// Union merges the classes of x and y, and reports whether they were apart.
func (f Forest[E]) Union(x, y E) bool {
	x, y = f.Find(x), f.Find(y)
	f[max(x, y)] = min(x, y)
	return x != y
}

// Flatten makes each element's parent its root, in place, and returns the roots.
func (f Forest[E]) Flatten() []E {
	for x := range f {
		f[x] = f[f[x]]
	}
	return f
}
