package main

import (
	"strings"

	"github.com/algscan/algscan/datasets/formats"
)

// flagOfOption has the flag that sets each field of formats.Options.
var flagOfOption = map[string]string{"Ops": "--ops", "Format": "--from", "Arity": "--arity", "Encoding": "--encoding"}

// withFlagAdvice returns the options, with errors and notes that name the flags of registerReading.
func withFlagAdvice(options formats.Options) formats.Options {
	options.Advise = func(r formats.Remedy) string { return strings.TrimSpace(flagOfOption[r.Option] + " " + r.Value) }
	return options
}
