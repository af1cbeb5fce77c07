package laws

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/algscan/algscan/algebra"
	"github.com/algscan/algscan/internal/laws/mace4"
)

// A fileLaw is a law in plain syntax, with the line of its file on which it begins.
type fileLaw struct {
	text string
	line int
}

// AddFile returns the given laws and then those in the text of a file, all in plain syntax.
// An error about the file begins with its name and the line.
func AddFile(given []string, signature algebra.Signature, text, file string) ([]string, error) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(text, "\ufeff"))
	added, err := splitFile(text, given, signature)
	if bad := new(mace4.Error); errors.As(err, &bad) {
		return nil, fmt.Errorf("%s:%d: %w", file, bad.Line, bad.Cause)
	}
	if len(added) == 0 {
		return nil, fmt.Errorf("%s holds no laws", file)
	}
	all := slices.Clone(given)
	for _, law := range added {
		all = append(all, law.text)
	}
	_, err = Read(all, signature)
	if bad := new(Error); errors.As(err, &bad) && bad.Law >= len(given) {
		err = fmt.Errorf("%s:%d: %w", file, added[bad.Law-len(given)].line, err)
	}
	return all, err
}

func splitFile(text string, given []string, signature algebra.Signature) ([]fileLaw, error) {
	if mace4.Recognizes(text) {
		return fromMace4(text, given, signature)
	}
	return splitPlain(text), nil
}

var (
	blockComment = regexp.MustCompile(`(?s)%BEGIN.*?END%`)
	lineComment  = regexp.MustCompile(`%.*|^\s*#.*`)
)

// splitPlain returns the laws of a text. Each ends at a full stop, or at the end of a line
// where it is complete.
func splitPlain(text string) []fileLaw {
	text = blockComment.ReplaceAllStringFunc(text, func(comment string) string { return strings.Repeat("\n", strings.Count(comment, "\n")) })
	var laws []fileLaw
	open := false
	for i, line := range strings.Split(text, "\n") {
		pieces := strings.Split(lineComment.ReplaceAllString(line, ""), ".")
		for j, piece := range pieces {
			piece = strings.TrimSpace(piece)
			switch {
			case piece == "":
			case open && continues(laws[len(laws)-1].text, piece):
				laws[len(laws)-1].text += " " + piece
			default:
				laws = append(laws, fileLaw{piece, i + 1})
				open = true
			}
			open = open && j == len(pieces)-1
		}
	}
	return laws
}

// continues reports whether the next line goes on with an unfinished law.
func continues(law, next string) bool {
	const connectives = `=≈*·+^/\,`
	return strings.Count(law, "(") > strings.Count(law, ")") ||
		strings.TrimRight(law, connectives) != law || strings.TrimLeft(next, connectives+"#") != next
}
