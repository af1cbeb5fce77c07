package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/enumerate"
)

// spaceFlags name a space of algebras.
type spaceFlags struct {
	size      int
	signature string
	laws      []string
	lawFiles  []string
	labelled  bool
}

func (f *spaceFlags) register(command *cobra.Command) {
	flags := command.Flags()
	flags.IntVar(&f.size, "size", 0, "`N` elements")
	flags.StringVar(&f.signature, "signature", "2", "operations of these `arities`, such as 2,3")
	flags.StringArrayVar(&f.laws, "law", nil, "a `law` such as 'x*(y*x) = (x*y)*x', or one of "+strings.Join(enumerate.Properties(), ", ")+"; repeatable")
	flags.StringArrayVar(&f.lawFiles, "laws", nil, "a `file` of laws, one a line or as for Mace4")
	flags.BoolVar(&f.labelled, "labelled", false, "every table, not one for each isomorphism class")
	cobra.CheckErr(command.MarkFlagRequired("size"))
	complete(command, "law", enumerate.Properties()...)
}

func (f *spaceFlags) space() (enumerate.Space, error) {
	signature, err := algebra.ParseSignature(f.signature)
	if err != nil {
		return enumerate.Space{}, badInput(err)
	}
	space := enumerate.Space{Size: f.size, Signature: signature, Laws: f.laws, Labelled: f.labelled}
	if err := space.Validate(); err != nil {
		return space, badInput(err)
	}
	for _, path := range f.lawFiles {
		space, err = withLawFile(space, path)
		if err != nil {
			return space, badInput(err)
		}
	}
	return space, nil
}

func withLawFile(space enumerate.Space, path string) (enumerate.Space, error) {
	text, err := os.ReadFile(path)
	if err == nil {
		text, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), text)
	}
	if err != nil {
		return space, fmt.Errorf("--laws: %w", err)
	}
	return space.WithLawsFrom(string(text), path)
}
