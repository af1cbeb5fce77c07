package main

import (
	"context"
	"fmt"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/algebra/patterns"
	"github.com/algscan/algscan/enumerate"
)

func listSpace() {
	for a, automorphisms := range (enumerate.Space{Size: 3}).All() {
		fmt.Println("listed", a, automorphisms, enumerate.Position(a))
	}
	count, ok := enumerate.Space{Size: 5}.Count()
	fmt.Println("counted", count.Classes, count.Labelled, ok)
}

// walkSearch walks a pruned search, and stops at every hundredth table.
func walkSearch(ctx context.Context) {
	search := must(enumerate.NewSearch(enumerate.Space{Size: 4}, enumerate.Skip{NoTaylor: true, SDMeet: true}))
	bounds := must(search.Cut(ctx)).Bounds
	fmt.Printf("pruned %t, from %q to %q\n", search.Pruned(), bounds[0], bounds[len(bounds)-1])
	walker := search.NewWalker()
	for position := enumerate.Start; position != enumerate.End; {
		visited := 0
		position = walker.Walk(position, enumerate.End, nil, func(leaf *enumerate.Leaf) bool {
			if visited == 100 {
				return false
			}
			visited++
			fmt.Println("walked", leaf.Algebra, leaf.Automorphisms, leaf.Least)
			return true
		})
		fmt.Println("stopped at", position)
	}
}

func drawSample() {
	sampler := must(enumerate.NewSampler(enumerate.Space{Size: 5, Laws: []string{"commutative"}}))
	for i := range uint64(5) {
		fmt.Println("drew", sampler.Draw(7, i))
	}
}

// fitPatterns prints the sections of the paper's Example 1.
func fitPatterns() {
	a := must(algebra.Parse("0213/2103/1023/3003"))
	for _, family := range []*patterns.Family{
		must(patterns.Sets(a.Size, algebra.Signature{2})),
		must(patterns.Affine(a.Size, algebra.Signature{2})),
		must(patterns.Semilattices(a.Size)),
	} {
		fmt.Println("patterns", family.Len(), family.Words())
		fitting := append([]uint64{}, family.Within(func(int) bool { return true })...)
		for cell, value := range a.Operations[0].Table {
			for word, mask := range family.Mask(cell, int(value)) {
				fitting[word] &= mask
			}
		}
		for i := range family.Len() {
			if fitting[i/64]>>(i%64)&1 == 1 {
				fmt.Println("fits", [][]int(family.Blocks(i)))
			}
		}
	}
}
