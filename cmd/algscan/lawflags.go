package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/laws"
)

// lawFlags give the laws of a space, or those that algebras from files are held to.
type lawFlags struct{ laws, lawFiles []string }

func (f *lawFlags) register(command *cobra.Command) {
	flags := command.Flags()
	flags.StringArrayVar(&f.laws, "law", nil,
		"a `law` such as 'x*(y*x) = (x*y)*x', 'x*y = x*z -> y = z' or commutative ('algscan checks' lists the names); repeatable")
	flags.StringArrayVar(&f.lawFiles, "laws", nil, "a `file` of laws, one a line or as for Mace4 or alg")
	complete(command, "law", laws.Properties()...)
}

// read returns all the laws. They must fit the signature, unless that is nil.
func (f *lawFlags) read(signature algebra.Signature) ([]string, error) {
	all := f.laws
	if _, err := laws.Read(all, signature); err != nil {
		return nil, badInput(err)
	}
	for _, path := range f.lawFiles {
		text, err := os.ReadFile(path)
		if err == nil {
			text, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), text)
		}
		if err != nil {
			return nil, badInput(fmt.Errorf("--laws: %w", err))
		}
		all, err = laws.AddFile(all, signature, string(text), path)
		if err != nil {
			return nil, badInput(err)
		}
	}
	return all, nil
}
