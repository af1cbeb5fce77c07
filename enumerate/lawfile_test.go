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
func TestMace4FilesHaveMace4sModels(t *testing.T) {
	refusals := map[string]string{
		"mace4-goal.in":        "mace4-goal.in:6: (x * y) * z = x * (y * z) is a goal",
		"mace4-implication.in": "mace4-implication.in:3: x * y = x * z -> y = z has an implication",
	}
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
		switch refusal, refused := refusals[name]; {
		case refused:
			if err == nil || !strings.HasPrefix(err.Error(), refusal) {
				t.Errorf("got %v, want %q", err, refusal)
			}
		case err != nil:
			t.Error(err)
		case strconv.Itoa(len(list(t, space))) != want:
			t.Errorf("%s: %q have %d classes, want %s", name, space.Laws, len(list(t, space)), want)
		}
	}
}
