package cplex

import (
	"fmt"
	"strings"

	"lpkit/internal/textio"
	"lpkit/linalg"
	"lpkit/lp/lpfile/internal/model"
	"lpkit/rat"
)

// expression reads a sum of terms, which may be empty, into the entries of a row. It may end
// its row if that has had a relation.
func (r *reader) expression(row int, mayEndRow bool) (s model.Sum, err error) {
	start := len(r.Entries)
	for first := true; ; first = false {
		signed, negative := r.signs()
		if !signed && (!first || r.token.kind != numberToken && r.token.kind != nameToken || r.atKeyword()) {
			break
		}
		if err := r.term(&s, row, negative, mayEndRow); err != nil {
			return s, err
		}
	}
	r.placeTerms()
	err = r.EndSum(&s, start)
	return s, err
}

// term reads a number, a variable, or a number and a variable.
func (r *reader) term(s *model.Sum, row int, negative, mayEndRow bool) (err error) {
	factor, line := model.Extended{Value: rat.Int(1)}, r.token.line
	hasNumber := r.token.kind == numberToken || model.IsInfinity(r.token.text)
	if hasNumber {
		if factor, err = r.constant(); err != nil {
			return err
		}
	}
	if negative {
		factor = factor.Neg()
	}
	switch {
	case hasNumber && r.token.text == "*":
		r.advance()
	case hasNumber && (r.token.kind != nameToken || r.startsStatement(mayEndRow)):
		return s.AddConstant(factor, line)
	case r.token.startsLine && r.atKeyword():
		return r.expected("a number or a variable")
	}
	if err := s.AddVariable(factor, line); err != nil {
		return err
	}
	return r.addTerm(row, factor.Value)
}

// startsStatement reports whether the name after a number is a keyword or a row's name,
// which leaves that number a constant.
func (r *reader) startsStatement(mayEndRow bool) bool {
	if r.token.startsLine {
		l := r.peekLabel()
		return l.name != "" && (mayEndRow || !l.runsOn) || r.atKeyword()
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
	names [model.PrefetchedNames]string
	lines [model.PrefetchedNames]int
	count int
}

// addTerm reads the name of a term's variable. The entry has no column until placeTerms.
func (r *reader) addTerm(row int, coefficient rat.Value) error {
	if err := r.checkName(); err != nil {
		return err
	}
	b := &r.batch
	b.names[b.count], b.lines[b.count] = r.token.text, r.token.line
	r.Entries = model.Push(r.Entries, linalg.Entry{Row: row, Value: coefficient})
	b.count++
	if b.count == len(b.names) {
		r.placeTerms()
	}
	r.advance()
	return nil
}

func (r *reader) placeTerms() {
	b := &r.batch
	r.ColumnNames.Prefetch(b.names[:b.count])
	entries := r.Entries[len(r.Entries)-b.count:]
	for k := range entries {
		entries[k].Column = r.Variable(b.names[k], b.lines[k])
	}
	b.count = 0
}

// variable reads a variable's name, and returns its position.
func (r *reader) variable() (int, error) {
	if err := r.checkName(); err != nil {
		return 0, err
	}
	j, known := r.ColumnNames.FindInOrder(r.token.text)
	if !known {
		j = r.Variable(r.token.text, r.token.line)
	}
	r.advance()
	return j, nil
}

// checkName refuses a token that cannot name a variable.
func (r *reader) checkName() error {
	switch name := r.token.text; {
	case r.token.kind != nameToken || model.IsInfinity(name) || len(name) == 3 && strings.EqualFold(name, "nan"):
		return r.expected("a variable")
	case name[0] == ',' && textio.StartsNumber(name[1:]):
		return fmt.Errorf("invalid number %s: write a decimal point, not a decimal comma", textio.Quote(name))
	}
	return nil
}
