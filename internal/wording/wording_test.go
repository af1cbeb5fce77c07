package wording

import (
	"errors"
	"math/big"
	"slices"
	"testing"
)

func TestCount(t *testing.T) {
	for n, want := range map[int]string{0: "0 classes", 1: "1 class", 700688: "700,688 classes"} {
		if got := Count(n, "class", "classes"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	n := big.NewInt(1234567)
	if Commas(n); n.Int64() != 1234567 {
		t.Errorf("writing the number changed it to %s", n)
	}
}

func TestNearestPrefersNamesThatContainTheWord(t *testing.T) {
	got := Nearest("Cube", []string{"size", "table", "modular", "has_cube_term"})
	if want := []string{"has_cube_term", "size", "table"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCaretCountsCharacters(t *testing.T) {
	err := &CaretError{Subject: "law", Text: "x∧y\t? x", Offset: len("x∧y\t"), Cause: errors.New("no")}
	if want := "bad law: no\n  x∧y ? x\n      ^"; err.Error() != want {
		t.Errorf("got %q, want %q", err, want)
	}
}
