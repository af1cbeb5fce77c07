package verdicts

import (
	"context"
	"fmt"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/checks/internal/paper"
	"github.com/algscan/algscan/checks/internal/study"
)

// ConditionResults has the fields of checks.ConditionResults.
type ConditionResults struct {
	Tested                 bool
	Condition2, Condition3 []int
}

// ThreeConditions evaluates conditions 2 and 3 of the paper's theorem, if condition 1 holds.
var ThreeConditions = study.Fact(func(ctx context.Context, s *study.Subject) (ConditionResults, error) {
	alg, sdMeet, err := forPaper(ctx, s)
	// In an SD(∧) variety no cover has type 2, so both conditions hold.
	if err != nil || !alg.HasTaylorTerm || sdMeet {
		return ConditionResults{Tested: alg.HasTaylorTerm}, err
	}
	second, err := alg.Condition2(ctx, alg.DistinctPairs())
	if err != nil {
		return ConditionResults{}, err
	}
	third, err := alg.Condition3(ctx, alg.DistinctPairs())
	if err != nil {
		return ConditionResults{}, err
	}
	results := ConditionResults{Tested: true}
	if second != nil {
		results.Condition2 = second.Elements
	}
	if third != nil {
		results.Condition3 = third.Elements
	}
	return results, nil
})

// DTOpTable builds the table of a difference term operation by the paper's Algorithms 1 to 3.
func DTOpTable(ctx context.Context, s *study.Subject) (algebra.Operation, bool, error) {
	alg, _, err := forPaper(ctx, s)
	if err != nil {
		return algebra.Operation{}, false, err
	}
	return alg.DifferenceTermTable(ctx)
}

// forPaper returns the algebra with condition 1 decided, and whether V is SD(∧).
func forPaper(ctx context.Context, s *study.Subject) (alg paper.Algebra, sdMeet bool, err error) {
	sections, err := AbelianSections(ctx, s)
	if err != nil {
		return alg, false, err
	}
	return paper.Algebra{Algebra: s.Algebra, HasTaylorTerm: sections.HasTaylorTerm(), Progress: s.Progress}, sections.SDMeet(), nil
}

// ByConditions decides the variety by the paper's three conditions.
var ByConditions = byPaper(func(ctx context.Context, s *study.Subject, _ paper.Algebra) (bool, error) {
	c, err := ThreeConditions(ctx, s)
	return c.Condition2 == nil && c.Condition3 == nil, err
})

// BySquares decides the variety by the 3-generated subalgebras of A².
var BySquares = byPaper(func(ctx context.Context, _ *study.Subject, alg paper.Algebra) (bool, error) {
	return alg.SquaresHaveOperations(ctx)
})

// byPaper returns a method, given its test for a variety that has type 2 and omits type 1.
func byPaper(hasDifferenceTerm func(context.Context, *study.Subject, paper.Algebra) (bool, error)) study.Question[Verdicts] {
	return study.Fact(func(ctx context.Context, s *study.Subject) (Verdicts, error) {
		alg, sdMeet, err := forPaper(ctx, s)
		if err != nil {
			return Verdicts{}, err
		}
		if sdMeet {
			// z is a difference term.
			return Verdicts{HasTaylorTerm: true, SDMeet: true, HasDTOp: true, VarietyHasDT: true}, nil
		}
		v := Verdicts{HasTaylorTerm: alg.HasTaylorTerm}
		v.HasDTOp, err = hasOperationByPaper(ctx, s)
		if err == nil && v.HasTaylorTerm {
			v.VarietyHasDT, err = hasDifferenceTerm(ctx, s, alg)
		}
		return v, err
	})
}

var hasOperationByPaper = study.Fact(func(ctx context.Context, s *study.Subject) (bool, error) {
	alg, _, err := forPaper(ctx, s)
	if err != nil {
		return false, err
	}
	return alg.HasDifferenceTermOperation(ctx)
})

// ByAllMethods returns the verdicts if all three methods give them. Where V has
// type 2 and not type 1, Algorithm 3 must also agree on whether there is a table.
var ByAllMethods = study.Fact(func(ctx context.Context, s *study.Subject) (Verdicts, error) {
	v, err := BySections(ctx, s)
	if err != nil {
		return Verdicts{}, err
	}
	for _, method := range []struct {
		name   string
		decide study.Question[Verdicts]
	}{{"conditions", ByConditions}, {"squares", BySquares}} {
		other, err := method.decide(ctx, s)
		if err != nil {
			return Verdicts{}, err
		}
		if other != v {
			return Verdicts{}, fmt.Errorf("the methods disagree on %s: %s gives %+v, but sections gives %+v", s.Algebra, method.name, other, v)
		}
	}
	if v.HasTaylorTerm && !v.SDMeet {
		_, built, err := DTOpTable(ctx, s)
		if err != nil {
			return Verdicts{}, err
		}
		if built != v.HasDTOp {
			return Verdicts{}, fmt.Errorf("the methods disagree on %s: has_dt_op is %t, but Algorithm 3 gives %t", s.Algebra, v.HasDTOp, built)
		}
	}
	return v, nil
})
