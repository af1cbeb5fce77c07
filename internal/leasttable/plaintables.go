package leasttable

// isPlainTable reports whether all the relabellings of an ordering give an operation the same image,
// as they do for a discriminator. It tries the exchanges of neighbours in each block.
func (o *ordering) isPlainTable(table []uint16) bool {
	size := len(o.element)
	for label := 1; label < size; label++ {
		if o.first[label] == label {
			continue
		}
		x, y := o.element[label-1], o.element[label]
		exchange := func(z int) int {
			if z == x || z == y {
				return x + y - z
			}
			return z
		}
		for cell, value := range table {
			moved := 0
			for stride := 1; stride < len(table); stride *= size {
				moved += exchange(cell/stride%size) * stride
			}
			if value == Unknown || int(table[moved]) != exchange(int(value)) {
				return false
			}
		}
	}
	return true
}
