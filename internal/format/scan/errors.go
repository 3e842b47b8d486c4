package scan

import (
	"errors"
	"fmt"
	"strconv"
	"unicode/utf8"
)

// An Error is a failure that knows its line, or with line 0 that no one line is at fault.
type Error struct {
	Line int
	Err  error
}

func (e *Error) Error() string { return e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// ErrorAt blames a line other than the last one read. The caller adds the file.
func ErrorAt(line int, format string, args ...any) error {
	return &Error{Line: line, Err: fmt.Errorf(format, args...)}
}

// ErrSecondGraph refuses more than one graph in a format, or a place, for one.
var ErrSecondGraph = errors.New("a second graph, where only one is expected")

// Quoted shows a piece of input in a message: short, and harmless to a terminal.
func Quoted(text string) string {
	const limit = 40
	if len(text) <= limit {
		return strconv.Quote(text)
	}
	end := limit
	for end > 0 && !utf8.RuneStart(text[end]) {
		end--
	}
	return strconv.Quote(text[:end] + "…")
}

// Plural writes "1 edge" or "2 edges".
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// CutShort reports a file that holds less than its header says.
func CutShort(promised, found int, noun string) error {
	return fmt.Errorf("the header promises %s but the file ends after %d", Plural(promised, noun), found)
}
