package datasets

import (
	"strings"
	"testing"

	language "github.com/algscan/algscan/internal/filter"
	"github.com/algscan/algscan/internal/schema"

	"github.com/algscan/algscan/checks"
)

func TestFiltersKeepWhatTheySay(t *testing.T) {
	number := func(r Row) (int64, bool) { return r.Extra[1].Int, r.Extra[1].Kind != checks.KindNull }
	for text, keeps := range map[string]func(Row) bool{
		"counterexample": func(r Row) bool { return r.HasTaylorTerm && r.HasDTOp && !r.VarietyHasDT },
		"sd_meet or has_dt_op and not has_taylor_term":  func(r Row) bool { return r.SDMeet || r.HasDTOp && !r.HasTaylorTerm },
		"!(sd_meet || has_dt_op) && size >= 4":          func(r Row) bool { return !r.SDMeet && !r.HasDTOp && r.Size >= 4 },
		"NOT size == 3 AND has_dt_op != variety_has_dt": func(r Row) bool { return r.Size != 3 && r.HasDTOp != r.VarietyHasDT },
		"sd_meet = 1 or has_taylor_term == False":       func(r Row) bool { return r.SDMeet || !r.HasTaylorTerm },
		"(size < 4) == sd_meet":                         func(r Row) bool { return r.Size < 4 == r.SDMeet },
		"sd_meet = not has_dt_op":                       func(r Row) bool { return r.SDMeet != r.HasDTOp },
		"size in [2, 5]":                                func(r Row) bool { return r.Size == 2 || r.Size == 5 },
		"size not in [2, 5]":                            func(r Row) bool { return r.Size != 2 && r.Size != 5 },
		"automorphisms <= 1":                            func(r Row) bool { return r.Automorphisms == 1 },
		"not automorphisms <= 1":                        func(r Row) bool { return r.Automorphisms == 2 },
		"number > 0 or size = 3":                        func(r Row) bool { n, _ := number(r); return n > 0 || r.Size == 3 },
		"not (number > 0 and size = 3)":                 func(r Row) bool { n, ok := number(r); return ok && n == 0 || r.Size != 3 },
		"dt_op_term is null":                            func(r Row) bool { return r.DTOpTerm == "" },
		"variety_obstruction is not null":               func(r Row) bool { return r.VarietyObstruction.Exists() },
		"name != nil and variety_obstruction.a = 2":     func(r Row) bool { return r.VarietyObstruction.A == 2 },
		"'2' in text":                                   func(r Row) bool { return r.Extra[2].Text == "12" },
		`text not contains "1"`:                         func(r Row) bool { return r.Extra[2] == checks.Text("") },
		"name startsWith 'nä' and name endswith '3'":    func(r Row) bool { return r.Name == "näme3" },
	} {
		filter, err := ParseFilter(text, testRun)
		if err != nil {
			t.Errorf("%s: %v", text, err)
			continue
		}
		for _, row := range madeUpRows(420) {
			if filter.Keeps(&row) != keeps(row) || keeps(row) && !filter.MayKeep(row.Verdicts) {
				t.Errorf("%s is wrong on %+v", text, row)
				break
			}
		}
	}
}

func TestBadFiltersAreMarked(t *testing.T) {
	for text, want := range map[string]string{
		"sd_meet and and has_dt_op":  "\n  sd_meet and and has_dt_op\n              ^",
		"size > 2 and countrexample": "the nearest are counterexample, ",
		"taylor":                     "the nearest are has_taylor_term, ",
		"(sd_meet":                   "ends too early",
		"size":                       "not true or false",
		"size = 'a'":                 "cannot compare int with string",
		"text contains 2":            "needs a string",
		"size = [1]":                 "a list goes with",
		"modular":                    "this run has no column modular",
		"size < not 3":               "cannot follow <",
		"size = not 3":               "cannot follow =",
		"text contains not 'a'":      "cannot follow contains",
		"size in not [3]":            "cannot follow in",
		"sd_meet < not has_dt_op":    "cannot follow <",
		"size < null":                "cannot compare",
		strings.Repeat("(", 99):      "nested",
	} {
		if _, err := ParseFilter(text, testRun); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func FuzzFilter(f *testing.F) {
	f.Add("not (size in [1,2] or name contains 'a') and flag is not null")
	rows, columns := madeUpRows(12), testRun.Columns()
	f.Fuzz(func(t *testing.T, text string) {
		filter, err := ParseFilter(text, testRun)
		for i := 0; err == nil && filter != nil && i < len(rows); i++ {
			whole := (*language.Filter)(filter).MayKeepWithin(func(column int) schema.Bounds { return schema.Exactly(columns[column].Value(&rows[i])) })
			if filter.Keeps(&rows[i]) != whole {
				t.Errorf("%q: the verdicts' shortcut disagrees with the whole row", text)
			}
		}
	})
}
