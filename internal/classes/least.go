package classes

import (
	"math"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/leasttable"
)

const (
	// SmallSize is the largest algebra that has its least table and its automorphisms in every
	// folder: also in a sample, and in a scan by the first release.
	SmallSize = 8
	// SureSize is the largest algebra whose search may take maxSureSteps, about a minute. No
	// groupoid is known to need them: they only keep a scan from hanging.
	SureSize     = 16
	maxSureSteps = 1 << 29
	// maxCellsRead bounds the search for a larger one. Each of its steps reads a row.
	maxCellsRead = 1 << 25
)

// LeastTable returns the least table of a valid algebra and its number of automorphisms. The table
// is nil if its search takes too many steps. The number is 0 then, and if it does not fit an int.
func LeastTable(a *algebra.Algebra) (least *algebra.Algebra, automorphisms int) {
	var cells []uint16
	for _, f := range a.Operations {
		cells = append(cells, f.Table...)
	}
	search := leasttable.New(a.Size, a.Signature())
	search.MaxSteps = maxSureSteps
	if a.Size > SureSize {
		search.MaxSteps = maxCellsRead / a.Size
	}
	leastCells := make([]uint16, len(cells))
	automorphisms = search.Least(leastCells, cells)
	switch automorphisms {
	case 0:
		return nil, 0
	case math.MaxInt:
		automorphisms = 0
	}
	least = &algebra.Algebra{Size: a.Size}
	for _, f := range a.Operations {
		least.Operations = append(least.Operations, algebra.Operation{Arity: f.Arity, Table: leastCells[:len(f.Table)]})
		leastCells = leastCells[len(f.Table):]
	}
	return least, automorphisms
}
