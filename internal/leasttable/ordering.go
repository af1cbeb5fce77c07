package leasttable

// An ordering stands for all the relabellings that give each block of elements a certain run of
// labels, in any order.
type ordering struct {
	relabelling
	// first and end bound the run that each label lies in.
	first, end []int
	// all holds the four lists.
	all []int
}

func newOrdering(size int) *ordering {
	all := make([]int, 4*size)
	return &ordering{relabelling{all[:size:size], all[size : 2*size]}, all[2*size : 3*size], all[3*size:], all}
}

// reset makes it stand for all relabellings.
func (o *ordering) reset() {
	for x := range o.element {
		o.element[x], o.label[x], o.first[x], o.end[x] = x, x, 0, len(o.element)
	}
}

func (o *ordering) isSettled(label int) bool { return o.end[label]-o.first[label] == 1 }

// leastLabel returns the least that an element can get.
func (o *ordering) leastLabel(x int) int { return o.first[o.label[x]] }

// putFirst gives some elements of one block the first labels of its run, as a block of their own.
func (o *ordering) putFirst(elements ...int) {
	first := o.leastLabel(elements[0])
	middle, end := first+len(elements), o.end[first]
	if middle == end {
		return
	}
	for i, x := range elements {
		o.include(x, first+i)
		o.end[first+i] = middle
	}
	for label := middle; label < end; label++ {
		o.first[label] = middle
	}
}
