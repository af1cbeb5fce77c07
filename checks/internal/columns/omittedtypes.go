package columns

import (
	"context"
	"fmt"
	"strings"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/checks/internal/study"
	"github.com/algscan/algscan/checks/internal/tct"
	"github.com/algscan/algscan/checks/internal/verdicts"
)

// OmittedTypes is the column omitted_types.
var OmittedTypes = Column[string]{
	Name: "omitted_types",
	Definition: "The largest order ideal of types that V omits, among 1, 2, 4 and 5, as increasing digits; " +
		"the order is 1 < 2 and 1 < 5 < 4. V omits an ideal exactly when no strictly simple section of A has a type in it. " +
		"V may omit further types that do not form an ideal.",
	Source:  freeseValeriote + ", Proposition 2.1.",
	Implied: zeroWithoutTaylorTerm[string],
	Run: func(ctx context.Context, s *study.Subject) (string, error) {
		sections, err := sectionOfEachType(ctx, s)
		return sections.omitted().String(), err
	},
	SecondOpinion: derive(sectionTypesByDefinition, func(types tct.TypeSet) string { return types.LargestIdealOutside().String() }),
	Explain: func(ctx context.Context, s *study.Subject) ([]string, error) {
		return explainOmitting(ctx, s, 1, 2, 5, 4)
	},
}

const freeseValeriote = "R. Freese and M. Valeriote, On the complexity of some Maltsev conditions (2009)"

// typedSections holds at the indices 1, 2, 4 and 5 a strictly simple section of
// that type, or nil. Once there is one of type 1, no others are looked for.
type typedSections [6]*algebra.Section

// omitted returns the largest order ideal that holds the type of no section.
func (t typedSections) omitted() tct.TypeSet {
	var types tct.TypeSet
	for typ, section := range t {
		if section != nil {
			types |= tct.Types(typ)
		}
	}
	return types.LargestIdealOutside()
}

// omit reports whether V omits these types, which form an order ideal.
func (t typedSections) omit(types ...int) bool { return tct.Types(types...)&^t.omitted() == 0 }

var sectionOfEachType = study.Fact(func(ctx context.Context, s *study.Subject) (typedSections, error) {
	abelian, err := verdicts.AbelianSections(ctx, s)
	found := typedSections{1: abelian.Set}
	if err != nil || abelian.Set != nil {
		return found, err
	}
	if len(abelian.Affine) > 0 {
		found[2] = &abelian.Affine[0]
	}
	sections, err := verdicts.StrictlySimpleSections(ctx, s)
	if err != nil {
		return found, err
	}
	// Sections of types 4 and 5 have two elements.
	for i, section := range sections {
		if section.Quotient.Size == 2 {
			if typ := tct.TypeOfTwoElements(section.Quotient); typ >= 4 && found[typ] == nil {
				found[typ] = &sections[i]
			}
		}
	}
	return found, nil
})

// explainOmitting names a strictly simple section of each of these types that has
// one, or says that there are none.
func explainOmitting(ctx context.Context, s *study.Subject, types ...int) ([]string, error) {
	sections, err := sectionOfEachType(ctx, s)
	if err != nil {
		return nil, err
	}
	kinds := [...]string{1: "a two-element set", 2: "affine", 4: "polynomially a two-element lattice", 5: "a two-element semilattice"}
	var sentences []string
	for _, typ := range types {
		if section := sections[typ]; section != nil {
			sentences = append(sentences, fmt.Sprintf("The section with the blocks %s is %s, so V admits type %d.",
				s.Elements().Blocks(section.Blocks), kinds[typ], typ))
		}
	}
	if sentences == nil {
		sentences = []string{fmt.Sprintf("No strictly simple section has type %s, so V omits these types.", oneOf(tct.Types(types...)))}
	}
	return sentences, nil
}

// oneOf returns two or more types as in "1, 2 or 5".
func oneOf(types tct.TypeSet) string {
	digits := strings.Split(types.String(), "")
	return strings.Join(digits[:len(digits)-1], ", ") + " or " + digits[len(digits)-1]
}
