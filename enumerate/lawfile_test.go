package enumerate

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/algscan/algscan/algebra"
)

// The answers are the classes of order 3 that Mace4 and isofilter find.
func TestFilesOfLawsHaveMace4sModels(t *testing.T) {
	read := func(name string) string {
		text, err := os.ReadFile(filepath.Join("testdata", name))
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	for _, row := range strings.Split(strings.TrimSpace(read("expected.tsv")), "\n")[1:] {
		fields := strings.Fields(row)
		name, want := fields[0], fields[3]
		signature, _ := algebra.ParseSignature(fields[2])
		space, err := Space{Size: 3, Signature: signature}.WithLawsFrom(read(name), name)
		if err != nil {
			t.Fatal(err)
		}
		if got := len(list(t, space)); strconv.Itoa(got) != want {
			t.Errorf("%s: %q have %d classes, want %s", name, space.Laws, got, want)
		}
	}
}
