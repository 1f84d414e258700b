package lpfile

import (
	"slices"
	"strings"

	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/rat"
)

// A builder gathers a model as a reader meets it, and holds the rules that the two
// formats share.
type builder struct {
	numberReader
	warningLog
	line int // the line being read

	name, objectiveName string
	model               lp.Matrices
	entries             []linalg.Entry
	columnNames         nameIndex
	columns             []columnState
}

// A columnState is what the file has said about a variable's bounds.
type columnState struct {
	upperLine              int
	lowerGiven, upperGiven bool
	binary                 bool
	marked                 bool // between integer markers, and not yet named in BOUNDS
}

// reserve makes room for a guess at the number of entries in text. The guess is capped,
// since the text has not been read yet and may hold none.
func (b *builder) reserve(text string, entries int) {
	b.entries = make([]linalg.Entry, 0, min(entries, len(text)/12, 1<<23))
}

// push is append with doubling, which copies a long slice less often.
func push[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, max(len(list), 32))
	}
	return append(list, item)
}

// column returns the position of a variable, which it adds if it is new.
func (b *builder) column(name string) (j int, known bool) {
	if j, known = b.columnNames.add(name); !known {
		b.columns, b.model.ColumnNames = push(b.columns, columnState{}), b.columnNames.names
	}
	return j, known
}

// sizeColumns gives every variable met so far its cost and its default bounds.
func (b *builder) sizeColumns() {
	m := &b.model
	more := len(b.columns) - len(m.Columns)
	if more == 0 {
		return
	}
	m.Cost = append(m.Cost, make([]rat.Value, more)...)
	m.Integer = append(m.Integer, make([]bool, more)...)
	m.Columns = slices.Grow(m.Columns, more)
	for range more {
		m.Columns = append(m.Columns, lp.Bounds{Lower: lp.Limit{Finite: true}})
	}
}

// setBound sets the given ends of the interval of variable j to e.
func (b *builder) setBound(j int, e extended, sides ...side) error {
	b.sizeColumns()
	state, name := &b.columns[j], b.model.ColumnNames[j]
	again := false
	for _, s := range sides {
		limit, err := b.limit(e, s, name, b.line)
		if err != nil {
			return err
		}
		*s.of(&b.model.Columns[j]) = limit
		if s == lower {
			again, state.lowerGiven = again || state.lowerGiven, true
		} else {
			again, state.upperGiven, state.upperLine = again || state.upperGiven, true, b.line
		}
	}
	if again {
		b.warn(b.line, "a bound of %s is given twice; the later value counts", name)
	}
	return nil
}

// open removes the given ends of the interval of variable j.
func (b *builder) open(j int, sides ...side) {
	for _, s := range sides {
		_ = b.setBound(j, extended{infinity: int(s)}, s) // each end takes its own infinity
	}
}

// onlyNegativeUpper reports whether variable j has a negative upper bound and no lower
// one, on which the two formats differ.
func (b *builder) onlyNegativeUpper(j int) bool {
	limit := b.model.Columns[j].Upper
	return !b.columns[j].lowerGiven && limit.Finite && limit.Value.Sign() < 0
}

// cutToUnit returns the part of bounds within [0, 1].
func cutToUnit(bounds lp.Bounds) lp.Bounds {
	if !bounds.Lower.Finite || bounds.Lower.Value.Sign() < 0 {
		bounds.Lower = lp.Limit{Finite: true}
	}
	if one := rat.Int(1); !bounds.Upper.Finite || bounds.Upper.Value.Cmp(one) > 0 {
		bounds.Upper = lp.Limit{Value: one, Finite: true}
	}
	return bounds
}

// problem returns what has been gathered.
func (b *builder) problem() (*lp.Problem, []Warning, error) {
	m := &b.model
	for j, state := range b.columns {
		if state.binary || state.marked {
			m.Columns[j], m.Integer[j] = cutToUnit(m.Columns[j]), true
		}
	}
	var err error
	if m.A, err = linalg.NewSparse(len(m.Rows), len(m.Columns), b.entries); err != nil {
		return nil, nil, err
	}
	detach(m.RowNames)
	detach(m.ColumnNames)
	p := lp.FromMatrices(*m)
	if err := p.Err(); err != nil {
		return nil, nil, err
	}
	p.Name, p.ObjectiveName = strings.Clone(b.name), strings.Clone(b.objectiveName)
	return p, b.byLine(), nil
}

// detach copies names out of the file's text, so that they do not keep it in memory.
func detach(names []string) {
	all := strings.Join(names, "")
	if len(names) == 1 { // Join has made no copy
		all = strings.Clone(all)
	}
	for k, name := range names {
		names[k], all = all[:len(name)], all[len(name):]
	}
}

// unsupported is the error for a part of a model that is not linear.
func (b *builder) unsupported(part string) error {
	return errorAt(b.line, "%s are not supported: only linear models can be read", part)
}
