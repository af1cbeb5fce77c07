package mace4

import (
	"errors"
	"regexp"
	"strings"
)

// A scanner splits a file into statements, and counts its lines.
type scanner struct {
	rest string
	line int
}

var (
	// A block comment without its end runs to the end of the file.
	comment = regexp.MustCompile(`\A(?:%BEGIN(?s:.*?)(?:END%|\z)|%.*\n?)`)
	// Neither a full stop nor % counts inside quotes.
	stretch = regexp.MustCompile(`\A(?:"[^"]*"|[^"%.]+)`)
	piece   = regexp.MustCompile(`\A(?:#.*|[^\n%.]*\.?)`)
)

// take moves past what the pattern matches here, and returns it.
func (s *scanner) take(pattern *regexp.Regexp) string {
	return s.advance(len(pattern.FindString(s.rest)))
}

func (s *scanner) advance(length int) string {
	taken := s.rest[:length]
	s.rest = s.rest[length:]
	s.line += strings.Count(taken, "\n")
	return taken
}

// skipBlanks moves past blanks and comments, and reports whether anything is left.
func (s *scanner) skipBlanks() bool {
	for {
		s.advance(len(s.rest) - len(strings.TrimLeft(s.rest, blanks)))
		if s.take(comment) == "" {
			return s.rest != ""
		}
	}
}

// statement moves past the next full stop. The last end_of_list or end_if may lack its own.
func (s *scanner) statement() (Statement, error) {
	line := s.line
	var text, joined strings.Builder
	for s.rest != "" && s.rest[0] != '.' {
		if skipped := s.take(comment); skipped != "" {
			text.WriteString(strings.Repeat("\n", strings.Count(skipped, "\n")))
			continue
		}
		taken := s.take(stretch)
		if taken == "" {
			return Statement{Line: line, Text: text.String()}, errors.New("a closing quote is missing")
		}
		text.WriteString(taken)
		joined.WriteString(taken)
	}
	found := Statement{Line: line, Text: text.String(), joined: strings.TrimRight(joined.String(), blanks)}
	if s.rest == "" && found.joined != "end_of_list" && found.joined != "end_if" {
		return found, errors.New("its full stop is missing")
	}
	s.rest = strings.TrimPrefix(s.rest, ".")
	return found, nil
}
