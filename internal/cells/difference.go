package cells

// FirstDifference returns the first cell in which two tables of one length differ, or that length.
func FirstDifference(a, b []uint16) int {
	b = b[:len(a)]
	cell := 0
	// Four cells are one machine word.
	for cell+4 <= len(a) && [4]uint16(a[cell:cell+4]) == [4]uint16(b[cell:cell+4]) {
		cell += 4
	}
	for cell < len(a) && a[cell] == b[cell] {
		cell++
	}
	return cell
}
