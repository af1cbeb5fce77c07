package examine

import (
	"slices"

	"github.com/algscan/algscan/checks"
	"github.com/algscan/algscan/internal/patterns"
	"github.com/algscan/algscan/internal/schema"
)

// Wanted returns a function that says whether the filter can keep an algebra, from the
// conditions that hold of it. It returns nil if there is no filter.
func (i *Inquiry) Wanted() func(patterns.Oracle) bool {
	if i.Filter == nil {
		return nil
	}
	used := slices.DeleteFunc(slices.Clone(i.Checks), func(c checks.Check) bool { return !i.Filter.Uses(c.Name) })
	return func(o patterns.Oracle) bool {
		v := checks.Verdicts{HasTaylorTerm: patterns.HasTaylorTerm(o), SDMeet: patterns.IsSDMeet(o), HasDTOp: true, VarietyHasDT: patterns.HasDifferenceTerm(o)}
		known := map[string]schema.Bounds{"size": schema.Exactly(checks.Int(o.Size())), "signature": schema.Exactly(checks.Text(o.Signature().String()))}
		if i.mayKeep(o, v, used, known) {
			return true
		}
		v.HasDTOp = false
		return i.mayKeep(o, v, used, known) && patterns.MayLackOperation(o)
	}
}

// mayKeep reports whether the filter can keep a row with these verdicts and known bounds, for
// some values that the open checks can have.
func (i *Inquiry) mayKeep(o patterns.Oracle, v checks.Verdicts, open []checks.Check, known map[string]schema.Bounds) bool {
	if possible := i.Filter.MayKeepGiven(v, known); !possible || len(open) == 0 {
		return possible
	}
	check := open[0]
	defer delete(known, check.Name)
	for _, bounds := range boundsOf(check, o, v) {
		known[check.Name] = bounds
		if i.mayKeep(o, v, open[1:], known) {
			return true
		}
	}
	return false
}

// boundsOf returns bounds, within one of which the value of a check lies.
func boundsOf(check checks.Check, o patterns.Oracle, v checks.Verdicts) []schema.Bounds {
	if check.Patterns.Rule == nil {
		if check.Implied != nil && check.Implied(v).Kind != checks.KindNull {
			return []schema.Bounds{schema.Exactly(check.Implied(v))}
		}
		return []schema.Bounds{schema.Anything}
	}
	values := check.Patterns.Rule(o)
	var all []schema.Bounds
	if check.Kind != checks.KindText {
		all = append(all, schema.Bounds{Value: true, Min: checks.Int(values.Min), Max: checks.Int(values.Max)})
	}
	for _, text := range values.Texts {
		all = append(all, schema.Exactly(checks.Text(text)))
	}
	if values.MayBeNull {
		all = append(all, schema.Exactly(checks.Value{}))
	}
	return all
}
