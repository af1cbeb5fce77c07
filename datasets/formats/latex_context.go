package formats

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
)

// What stands next to a table in LaTeX, and may change it.

const latexSpace = `\s|\\[,;! ]|\\[bB]igg?[lr]?\b`

var (
	latexClosers = regexp.MustCompile(`^(` + latexSpace + `|[)\]{}]|\\right\s*(\\[a-zA-Z]+|\\?.))*`)
	latexPower   = regexp.MustCompile(`^(_(\{[^{}]*\}|\\?\w+)\s*)?(\^\s*(\{([^{}]|\{[^{}]*\})*\}|\\[a-zA-Z]+|.)?|['′ᵀᵗ]|\\(T|t|tr|tp|top|intercal|dagger|[tT]ransp\w*)\b)`)
	latexPrefix  = regexp.MustCompile(`((?:\{\}|[\s$=\[(]|^)\^\s*(?:\{.{1,20}\}|\\?\w+)|\\prescript\S*|\\operatorname\{\w+\}|\\(?:\w+\{)?[tT]ransp\w*\}?)(` + latexSpace + `|[(\[{]|\\left\s*\\?.)*$`)
	// A 2 × 2 matrix that is a member of something is a pair of pairs, as in commutator theory.
	latexMember  = regexp.MustCompile(`^\\(not\\?)?in\b`)
	latexCommand = regexp.MustCompile(`^\\[a-zA-Z]+`)
	latexLayout  = regexp.MustCompile(`^\\(begin|end|q?quad|[hv](space|fill|skip)|(small|med|big)skip|caption|label|tag|nonumber|text\w*|mbox|par|item|noindent|centering|new(line|page)|(sub)*section)$`)
)

func checkLaTeXPrefix(before string) error {
	if m := latexPrefix.FindStringSubmatch(before); m != nil {
		return changes(strings.TrimLeft(m[1], " \t$=[("))
	}
	return nil
}

// follow takes the text after a table, and emits the table once there is more than closing brackets.
func (r *latexReader) follow(text string) {
	if r.ended == nil {
		return
	}
	if text = text[len(latexClosers.FindString(text)):]; text == "" {
		return
	}
	rows, d := r.ended, draft{line: r.start, err: r.refusal}
	r.ended = nil
	if r.power = latexPower.FindString(text); r.power != "" {
		d.err = cmp.Or(d.err, changes(r.power))
	} else if command := latexCommand.FindString(text); command != "" && !latexLayout.MatchString(command) {
		d.notes = []string{fmt.Sprintf("%.40s after a table is not applied: the table is read as it is written", command)}
	}
	most := evident
	if latexMember.MatchString(text) && len(rows) == 2 {
		most = unlike
	}
	r.offerGrid(d, rows, most, true)
}
