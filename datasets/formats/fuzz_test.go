package formats_test

import (
	"testing"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/datasets/formats"
)

// fuzz checks that any text gives entries, each an error or a well-formed algebra.
func fuzz(f *testing.F, format string) {
	for _, r := range readings {
		if read(r.text, formats.Options{Format: format})[0].Err == nil {
			f.Add(r.text, uint8(r.options.Arity))
		}
	}
	f.Fuzz(func(t *testing.T, text string, arity uint8) {
		entries := read(text, formats.Options{Format: format, Arity: int(arity % 5)})
		if len(entries) == 0 {
			t.Fatal("no entry")
		}
		for _, e := range entries {
			if (e.Err == nil) == (e.Algebra == nil) || e.Line < 1 {
				t.Fatalf("%+v", e)
			}
			if e.Err == nil {
				if _, err := algebra.New(e.Algebra.Size, e.Algebra.Operations...); err != nil {
					t.Fatal(err)
				}
			}
		}
	})
}

func FuzzDetect(f *testing.F)  { fuzz(f, "") }
func FuzzUA(f *testing.F)      { fuzz(f, "ua") }
func FuzzAlg(f *testing.F)     { fuzz(f, "alg") }
func FuzzMace4(f *testing.F)   { fuzz(f, "mace4") }
func FuzzLists(f *testing.F)   { fuzz(f, "json") }
func FuzzLaTeX(f *testing.F)   { fuzz(f, "latex") }
func FuzzCSV(f *testing.F)     { fuzz(f, "csv") }
func FuzzTable(f *testing.F)   { fuzz(f, "table") }
func FuzzGrid(f *testing.F)    { fuzz(f, "grid") }
func FuzzAlgText(f *testing.F) { fuzz(f, "alg-text") }
