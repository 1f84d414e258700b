package lpfile

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"lpkit/linalg"
	"lpkit/lp"
)

// An mpsRow is a line of ROWS, with what later sections say of it.
type mpsRow struct {
	name       string
	kind       byte // 'N', 'L', 'G' or 'E'
	line       int
	rhs, width rowValue
}

// A rowValue is an entry of RHS or RANGES.
type rowValue struct {
	extended
	line int // 0 if none was given
}

// An mpsSet tracks the sets named in RHS, RANGES or BOUNDS.
type mpsSet struct {
	started     bool
	first, last string
}

// inFirstSet reports whether a line of the named set counts.
func (r *mpsReader) inFirstSet(name string) bool {
	set := &r.sets[r.section]
	if !set.started {
		*set = mpsSet{true, name, name}
	}
	if name != set.first && name != set.last {
		r.warn(r.line, "set %s is ignored: only the section's first set, %s, counts", name, set.first)
		set.last = name
	}
	return name == set.first
}

func (r *mpsReader) rowLine(words []string) error {
	if len(words) != 2 {
		return errors.New("a line of ROWS holds a type and a name")
	}
	kind, name := words[0][0]&^0x20, words[1]
	if len(words[0]) != 1 || strings.IndexByte("NLGE", kind) < 0 {
		return fmt.Errorf("the type of a row is N, L, G or E, not %s", quote(words[0]))
	}
	if i, taken := r.rowNames.add(name); taken {
		return fmt.Errorf("row %s is repeated: line %d declares it", quote(name), r.rows[i].line)
	}
	r.rows, r.lastColumn = push(r.rows, mpsRow{name: name, kind: kind, line: r.line}), push(r.lastColumn, 0)
	return nil
}

func (r *mpsReader) row(name string) (int, error) {
	i, ok := r.rowNames.find(name)
	if !ok {
		return 0, fmt.Errorf("row %s is not declared in ROWS", quote(name))
	}
	return i, nil
}

func isMarker(word string) bool { return word[0] == '\'' && strings.EqualFold(word, "'MARKER'") }

func (r *mpsReader) columnLine(words []string) error {
	switch n := len(words); {
	case n >= 2 && n <= 4 && isMarker(words[n-2]):
		return r.marker(words[n-1])
	case n == 3 || n == 5:
		r.enterColumn(words[0])
		words = words[1:]
	case r.fixed && r.current >= 0 && (n == 2 || n == 4): // a blank name continues the column
	default:
		return errors.New("a line of COLUMNS holds a column's name, and one or two pairs of a row's name and a value")
	}
	for ; len(words) > 0; words = words[2:] {
		i, err := r.row(words[0])
		if err != nil {
			return err
		}
		value, err := r.number(words[1])
		if err != nil {
			return err
		}
		if r.repeats(i) {
			return fmt.Errorf("the entry of column %s in row %s is repeated", quote(r.model.ColumnNames[r.current]), quote(words[0]))
		}
		r.entries = push(r.entries, linalg.Entry{Row: i, Column: r.current, Value: value})
	}
	return nil
}

func (r *mpsReader) marker(kind string) error {
	switch strings.ToUpper(kind) {
	case "'INTORG'":
		r.integer = true
	case "'INTEND'":
		r.integer = false
	case "'SOSORG'", "'SOSEND'":
		return r.unsupported("special ordered sets (SOS)")
	default:
		return fmt.Errorf("a marker is 'INTORG' or 'INTEND', not %s", quote(kind))
	}
	return nil
}

func (r *mpsReader) enterColumn(name string) {
	if r.current < 0 || name != r.model.ColumnNames[r.current] {
		var known bool
		if r.current, known = r.column(name); known && r.seen == nil {
			r.seen = make(map[[2]int32]bool, len(r.entries))
			for _, e := range r.entries {
				r.seen[[2]int32{int32(e.Row), int32(e.Column)}] = true
			}
		}
	}
	if r.integer {
		r.columns[r.current].marked = true
	}
}

// repeats records an entry of the current column in row i, and reports whether it had
// one. While each column's lines are adjacent, a stamp on the row is enough to tell.
func (r *mpsReader) repeats(i int) (had bool) {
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
func (r *mpsReader) rowValueLine(words []string) error {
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
		value, err := r.extended(words[1])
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
			return fmt.Errorf("the entry for row %s is repeated: line %d gives it", quote(words[0]), target.line)
		}
		*target = rowValue{value, r.line}
	}
	return nil
}

func (r *mpsReader) boundLine(words []string) error {
	var buffer [16]byte
	kind, takesValue := keyword(&buffer, words[0]), true
	switch string(kind) {
	case "UP", "LO", "FX", "LI", "UI":
	case "FR", "MI", "PL", "BV":
		takesValue = false
	case "SC", "SI":
		return r.unsupported("semi-continuous variables")
	default:
		return fmt.Errorf("the type of a bound is UP, LO, FX, FR, MI, PL, BV, LI or UI, not %s", quote(words[0]))
	}
	set, name, number := r.boundFields(words[1:], takesValue)
	if name == "" {
		return errors.New("a line of BOUNDS holds a type, a set's name, a column's name and a value")
	}
	j, ok := r.columnNames.find(name)
	if !ok && set == "" && r.columnNames.has(number) {
		return fmt.Errorf("the bound of %s has no value", quote(number))
	} else if !ok {
		return fmt.Errorf("column %s is not declared in COLUMNS", quote(name))
	}
	value, err := r.extended(cmp.Or(number, "0"))
	if err != nil || !r.inFirstSet(set) {
		return err
	}
	return r.applyBound(j, kind, value)
}

// boundFields sorts out the words after a bound's type. The set's name may be missing,
// and a type that takes no value may have one all the same.
func (r *mpsReader) boundFields(words []string, takesValue bool) (set, name, number string) {
	switch {
	case len(words) == 3:
		return words[0], words[1], words[2]
	case len(words) == 1 && !takesValue:
		return "", words[0], ""
	case len(words) != 2:
		return "", "", ""
	case !takesValue:
		if r.columnNames.has(words[1]) || !r.columnNames.has(words[0]) {
			return words[0], words[1], ""
		}
	}
	return "", words[0], words[1]
}

func (r *mpsReader) applyBound(j int, kind []byte, value extended) error {
	r.sizeColumns()
	state := &r.columns[j]
	if state.marked || string(kind) == "LI" || string(kind) == "UI" {
		r.model.Integer[j], state.marked = true, false
	}
	switch string(kind) {
	case "LO", "LI":
		return r.setBound(j, value, lower)
	case "UP", "UI":
		return r.setBound(j, value, upper)
	case "FX":
		return r.setBound(j, value, lower, upper)
	case "FR":
		r.open(j, lower, upper)
	case "MI":
		r.open(j, lower)
	case "PL":
		r.open(j, upper)
	case "BV":
		state.binary = true
	}
	return nil
}

// finish applies the rules that need the whole file.
func (r *mpsReader) finish() error {
	r.sizeColumns()
	for j, state := range r.columns {
		if r.onlyNegativeUpper(j) && !state.binary {
			r.warn(state.upperLine, "%s has a negative upper bound and no lower one, so its lower bound is -inf", r.model.ColumnNames[j])
			r.model.Columns[j].Lower = lp.Limit{}
		}
	}
	objective, err := r.objective()
	if err != nil {
		return err
	}
	position, err := r.constraints(objective)
	if err != nil {
		return err
	}
	kept := r.entries[:0]
	for _, e := range r.entries {
		if e.Row == objective {
			r.model.Cost[e.Column] = e.Value
		} else if e.Row = position[e.Row]; e.Row >= 0 {
			kept = append(kept, e)
		}
	}
	r.entries = kept
	return nil
}

// objective returns which row is the objective, or −1, and sets its constant.
func (r *mpsReader) objective() (int, error) {
	for i := range r.rows {
		row := &r.rows[i]
		if row.kind != 'N' || r.objectiveLine != 0 && row.name != r.objectiveName {
			continue
		}
		if row.rhs.infinity != 0 {
			return 0, errorAt(row.rhs.line, "the objective's constant is infinite")
		}
		r.objectiveName, r.model.Constant = row.name, row.rhs.value.Neg()
		return i, nil
	}
	if r.objectiveLine != 0 {
		return 0, errorAt(r.objectiveLine, "OBJNAME names %s, which is not an N row", quote(r.objectiveName))
	}
	return -1, nil
}

// constraints makes a constraint of each row but the N rows, and returns each row's
// position among them, or −1.
func (r *mpsReader) constraints(objective int) ([]int, error) {
	m := &r.model
	m.Rows, m.RowNames = make([]lp.Bounds, 0, len(r.rows)), make([]string, 0, len(r.rows))
	position := make([]int, len(r.rows))
	for i := range r.rows {
		row := &r.rows[i]
		if row.kind == 'N' {
			position[i] = -1
			if i != objective {
				r.warn(row.line, "N row %s is dropped: the objective is %s", row.name, r.objectiveName)
			}
			if row.width.line != 0 {
				r.warn(row.width.line, "the range of N row %s is ignored", row.name)
			}
			continue
		}
		bounds, err := r.rowBounds(row)
		if err != nil {
			return nil, err
		}
		position[i] = len(m.Rows)
		m.Rows, m.RowNames = append(m.Rows, bounds), append(m.RowNames, row.name)
	}
	return position, nil
}

// rowBounds puts the right-hand side at one end of a row's interval, and the other end
// a range's width away.
func (r *mpsReader) rowBounds(row *mpsRow) (b lp.Bounds, err error) {
	near, width := lower, row.width
	if row.kind == 'L' || row.kind == 'E' && width.sign() < 0 {
		near = upper
	}
	far := -near
	if *near.of(&b), err = r.limit(row.rhs.extended, near, row.name, row.rhs.line); err != nil {
		return b, err
	}
	if width.line == 0 && row.kind != 'E' {
		return b, nil
	}
	if width.sign() != int(far) {
		width.extended = width.neg()
	}
	*far.of(&b), err = r.limit(row.rhs.plus(width.extended), far, row.name, cmp.Or(width.line, row.rhs.line))
	if far.of(&b).Finite && isHuge(width.value) {
		r.warn(width.line, "the range of %s is 1e30 or more, but the limit that it gives is smaller, and stays finite", row.name)
	}
	return b, err
}
