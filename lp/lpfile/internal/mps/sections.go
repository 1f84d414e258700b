package mps

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"lpkit/internal/textio"
	"lpkit/linalg"
	"lpkit/lp/lpfile/internal/model"
	"lpkit/rat"
)

// An mpsRow is a line of ROWS, with what later sections say of it.
type mpsRow struct {
	name       string
	kind       byte // 'N', 'L', 'G' or 'E'
	ownRange   bool // whether its line of RANGES starts as this package's writer starts them
	line       int
	rhs, width rowValue
}

// A rowValue is an entry of RHS or RANGES.
type rowValue struct {
	model.Extended
	line int // 0 if none was given
}

// An mpsSet tracks the sets named in RHS, RANGES or BOUNDS.
type mpsSet struct {
	started        bool
	first, current string
}

// inFirstSet reports whether a line of the named set counts. A blank name continues the set
// of the line above.
func (r *reader) inFirstSet(name string) bool {
	set := &r.sets[r.section]
	if !set.started {
		*set = mpsSet{true, name, name}
	}
	if name != "" && name != set.current {
		set.current = name
		if name != set.first {
			r.Warn(r.Line, "set %s is ignored: only the section's first set, %s, counts", name, set.first)
		}
	}
	return set.current == set.first
}

func (r *reader) rowLine(words []string) error {
	if len(words) == 6 && words[0] == "N" && textio.StartsNumber(words[5]) { // with a priority, a weight and two tolerances
		return model.ErrSeveralObjectives
	}
	if len(words) != 2 {
		return errors.New("a line of ROWS holds a type and a name")
	}
	kind, name := words[0][0]&^0x20, words[1]
	if len(words[0]) != 1 || strings.IndexByte("NLGE", kind) < 0 {
		return fmt.Errorf("the type of a row is N, L, G or E, not %s", textio.Quote(words[0]))
	}
	if i, taken := r.rowNames.Add(name); taken {
		return fmt.Errorf("row %s is repeated: line %d declares it", textio.Quote(name), r.rows[i].line)
	}
	r.rows, r.lastColumn = model.Push(r.rows, mpsRow{name: name, kind: kind, line: r.Line}), model.Push(r.lastColumn, 0)
	return nil
}

func (r *reader) row(name string) (int, error) {
	i, ok := r.rowNames.Find(name)
	if !ok {
		return 0, fmt.Errorf("row %s is not declared in ROWS", textio.Quote(name))
	}
	return i, nil
}

func isMarker(word string) bool { return word[0] == '\'' && strings.EqualFold(word, "'MARKER'") }

func (r *reader) columnLine(line string, words []string) error {
	switch n := len(words); {
	case n >= 2 && n <= 4 && isMarker(words[n-2]):
		return r.marker(words[n-1], words[:n-2])
	case n == 3 || n == 5:
		if err := r.enterColumn(words[0]); err != nil {
			return err
		}
		words, r.namingLine = words[1:], line
	case r.current >= 0 && (n == 2 || n == 4) && (r.fixed || r.leavesNameBlank(line)): // the column goes on
	default:
		return errors.New("a line of COLUMNS holds a column's name, and one or two pairs of a row's name and a value")
	}
	for ; len(words) > 0; words = words[2:] {
		i, err := r.row(words[0])
		if err != nil {
			return err
		}
		value, err := r.Number(words[1])
		if err != nil {
			return err
		}
		if err := r.addEntry(i, value); err != nil {
			return err
		}
	}
	return nil
}

// addEntry gives the current column its entry in row i.
func (r *reader) addEntry(i int, value rat.Value) error {
	if r.repeats(i) {
		return fmt.Errorf("the entry of column %s in row %s is repeated", textio.Quote(r.Model.ColumnNames[r.current]), textio.Quote(r.rows[i].name))
	}
	r.Entries = model.Push(r.Entries, linalg.Entry{Row: i, Column: r.current, Value: value})
	return nil
}

// leavesNameBlank reports whether a free-format line starts to the right of the column's name
// above it. One that does not has lost a word.
func (r *reader) leavesNameBlank(line string) bool {
	indent := func(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }
	return indent(line) > indent(r.namingLine)
}

// marker reads a marker of the given kind, given the words before 'MARKER'.
func (r *reader) marker(kind string, before []string) error {
	switch strings.ToUpper(kind) {
	case "'INTORG'":
		r.integer = true
	case "'INTEND'":
		r.integer = false
	case "'SOSORG'":
		r.beginMarkedSet(before)
	case "'SOSEND'":
		r.inSet = false
	default:
		return fmt.Errorf("a marker is 'INTORG', 'INTEND', 'SOSORG' or 'SOSEND', not %s", textio.Quote(kind))
	}
	return nil
}

func (r *reader) enterColumn(name string) error {
	another := r.current < 0 || name != r.Model.ColumnNames[r.current]
	if another {
		var known bool
		r.current, known = r.Column(name)
		if known && r.seen == nil {
			r.seen = make(map[[2]int32]bool, len(r.Entries))
			for _, e := range r.Entries {
				r.seen[[2]int32{int32(e.Row), int32(e.Column)}] = true
			}
		}
	}
	if r.integer {
		r.Columns[r.current].Marked = true
	}
	if r.inSet && another {
		return r.AddMember(name, nil)
	}
	return nil
}

// repeats records an entry of the current column in row i, and reports whether it had
// one. While each column's lines are adjacent, a stamp on the row is enough to tell.
func (r *reader) repeats(i int) (had bool) {
	if r.seen != nil {
		place := [2]int32{int32(i), int32(r.current)}
		had, r.seen[place] = r.seen[place], true
		return had
	}
	stamp := int32(r.current + 1)
	had, r.lastColumn[i] = r.lastColumn[i] == stamp, stamp
	return had
}

// rowValueLine reads a line of RHS or RANGES.
func (r *reader) rowValueLine(line string, words []string) error {
	if len(words) < 2 || len(words) > 5 {
		return errors.New("a line of RHS or RANGES holds a set's name, and one or two pairs of a row's name and a value")
	}
	set := ""
	if len(words)%2 == 1 {
		set, words = words[0], words[1:]
	}
	for counts := r.inFirstSet(set); len(words) > 0; words = words[2:] {
		i, err := r.row(words[0])
		if err != nil {
			return err
		}
		value, err := r.Extended(words[1])
		if err != nil {
			return err
		}
		if !counts {
			continue
		}
		target := &r.rows[i].rhs
		if r.section == rangesSection {
			target = &r.rows[i].width
		}
		if target.line != 0 {
			return fmt.Errorf("the entry for row %s is repeated: line %d gives it", textio.Quote(words[0]), target.line)
		}
		*target = rowValue{value, r.Line}
		r.rows[i].ownRange = r.rows[i].ownRange || r.section == rangesSection && strings.HasPrefix(line, "    "+rangeSetStem)
	}
	return nil
}

func (r *reader) boundLine(words []string) error {
	var buffer [16]byte
	kind, takesValue := textio.Keyword(&buffer, words[0]), true
	switch string(kind) {
	case "UP", "LO", "FX", "LI", "UI":
	case "FR", "MI", "PL", "BV", "SC", "SI":
		takesValue = false
	case "S1", "S2":
		return errors.New("special ordered sets are read in an SOS section, and not among the bounds")
	default:
		return fmt.Errorf("the type of a bound is UP, LO, FX, FR, MI, PL, BV, LI, UI, SC or SI, not %s", textio.Quote(words[0]))
	}
	set, name, number := r.boundFields(words[1:], takesValue)
	if name == "" {
		return errors.New("a line of BOUNDS holds a type, a set's name, a column's name and a value")
	}
	j, ok := r.ColumnNames.FindInOrder(name)
	if !ok && set == "" && r.ColumnNames.Has(number) {
		return fmt.Errorf("the bound of %s has no value", textio.Quote(number))
	} else if !ok {
		return errUndeclaredColumn(name)
	}
	value, err := r.Extended(cmp.Or(number, "0"))
	if err != nil || !r.inFirstSet(set) {
		return err
	}
	r.lastBounded = name
	return r.applyBound(j, kind, number, value)
}

func errUndeclaredColumn(name string) error {
	return fmt.Errorf("column %s is not declared in COLUMNS", textio.Quote(name))
}

// boundFields sorts out the words after a bound's type. The set's name may be missing,
// and a type that takes no value may have one all the same.
func (r *reader) boundFields(words []string, takesValue bool) (set, name, number string) {
	switch {
	case len(words) == 3:
		return words[0], words[1], words[2]
	case len(words) == 1 && !takesValue:
		return "", words[0], ""
	case len(words) != 2:
		return "", "", ""
	case !takesValue:
		if r.ColumnNames.Has(words[1]) || !r.ColumnNames.Has(words[0]) {
			return words[0], words[1], ""
		}
	}
	return "", words[0], words[1]
}

func (r *reader) applyBound(j int, kind []byte, number string, value model.Extended) error {
	r.SizeColumns()
	state := &r.Columns[j]
	if state.Marked || string(kind) == "LI" || string(kind) == "UI" || string(kind) == "SI" {
		r.Model.Integer[j], state.Marked = true, false
	}
	if state.Binary || string(kind) == "BV" && r.HasBound(j) {
		r.Warn(r.Line, "%s has a BV bound and another; it is binary, and the other can only cut [0, 1] down", r.Model.ColumnNames[j])
	}
	switch string(kind) {
	case "LO", "LI":
		return r.SetBound(j, value, model.Lower)
	case "UP", "UI":
		return r.SetBound(j, value, model.Upper)
	case "FX":
		return r.SetBound(j, value, model.Lower, model.Upper)
	case "FR":
		r.Open(j, model.Lower, model.Upper)
	case "MI":
		r.Open(j, model.Lower)
	case "PL":
		r.Open(j, model.Upper)
	case "BV":
		state.Binary = true
	case "SC", "SI":
		return r.semiBound(j, number, value)
	}
	return nil
}
