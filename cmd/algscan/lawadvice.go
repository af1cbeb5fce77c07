package main

import (
	"errors"
	"strings"

	"github.com/algscan/algscan/internal/laws"
)

// withLawAdvice adds, to an error about laws, the flag that would help. Other errors stay as they are.
func withLawAdvice(err error) error {
	var misfit *laws.SignatureError
	switch {
	case errors.Is(err, laws.ErrNotEquation), errors.Is(err, laws.ErrSeveralLaws):
		return advisedLawError{err, "give each with its own --law"}
	case errors.Is(err, laws.ErrNotCellwise):
		return advisedLawError{err, "use --first for the others"}
	case !errors.As(err, &misfit):
		return err
	case misfit.Needs != nil:
		return advisedLawError{err, "it needs --signature " + misfit.Needs.String()}
	default:
		return advisedLawError{err, "set --signature"}
	}
}

// An advisedLawError has its advice at the end of the first line, above the law and its caret.
type advisedLawError struct {
	cause  error
	advice string
}

func (e advisedLawError) Error() string {
	text := e.cause.Error()
	first, _, _ := strings.Cut(text, "\n")
	return first + "; " + e.advice + text[len(first):]
}

func (e advisedLawError) Unwrap() error { return e.cause }
