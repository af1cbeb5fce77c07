//go:build integration

package census

import (
	"slices"
	"strings"
	"testing"

	"github.com/algscan/algscan/checks"
)

func TestOrder5AgreesWithASampleAndWithTheFirstRelease(t *testing.T) {
	names := slices.DeleteFunc(countable(), func(name string) bool { return name == dtOperation || name == counterexample })
	census := must(must(New(t.Context(), spaceOf(5, "2"), names)).Count(t.Context(), quiet))
	if sentences := strings.Join(census.Checks, " "); !strings.Contains(sentences, "A uniform sample") {
		t.Errorf("it was checked so: %s", sentences)
	}
	// Release 1.0.0 lists the Taylor algebras that are not SD(∧), and decides each.
	var classes [2]int64
	for _, c := range census.Combinations {
		value := func(name string) checks.Value { return c.Values[slices.Index(names, name)] }
		if value(taylorTerm) == checks.Bool(true) && value(sdMeet) == checks.Bool(false) {
			classes[value(varietyHasDT).Int] += c.Classes.Int64()
		}
	}
	if want := [2]int64{24_101 + 157_535_417, 124_862_638}; classes != want {
		t.Errorf("got %d classes without and with a difference term, want %d", classes, want)
	}
}
