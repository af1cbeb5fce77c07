// Package notation writes elements, tuples, sets and partitions in an algebra's own names.
package notation

import (
	"strings"

	"github.com/algscan/algscan/algebra"
)

// A list of more items than this gets spaces, where a line may break.
const longList = 12

// Elements has the name of each element.
type Elements []string

func (e Elements) named(elements []int) []string {
	names := make([]string, len(elements))
	for i, x := range elements {
		names[i] = e[x]
	}
	return names
}

// List writes 0,1,2.
func (e Elements) List(elements []int) string { return Partition([][]string{e.named(elements)}) }

// Set writes {0,1,2}.
func (e Elements) Set(elements []int) string { return "{" + e.List(elements) + "}" }

// Tuple writes (0,1), and a single element without brackets.
func (e Elements) Tuple(elements ...int) string {
	if len(elements) == 1 {
		return e[elements[0]]
	}
	return "(" + e.List(elements) + ")"
}

// Blocks writes 0,1|2, as result folders do.
func (e Elements) Blocks(blocks algebra.Blocks) string {
	named := make([][]string, len(blocks))
	for i, block := range blocks {
		named[i] = e.named(block)
	}
	return Partition(named)
}

// Partition writes blocks of named things.
func Partition(blocks [][]string) string {
	items := 0
	for _, block := range blocks {
		items += len(block)
	}
	comma, bar := ",", "|"
	if items > longList {
		comma, bar = ", ", " | "
	}
	fields := make([]string, len(blocks))
	for i, block := range blocks {
		fields[i] = strings.Join(block, comma)
	}
	return strings.Join(fields, bar)
}
