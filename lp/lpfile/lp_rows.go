package lpfile

import (
	"slices"
	"strconv"
	"strings"

	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/rat"
)

// A relation says which side of an interval a limit on the right is: −1 for ≥, 0 for =
// and +1 for ≤.
type relation int

var bothSides = [...]side{lower, upper}

func (r relation) sides() []side {
	switch side(r) {
	case lower:
		return bothSides[:1]
	case upper:
		return bothSides[1:]
	}
	return bothSides[:]
}

// A comparison is a relation, and the limit on its right.
type comparison struct {
	relation relation
	limit    extended
}

// constraint reads a sum with a limit on either side, or on both.
func (r *lpReader) constraint() error {
	r.note = ""
	name, start := r.label(), len(r.entries)
	if line := r.rowLine[name]; line != 0 {
		return errorAt(r.line, "row %s is repeated: line %d has that name", quote(name), line)
	}
	var buffer [2]comparison
	limits, offset, err := r.comparisons(buffer[:0])
	if err != nil {
		return err
	}
	bounds, err := r.rowBounds(name, limits, offset)
	if err != nil || r.note == rangeNote && r.joinRange(bounds, start) {
		return err
	}
	if name != "" {
		r.rowLine[name] = r.line
	}
	r.lastRowStart = start
	r.model.Rows, r.model.RowNames = push(r.model.Rows, bounds), push(r.model.RowNames, name)
	return nil
}

// comparisons reads a row's terms, and returns its limits and the constant among the terms.
func (r *lpReader) comparisons(limits []comparison) (_ []comparison, offset rat.Value, err error) {
	row := len(r.model.Rows)
	terms, err := r.expression(row)
	if err != nil {
		return nil, offset, err
	}
	if terms.variables == 0 && !r.constantEndsLine() {
		relation, err := r.relation()
		if err != nil {
			return nil, offset, err
		}
		limits = append(limits, comparison{-relation, terms.constant})
		if terms, err = r.expression(row); err != nil {
			return nil, offset, err
		}
		if terms.variables == 0 && terms.line == 0 {
			return nil, offset, r.expected("a number or a variable")
		}
	}
	if terms.constant.infinity != 0 {
		return nil, offset, errorAt(terms.line, "infinity is a limit, and cannot be a term")
	}
	if len(limits) == 0 || r.token.kind == relationToken {
		limits, err = r.rightSide(limits)
	}
	return limits, terms.constant.value, err
}

// constantEndsLine looks ahead for a relation and a lone number, as in an empty row.
func (r *lpReader) constantEndsLine() bool {
	saved := r.lpLexer
	defer func() { r.lpLexer = saved }()
	r.onComment = func(string, int) {}
	for r.advance(); r.token.kind == signToken; r.advance() {
	}
	if r.token.kind != numberToken && !isInfinity(r.token.text) {
		return false
	}
	r.advance()
	return r.token.startsLine && r.token.kind != relationToken
}

// rightSide reads the relation and the number that end a row or a bound.
func (r *lpReader) rightSide(limits []comparison) ([]comparison, error) {
	relation, err := r.relation()
	if err != nil {
		return nil, err
	}
	if len(limits) > 0 && limits[0].relation*relation != -1 {
		return nil, errorAt(r.line, "the two relations of a range must both be <= or both be >=")
	}
	limit, err := r.constant()
	if err != nil {
		return nil, err
	}
	if rest := r.text[r.token.start:]; strings.HasPrefix(rest, "->") || strings.HasPrefix(rest, "<-") {
		return nil, r.unsupported("indicator constraints")
	}
	// More on this line could be the rest of a sum as well as a new statement.
	if !r.token.startsLine && !r.atKeyword() && !r.atNextBound() {
		if name, _ := r.peekLabel(); name == "" {
			return nil, r.expected("the end of the line after the right-hand side, which is a single number")
		}
	}
	return append(limits, comparison{relation, limit}), nil
}

// atNextBound reports whether a second bound plainly starts here, on the line of another.
func (r *lpReader) atNextBound() bool {
	if r.section != boundsKeyword || r.token.kind != nameToken {
		return false
	}
	after := r.following()
	return after != "" && isRelation(after[0]) || startsWithWord(after, "free")
}

func (r *lpReader) rowBounds(name string, limits []comparison, offset rat.Value) (b lp.Bounds, err error) {
	for _, c := range limits {
		limit := c.limit
		if !isHuge(limit.value) {
			limit = limit.plus(extended{value: offset.Neg()})
		}
		if name == "" && (limit.infinity != 0 || isHuge(limit.value)) {
			name = "c" + strconv.Itoa(len(r.model.Rows)+1)
		}
		for _, s := range c.relation.sides() {
			if *s.of(&b), err = r.limit(limit, s, name, r.line); err != nil {
				return b, err
			}
		}
	}
	return b, nil
}

// joinRange makes the row whose entries begin at start the upper limit of the row before
// it, if that has the same terms and no upper limit: the problem is the same either way.
func (r *lpReader) joinRange(b lp.Bounds, start int) bool {
	last := len(r.model.Rows) - 1
	if last < 0 || r.model.Rows[last].Upper.Finite || b.Lower.Finite {
		return false
	}
	if !slices.EqualFunc(r.entries[r.lastRowStart:start], r.entries[start:], func(e, f linalg.Entry) bool {
		return e.Column == f.Column && e.Value.Cmp(f.Value) == 0
	}) {
		return false
	}
	r.model.Rows[last].Upper, r.entries = b.Upper, r.entries[:start]
	return true
}

func (r *lpReader) relation() (relation, error) {
	var found relation
	switch r.token.text {
	case "<", "<=", "=<":
		found = +1
	case ">", ">=", "=>":
		found = -1
	case "=", "==":
	default:
		if r.section == boundsKeyword {
			return 0, r.expected("<=, >=, = or free")
		}
		return 0, r.expected("+, -, <=, >= or =")
	}
	r.advance()
	return found, nil
}

// signs moves past a run of signs, and reports whether there was one, and its product.
func (r *lpReader) signs() (found, negative bool) {
	for ; r.token.kind == signToken; r.advance() {
		found, negative = true, negative != (r.token.text[0] == '-')
	}
	return found, negative
}

// constant reads a number or an infinity, with its signs.
func (r *lpReader) constant() (extended, error) {
	_, negative := r.signs()
	if r.token.kind != numberToken && !isInfinity(r.token.text) {
		return extended{}, r.expected("a number")
	}
	e, err := r.extended(r.token.text)
	if err != nil {
		return e, err
	}
	if r.token.kind == numberToken && r.token.hasExponent {
		r.doubtExponent()
	}
	if r.advance(); negative {
		e = e.neg()
	}
	return e, nil
}
