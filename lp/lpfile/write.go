package lpfile

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"lpkit/lp"
	"lpkit/rat"
)

// Write writes p so that it reads back as the same problem. A name that the format cannot
// hold is changed, with a warning. A limit that it cannot hold is an error that wraps
// [lp.ErrInvalid], and then nothing is written.
func Write(w io.Writer, p *lp.Problem, format Format) ([]Warning, error) {
	m, err := p.Matrices()
	if err != nil {
		return nil, err
	}
	if err := errors.Join(checkLimits("variable", m.ColumnNames, m.Columns), checkLimits("constraint", m.RowNames, m.Rows)); err != nil {
		return nil, err
	}
	switch format {
	case MPS:
		return writeMPS(w, p, m)
	case LP:
		return writeLP(w, p, m)
	}
	return nil, fmt.Errorf("%w: %v is neither MPS nor LP", lp.ErrInvalid, format)
}

// WriteFile is like [Write], in the format of the path's extension, which is ".mps" or
// ".lp". The file is written by [Save], so a further ".gz" compresses it.
func WriteFile(path string, p *lp.Problem) (warnings []Warning, err error) {
	format := formatOfPath(path)
	if format == 0 {
		return nil, inFile(path, fmt.Errorf("%w: the name must end in .mps or .lp, and then perhaps .gz, to give the format", lp.ErrInvalid))
	}
	err = Save(path, func(w io.Writer) (err error) {
		warnings, err = Write(w, p, format)
		return err
	})
	if err != nil {
		return nil, err
	}
	return about(path, warnings), nil
}

func checkLimits(kind string, names []string, bounds []lp.Bounds) error {
	for k, b := range bounds {
		if b.Lower.Finite && isHuge(b.Lower.Value) || b.Upper.Finite && isHuge(b.Upper.Value) {
			return fmt.Errorf("%w: %s %s has a finite limit of size 1e30 or more, which in a file would be infinite", lp.ErrInvalid, kind, quote(names[k]))
		}
	}
	return nil
}

// noLimit stands for the limit of a free row. Few programs read "inf" there.
const noLimit = "1e30"

// numberText returns v as an exact decimal, or as p/q if it has none.
func numberText(v rat.Value) string {
	const largestExponent = 10_000 // that is read by default
	text, _ := v.ExactDecimal()
	if _, exponent, ok := strings.Cut(text, "e"); ok {
		if n, _ := strconv.Atoi(exponent); max(n, -n) > largestExponent {
			r := v.Rat()
			places, _ := r.FloatPrec()
			return r.FloatString(places)
		}
	}
	return text
}
