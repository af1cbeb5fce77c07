package verdicts

import (
	"strings"
	"testing"

	"github.com/algscan/algscan/checks/internal/kernel"
)

func TestAlgorithm3CanOutvoteAllThreeMethods(t *testing.T) {
	obstruction := kernel.Obstruction{Delta: "0|1|2|3"}
	replace(t, &kernelAnswer, &kernel.Answer{HasTaylorTerm: true, DTOpObstruction: obstruction, VarietyObstruction: obstruction}, nil)
	replace(t, &ByConditions, Verdicts{HasTaylorTerm: true}, nil)
	replace(t, &BySquares, Verdicts{HasTaylorTerm: true}, nil)
	if _, err := ByAllMethods(t.Context(), subjectOf(t, example1)); err == nil || !strings.Contains(err.Error(), "Algorithm 3 gives true") {
		t.Errorf("got %v", err)
	}
}
