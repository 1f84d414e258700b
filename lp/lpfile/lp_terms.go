package lpfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"lpkit/linalg"
	"lpkit/rat"
)

// A sum is what an expression holds besides the entries that it has added.
type sum struct {
	constants []rat.Value // until they are added up
	constant  extended
	variables int
	line      int  // of its last constant
	mayGrow   bool // whether adding its coefficients could make a long number
}

// expression reads a sum of terms, which may be empty, into the entries of a row.
func (r *lpReader) expression(row int) (s sum, err error) {
	start := len(r.entries)
	for first := true; ; first = false {
		signed, negative := r.signs()
		if !signed && (!first || r.token.kind != numberToken && r.token.kind != nameToken || r.atKeyword()) {
			break
		}
		if err := r.term(&s, row, negative); err != nil {
			return s, err
		}
	}
	r.placeTerms()
	if s.constant.infinity == 0 {
		s.constant.value, err = r.total(s.constants)
	}
	if err == nil && s.mayGrow {
		err = r.addRepeats(start)
	}
	if err != nil {
		return s, located(err, r.line)
	}
	return s, nil
}

var errInfiniteCoefficient = errors.New("infinity is a limit, and cannot be a coefficient or be added to another")

// term reads a number, a variable, or a number and a variable.
func (r *lpReader) term(s *sum, row int, negative bool) (err error) {
	factor, line := extended{value: rat.Int(1)}, r.token.line
	hasNumber := r.token.kind == numberToken || isInfinity(r.token.text)
	if hasNumber {
		if factor, err = r.constant(); err != nil {
			return err
		}
	}
	if negative {
		factor = factor.neg()
	}
	switch {
	case hasNumber && r.token.text == "*":
		r.advance()
	case hasNumber && (r.token.kind != nameToken || r.startsStatement()):
		if factor.infinity != 0 && s.constant.infinity != 0 {
			return errorAt(line, "%w", errInfiniteCoefficient)
		}
		s.constants, s.line = append(s.constants, factor.value), line
		s.constant.infinity += factor.infinity
		return nil
	case r.token.startsLine && r.atKeyword():
		return r.expected("a number or a variable")
	}
	if factor.infinity != 0 {
		return errorAt(line, "%w", errInfiniteCoefficient)
	}
	s.variables++
	s.mayGrow = s.mayGrow || !isShortDecimal(factor.value)
	return r.addTerm(row, factor.value)
}

func isShortDecimal(v rat.Value) bool {
	_, den, short := v.Fraction()
	return short && 1e18%den == 0
}

// startsStatement reports whether the name after a number is a keyword or a row's name,
// which leaves that number a constant.
func (r *lpReader) startsStatement() bool {
	if r.token.startsLine {
		name, _ := r.peekLabel()
		return name != "" || r.atKeyword()
	}
	if r.section != senseKeyword {
		return false
	}
	_, end := r.peekKeyword(r.section)
	return end > r.next // only a keyword of two words cannot be a variable here
}

// A termBatch holds the names of the last few entries, which are looked up together so
// that the cache misses overlap.
type termBatch struct {
	names [32]string
	lines [32]int
	count int
}

// addTerm reads the name of a term's variable. The entry has no column until placeTerms.
func (r *lpReader) addTerm(row int, coefficient rat.Value) error {
	if err := r.checkName(); err != nil {
		return err
	}
	b := &r.batch
	b.names[b.count], b.lines[b.count] = r.token.text, r.token.line
	r.entries = push(r.entries, linalg.Entry{Row: row, Value: coefficient})
	if b.count++; b.count == len(b.names) {
		r.placeTerms()
	}
	r.advance()
	return nil
}

func (r *lpReader) placeTerms() {
	b := &r.batch
	r.columnNames.prefetch(b.names[:b.count])
	entries := r.entries[len(r.entries)-b.count:]
	for k := range entries {
		entries[k].Column = r.columnAt(b.names[k], b.lines[k])
	}
	b.count = 0
}

// variable reads a variable's name, and returns its position.
func (r *lpReader) variable() (int, error) {
	if err := r.checkName(); err != nil {
		return 0, err
	}
	j := r.columnAt(r.token.text, r.token.line)
	r.advance()
	return j, nil
}

// checkName refuses a token that cannot name a variable.
func (r *lpReader) checkName() error {
	switch name := r.token.text; {
	case r.token.kind != nameToken || isInfinity(name) || len(name) == 3 && strings.EqualFold(name, "nan"):
		return r.expected("a variable")
	case name[0] == ',' && startsNumber(name[1:]):
		return fmt.Errorf("invalid number %s: write a decimal point, not a decimal comma", quote(name))
	}
	return nil
}

func (r *lpReader) columnAt(name string, line int) int {
	j, known := r.column(name)
	if !known {
		r.doubtName(name, line)
	}
	return j
}

// addRepeats leaves one entry for each variable among the entries from start on.
func (r *lpReader) addRepeats(start int) (err error) {
	entries := r.entries[start:]
	slices.SortFunc(entries, func(a, b linalg.Entry) int { return cmp.Compare(a.Column, b.Column) })
	r.entries = r.entries[:start]
	var values []rat.Value
	for k, e := range entries {
		if values = append(values, e.Value); k+1 < len(entries) && entries[k+1].Column == e.Column {
			continue
		}
		if e.Value, err = r.total(values); err != nil {
			return err
		}
		r.entries, values = append(r.entries, e), values[:0]
	}
	return nil
}
