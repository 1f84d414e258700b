package lpfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
)

// ErrLimit is wrapped by the error for input that passes one of the [Limits].
var ErrLimit = errors.New("over a read limit")

// An Error is a fault in a file.
type Error struct {
	// File is the file's path, or empty if it came from an io.Reader.
	File string
	// Line counts from 1. It is 0 for a fault in the file as a whole.
	Line int
	// Err says what is wrong.
	Err error
}

// Error returns "FILE:LINE: what is wrong", without the parts that are not known.
func (e *Error) Error() string { return place(e.File, e.Line) + fmt.Sprint(e.Err) }

// Unwrap returns e.Err.
func (e *Error) Unwrap() error { return e.Err }

// A Warning reports a part of a file that solvers read in different ways, or a name
// that a writer had to change.
type Warning struct {
	// File is the file's path, or empty for an io.Reader or an io.Writer.
	File string
	// Line counts from 1. It is 0 for a warning about the file as a whole.
	Line int
	// Message says what was found, and what was made of it.
	Message string
}

// String returns "FILE:LINE: warning: message", without the parts that are not known.
func (w Warning) String() string { return place(w.File, w.Line) + "warning: " + w.Message }

func place(file string, line int) string {
	switch {
	case file != "" && line > 0:
		return file + ":" + strconv.Itoa(line) + ": "
	case file != "":
		return file + ": "
	case line > 0:
		return "line " + strconv.Itoa(line) + ": "
	}
	return ""
}

func errorAt(line int, format string, args ...any) error {
	return &Error{Line: line, Err: fmt.Errorf(format, args...)}
}

// located returns err as an [*Error], which gets the given line if it has none.
func located(err error, line int) *Error {
	e, ok := errors.AsType[*Error](err)
	if !ok {
		e = &Error{Err: err}
	}
	e.Line = cmp.Or(e.Line, line)
	return e
}

// inFile returns err, which may be nil, as a fault in the file at path.
func inFile(path string, err error) error {
	if err == nil {
		return nil
	}
	if path != "" {
		err = withoutPath(err)
	}
	e := located(err, 0)
	e.File = path
	return e
}

// quote makes a word of a file safe to show, and short.
func quote(word string) string {
	const most = 80
	if len(word) > most {
		return strconv.Quote(word[:most]) + "..."
	}
	return strconv.Quote(word)
}

// mostOfAKind caps the warnings of one kind, since a large file may repeat its habit
// on a million lines.
const mostOfAKind = 100

// A warningLog collects the warnings of a reader.
type warningLog struct {
	list  []Warning
	count map[string]int // by format
}

// warn records a warning, in which each %s is one of words, quoted.
func (l *warningLog) warn(line int, format string, words ...string) {
	if l.count == nil {
		l.count = map[string]int{}
	}
	if l.count[format]++; l.count[format] > mostOfAKind {
		return
	}
	quoted := make([]any, len(words))
	for k, word := range words {
		quoted[k] = quote(word)
	}
	message := fmt.Sprintf(format, quoted...)
	if l.count[format] == mostOfAKind {
		message += " (further warnings of this kind are left out)"
	}
	if w := (Warning{Line: line, Message: message}); len(l.list) == 0 || l.list[len(l.list)-1] != w {
		l.list = append(l.list, w)
	}
}

func (l *warningLog) byLine() []Warning {
	slices.SortStableFunc(l.list, func(a, b Warning) int { return cmp.Compare(a.Line, b.Line) })
	return l.list
}
