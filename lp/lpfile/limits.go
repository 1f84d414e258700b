package lpfile

import (
	"bytes"
	"cmp"
	"fmt"
	"math"

	"lpkit/lp"
)

// Limits bounds the input that is read, so that a small file cannot ask for a huge
// amount of time or memory. A zero field takes its default. The package's reading
// functions are the methods of the zero Limits.
type Limits struct {
	// Size is the most bytes in a file, after decompression. The zeros that the
	// exponents of very large and very small numbers stand for count too. The default
	// is 512 MiB.
	Size int
	// Line is the most bytes in one line of a model or a basis. The default is 128 MiB.
	Line int
	// Digits is the most digits in a numerator or a denominator. The default is 100,000
	// in a model and 1,000,000 in a solution. Reducing a fraction takes quadratic time.
	Digits int
	// Exponent is the largest magnitude of a written exponent. The default is 10,000.
	Exponent int
}

// size leaves room to count one byte past it.
func (l Limits) size() int { return min(cmp.Or(l.Size, 512<<20), math.MaxInt-1) }

func (l Limits) digits() int { return cmp.Or(l.Digits, 100_000) }

func (l Limits) check() error {
	if min(l.Size, l.Line, l.Digits, l.Exponent) < 0 {
		return fmt.Errorf("%w: a read limit is negative", lp.ErrInvalid)
	}
	return nil
}

// A limitError is an error that also matches [ErrLimit].
type limitError struct{ error }

func (e limitError) Unwrap() []error { return []error{ErrLimit, e.error} }

func (l Limits) sizeError(what string) error {
	return limitError{fmt.Errorf("%s passes the size limit of %d bytes", what, l.size())}
}

// checkLines finds the first line that is too long.
func (l Limits) checkLines(data []byte) error {
	most := cmp.Or(l.Line, 128<<20)
	for start := 0; len(data)-start > most; {
		end := bytes.LastIndexAny(data[start:start+most+1], "\r\n")
		if end < 0 {
			line := 1 + max(bytes.Count(data[:start], []byte("\n")), bytes.Count(data[:start], []byte("\r")))
			return &Error{Line: line, Err: limitError{fmt.Errorf("the line passes the line length limit of %d bytes", most)}}
		}
		start += end + 1
	}
	return nil
}
