package tct

// A TypeSet is a set of the types 1 to 5.
type TypeSet uint8

// Types returns the set of these types.
func Types(types ...int) TypeSet {
	var set TypeSet
	for _, typ := range types {
		set |= 1 << typ
	}
	return set
}

// Has reports whether the set has one of these types.
func (t TypeSet) Has(types ...int) bool { return t&Types(types...) != 0 }

// String returns the types as increasing digits.
func (t TypeSet) String() string { return typeSetTexts[t] }

var typeSetTexts = func() (texts [1 << 6]string) {
	for set := range texts {
		for typ, digit := range "012345" {
			if TypeSet(set).Has(typ) {
				texts[set] += string(digit)
			}
		}
	}
	return texts
}()

// LargestIdealOutside returns the largest order ideal within {1,2,4,5} that has none of
// these types. The order is 1 < 2 and 1 < 5 < 4.
func (t TypeSet) LargestIdealOutside() TypeSet {
	ideal := Types(1, 2, 4, 5)
	for typ, andAbove := range [...]TypeSet{1: ideal, 2: Types(2), 4: Types(4), 5: Types(4, 5)} {
		if t.Has(typ) {
			ideal &^= andAbove
		}
	}
	return ideal
}
