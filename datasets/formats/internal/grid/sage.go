package grid

import (
	"regexp"
	"strings"

	"github.com/algscan/algscan/datasets/formats/internal/found"
)

// Sage prints a matrix as rows such as [1 1 2], and what is printed above it often has brackets too.

func isSageRow(line string) bool {
	return len(line) > 2 && line[0] == '[' && line[len(line)-1] == ']' && strings.Trim(line[1:len(line)-1], "0123456789 ") == ""
}

var (
	sageMatrix = regexp.MustCompile(`(?m)^[ \t]*\[ *\d+( +\d+)+\][ \t]*\n[ \t]*\[[\d ]+\][ \t]*$`)
	nestedList = regexp.MustCompile(`[\[{]\s*[\[{(].*[\]})]\s*[\]}]`)
	number     = regexp.MustCompile(`\w+`)
)

// HasSageMatrix reports whether the text has such rows outside any list.
func HasSageMatrix(text string) bool {
	at := sageMatrix.FindStringIndex(text)
	return at != nil && isBalanced(text[:at[0]])
}

// IsSageTitle reports whether a line has brackets, but is no table: a partition, a permutation or a vector.
func IsSageTitle(line string) bool {
	return strings.ContainsAny(line, "[{") && !isSageRow(line) && isBalanced(line) && !strings.Contains(line, "|") &&
		(!strings.Contains(line, "[[") && !strings.Contains(line, "{{") || found.AreDistinct(number.FindAllString(nestedList.FindString(line), -1)))
}

func isBalanced(text string) bool {
	return strings.Count(text, "[")+strings.Count(text, "{") == strings.Count(text, "]")+strings.Count(text, "}")
}
