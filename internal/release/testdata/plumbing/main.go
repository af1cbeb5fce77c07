// Plumbing uses the low-level names of the first release as a user's program might, and
// prints what they give. Its argument is an empty folder.
package main

import (
	"context"
	"log"
	"os"
)

func main() {
	check(os.Chdir(os.Args[1]))
	ctx := context.Background()
	listSpace()
	walkSearch(ctx)
	drawSample()
	fitPatterns()
	fillStore(ctx)
	runOwnCheck(ctx)
	ask(ctx)
	writeScript()
}

func check(err error) {
	if err != nil {
		log.Panic(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}
