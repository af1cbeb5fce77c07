package main

import (
	"github.com/spf13/cobra"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/enumerate"
)

// spaceFlags name a space of algebras.
type spaceFlags struct {
	lawFlags
	size      int
	signature string
	labelled  bool
}

func (f *spaceFlags) register(command *cobra.Command) {
	command.Flags().IntVar(&f.size, "size", 0, "`N` elements")
	cobra.CheckErr(command.MarkFlagRequired("size"))
	f.registerAllButSize(command)
}

func (f *spaceFlags) registerAllButSize(command *cobra.Command) {
	command.Flags().StringVar(&f.signature, "signature", "2", "operations of these `arities`, such as 2,3")
	f.lawFlags.register(command)
	command.Flags().BoolVar(&f.labelled, "labelled", false, "every table, not one for each isomorphism class")
}

func (f *spaceFlags) space() (enumerate.Space, error) {
	signature, err := algebra.ParseSignature(f.signature)
	if err != nil {
		return enumerate.Space{}, badInput(err)
	}
	space := enumerate.Space{Size: f.size, Signature: signature, Labelled: f.labelled}
	if err := space.Validate(); err != nil {
		return space, badInput(err)
	}
	space.Laws, err = f.read(signature)
	return space, err
}
