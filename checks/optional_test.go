package checks

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/enumerate"
)

// columnsOf runs the optional checks, and writes their values as uacalc.tsv does.
func columnsOf(t testing.TB, s *Subject) map[string]string {
	t.Helper()
	columns := map[string]string{}
	for _, check := range Optional() {
		value, err := check.Run(t.Context(), s)
		if err != nil || value.Kind != check.Kind {
			t.Fatalf("%s of %s: got %+v, %v", check.Name, s.Algebra(), value, err)
		}
		columns[check.Name] = cell(value)
	}
	return columns
}

func TestOptionalChecksGiveTheExpectedAnswers(t *testing.T) {
	s := new(Subject)
	for _, row := range expectedRows(t, "uacalc.tsv", "structured.tsv") {
		s.Reset(mustParse(t, row["table"]))
		for name, got := range columnsOf(t, s) {
			if want, known := row[name]; known && want != "?" && got != want {
				t.Errorf("%s of %s: got %s, want %s", name, row["table"], got, row[name])
			}
		}
	}
}

// compareColumns fails unless the optional checks give these values, and counts them.
func compareColumns(t *testing.T, a *algebra.Algebra, want map[string]string, seen map[string]int) {
	t.Helper()
	got := columnsOf(t, NewSubject(a))
	for name, value := range want {
		if got[name] != value {
			t.Errorf("%s of %s: got %s, want %s", name, a, got[name], value)
		}
		if seen != nil {
			seen[name+"="+value]++
		}
	}
	// The cases that the types alone do not settle.
	if seen != nil && want["sd_join"] == "1" {
		seen["modular,cube,majority,Maltsev="+want["modular"]+want["has_cube_term"]+want["has_majority_term"]+want["has_maltsev_term"]]++
	}
}

func TestOptionalChecksAgreeWithTheirDefinitions(t *testing.T) {
	seen := map[string]int{}
	for _, a := range plantedAlgebras(1, 60) {
		compareColumns(t, a, secondOpinionsOn(t, a), seen)
	}
	for i, row := range expectedRows(t, "planted.tsv") {
		if a := mustParse(t, row["table"]); i%10 == 0 && a.Size <= 5 {
			compareColumns(t, a, secondOpinionsOn(t, a), seen)
		}
	}
	for _, value := range strings.Fields(`omitted_types=- omitted_types=1 omitted_types=12 omitted_types=125 omitted_types=145
		omitted_types=1245 modular=1 distributive=1 has_maltsev_term=1 has_majority_term=1 has_cube_term=1
		permutability=0 permutability=2 permutability=3 permutability=4 permutability=5
		cube_dimension=2 cube_dimension=3 cube_dimension=4 near_unanimity=3 near_unanimity=4 has_commutative_term=0 has_commutative_term=1
		typeset=1 typeset=2 typeset=3 typeset=4 typeset=5
		modular,cube,majority,Maltsev=0000 modular,cube,majority,Maltsev=1000 modular,cube,majority,Maltsev=1100
		modular,cube,majority,Maltsev=1110 modular,cube,majority,Maltsev=1111`) {
		if seen[value] == 0 {
			t.Errorf("no algebra of the sample has %s", value)
		}
	}
}

func TestOptionalChecksOnOneElement(t *testing.T) {
	for _, arity := range []int{1, 2, 3} {
		a := algebraOf(1, arity, slices.Min)
		compareColumns(t, a, map[string]string{
			"omitted_types": "1245", "sd_join": "1", "modular": "1", "distributive": "1", "has_maltsev_term": "1",
			"has_majority_term": "1", "has_cube_term": "1", "permutability": "2", "typeset": "-", "congruences": "1", "subuniverses": "2",
			"cube_dimension": "2", "near_unanimity": "3", "has_commutative_term": "1",
		}, nil)
	}
}

func TestOptionalChecksOnLargerAlgebras(t *testing.T) {
	meet, join := func(v []int) int { return v[0] & v[1] }, func(v []int) int { return v[0] | v[1] }
	for _, example := range []struct {
		a    *algebra.Algebra
		want map[string]string
	}{
		// The subuniverses are the empty set, the points and the line.
		{affineAlgebra(31, 3), map[string]string{
			"omitted_types": "145", "has_maltsev_term": "1", "has_majority_term": "0", "typeset": "2", "congruences": "2", "subuniverses": "33"}},
		// The Boolean lattice 2⁵; its sublattices are counted by A306445.
		{algebraOf(32, 2, meet, join), map[string]string{
			"omitted_types": "125", "has_majority_term": "1", "permutability": "0", "typeset": "4", "congruences": "32", "subuniverses": "12085"}},
		// Mitschke's implication algebras are distributive and 3-permutable, with no near unanimity term.
		{algebraOf(8, 3, func(v []int) int { return v[0] & (^v[1] | v[2]) }), map[string]string{
			"distributive": "1", "has_cube_term": "0", "permutability": "3", "typeset": "3", "congruences": "8"}},
	} {
		compareColumns(t, example.a, example.want, nil)
	}
}

func TestOnlyTheLatticesAreNullPastTheirLimit(t *testing.T) {
	// A chain of 18 elements has 2¹⁷ congruences and 2¹⁸ subuniverses.
	s := NewSubject(algebraOf(18, 2, slices.Min))
	for _, check := range Optional() {
		value, err := check.Run(t.Context(), s)
		if limited := check.Name == "congruences" || check.Name == "subuniverses"; errors.Is(err, algebra.ErrLimit) != limited || (value.Kind == KindNull) != limited {
			t.Errorf("%s: got %v, %v", check.Name, value, err)
		}
	}
}

func TestOptionalChecksObeyCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, check := range Optional() {
		if value, err := check.Run(ctx, NewSubject(affineAlgebra(7, 3))); !errors.Is(err, context.Canceled) || value.Kind != KindNull {
			t.Errorf("%s: got %v, %v", check.Name, value, err)
		}
		if _, err := check.Explain(ctx, NewSubject(affineAlgebra(7, 3))); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: Explain gives %v", check.Name, err)
		}
	}
}

// On two elements, "at least two of k" is a near unanimity operation, and its clone has none of lower arity.
func TestThresholdOperationsHaveTheirArityAsCubeDimension(t *testing.T) {
	for k := 3; k <= 8; k++ {
		a := algebraOf(2, k, func(v []int) int { return slices.Sorted(slices.Values(v))[k-2] })
		compareColumns(t, a, map[string]string{"cube_dimension": strconv.Itoa(k), "near_unanimity": strconv.Itoa(k)}, nil)
	}
}

// A subject that has seen many algebras hands the small ones of every signature to the kernel.
// That must not show in any value or witness.
func TestAnswersDoNotDependOnTheAlgebrasBefore(t *testing.T) {
	used := new(Subject)
	for range 100 {
		used.Reset(affineAlgebra(3, 2))
	}
	for _, a := range plantedAlgebras(3, 40) {
		used.Reset(a)
		fresh := NewSubject(a)
		got, want := fmt.Sprint(must(used.Verdicts(t.Context())), must(used.Witnesses(t.Context())), columnsOf(t, used)),
			fmt.Sprint(must(fresh.Verdicts(t.Context())), must(fresh.Witnesses(t.Context())), columnsOf(t, fresh))
		if got != want {
			t.Errorf("%s: got %s, want %s", a, got, want)
		}
	}
}

// BenchmarkOptionalChecks times all the columns over all groupoids of order 4.
func BenchmarkOptionalChecks(b *testing.B) {
	s, optional := new(Subject), Optional()
	for b.Loop() {
		for member, err := range (enumerate.Space{Size: 4}).List(b.Context()) {
			if err != nil {
				b.Fatal(err)
			}
			a := member.Algebra
			s.Reset(a)
			for _, check := range optional {
				if _, err := check.Run(b.Context(), s); err != nil {
					b.Fatal(err)
				}
			}
		}
	}
}
