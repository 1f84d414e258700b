package lp

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"lpkit/linalg"
	"lpkit/rat"
)

// MarshalText returns the text of [Bounds.String], or an error if b was made of a bad number.
func (b Bounds) MarshalText() ([]byte, error) {
	if b.err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInvalid, b.err)
	}
	return []byte(b.String()), nil
}

// UnmarshalText reads an interval such as "[0, +inf)" or "[0.5, 2/3]".
func (b *Bounds) UnmarshalText(text []byte) error {
	interval, semi := strings.CutPrefix(string(text), semiPrefix)
	interval, integer := strings.CutPrefix(interval, "integer ")
	left, right, _ := strings.Cut(interval, ",")
	left, right = strings.TrimSpace(left), strings.TrimSpace(right)
	lower, closedBelow := strings.CutPrefix(left, "[")
	upper, closedAbove := strings.CutSuffix(right, "]")
	if !closedBelow && left != "(-inf" || !closedAbove && right != "+inf)" {
		return fmt.Errorf("%w: %.40q is not an interval such as [0, 1] or (-inf, +inf)", ErrInvalid, text)
	}
	read := Bounds{Lower: Limit{Finite: closedBelow}, Upper: Limit{Finite: closedAbove}, integer: integer, semi: semi}
	var err error
	if closedBelow {
		read.Lower.Value, err = rat.Parse(strings.TrimSpace(lower))
	}
	if closedAbove && err == nil {
		read.Upper.Value, err = rat.Parse(strings.TrimSpace(upper))
	}
	if err != nil {
		return fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	*b = read
	return nil
}

// MarshalText returns the name of x, so that a map keyed by variables marshals by name.
// Unmarshalling fails, since a name tells no problem: use [Problem.Variable].
func (x Variable) MarshalText() ([]byte, error) { return marshalName("variable", x.Name()) }

// MarshalText is like [Variable.MarshalText].
func (c Constraint) MarshalText() ([]byte, error) { return marshalName("constraint", c.Name()) }

func marshalName(kind, name string) ([]byte, error) {
	if name == "" {
		return nil, fmt.Errorf("%w: the %s belongs to no problem", ErrInvalid, kind)
	}
	return []byte(name), checkText(name)
}

// MarshalText returns the text of [Summand.String], with every term. Unmarshalling fails,
// as it does for a variable.
func (s Summand) MarshalText() ([]byte, error) {
	if s.err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInvalid, s.err)
	}
	for x := range s.Terms() {
		if _, err := x.MarshalText(); err != nil {
			return nil, err
		}
	}
	return []byte(s.text(math.MaxInt)), nil
}

// checkText refuses names that package json would change without a word.
func checkText(names ...string) error {
	for _, name := range names {
		if strings.ToValidUTF8(name, "") != name {
			return fmt.Errorf("%w: the name %q is not UTF-8", ErrInvalid, name)
		}
	}
	return nil
}

type problemJSON struct {
	Name, ObjectiveName string
	Matrices
}

// logicalJSON is version 2 of a problem's JSON, which is written only if there are logical
// constraints. A reader of version 1 would skip them in silence, so the sense is a word, which
// such a reader refuses.
type logicalJSON struct {
	Version int
	Sense   string
	problemJSON
	Logic Logic
}

const logicalVersion = 2

// MarshalJSON returns an object with the names of p and the fields of its [Matrices], or the
// error of [Problem.Err]. If p has logical constraints, the object also has its [Logic] and a
// Version, which is 2, and its Sense is a word.
func (p *Problem) MarshalJSON() ([]byte, error) {
	m, l, err := p.Parts()
	if err != nil {
		return nil, err
	}
	names := slices.Concat(m.RowNames, m.ColumnNames, []string{p.Name, p.ObjectiveName})
	for _, set := range l.Sets {
		names = append(names, set.Name)
	}
	if err := checkText(names...); err != nil {
		return nil, err
	}
	linear := problemJSON{p.Name, p.ObjectiveName, m}
	if l.Empty() {
		return json.Marshal(linear)
	}
	return json.Marshal(logicalJSON{logicalVersion, m.Sense.String(), linear, l})
}

// readProblem reads either version of a problem's JSON. It returns nil for null.
func readProblem(data []byte) (*logicalJSON, error) {
	var head *struct{ Version int }
	if err := json.Unmarshal(data, &head); err != nil || head == nil {
		return nil, err
	}
	read := &logicalJSON{}
	switch {
	case head.Version < logicalVersion:
		return read, json.Unmarshal(data, &read.problemJSON)
	case head.Version > logicalVersion:
		return nil, fmt.Errorf("%w: the problem is stored in version %d, and this release reads up to %d", ErrInvalid, head.Version, logicalVersion)
	}
	if err := json.Unmarshal(data, read); err != nil {
		return nil, err
	}
	read.Matrices.Sense = Sense(slices.Index([]string{Minimize.String(), Maximize.String()}, read.Sense))
	return read, nil
}

// UnmarshalJSON replaces p with the problem that [Problem.MarshalJSON] wrote. The variables
// and constraints that p had before count as removed.
func (p *Problem) UnmarshalJSON(data []byte) error {
	read, err := readProblem(data)
	if err != nil || read == nil {
		return err
	}
	q := FromParts(read.Matrices, read.Logic)
	_, l, err := q.Parts()
	if err != nil {
		return err
	}
	p.closeGaps()
	p.Name, p.ObjectiveName, p.err = read.Name, read.ObjectiveName, nil
	p.sense, p.constant, p.cost, p.integer = q.sense, q.constant, q.cost, q.integer
	p.variables.replace(q.variables)
	p.constraints.replace(q.constraints)
	p.matrix.adopt(q.matrix.sparse())
	p.logic = logic{}
	p.addLogic(l)
	return nil
}

// replace gives t the members of u, under ids that t has never used.
func (t *table) replace(u table) {
	for k := range u.ids {
		u.ids[k] += t.nextID
	}
	u.index = new(nameIndex)
	u.nextID += t.nextID
	*t = u
}

type resultJSON struct {
	Answer
	Objective              *rat.Value // in place of the answer's, since big.Rat reads without limits
	Activity, ReducedCost  linalg.Vector
	Variables, Constraints []string
	Relaxation             bool
}

// MarshalJSON returns an object with the fields of r's [Answer], the activities and reduced
// costs, and the names that go with them.
func (r Result) MarshalJSON() ([]byte, error) {
	whole := r.orZero()
	if err := checkText(slices.Concat(r.variables.names, r.constraints.names)...); err != nil {
		return nil, err
	}
	written := resultJSON{r.Answer(), nil, whole.activities(), whole.reducedCosts(), r.variables.names, r.constraints.names, r.relaxation}
	if objective, err := rat.Of(written.Answer.Objective); err == nil {
		written.Objective = &objective
	}
	return json.Marshal(written)
}

// UnmarshalJSON reads what [Result.MarshalJSON] wrote. The result is not certified, and
// belongs to no problem, so it knows no [Variable] or [Constraint]. Certify(p, r.Answer())
// checks it and returns one that does.
func (r *Result) UnmarshalJSON(data []byte) error {
	var read *resultJSON
	if err := json.Unmarshal(data, &read); err != nil || read == nil {
		return err
	}
	a := read.Answer
	if read.Objective != nil {
		a.Objective = read.Objective.Rat()
	}
	if a.Status == Unknown {
		*r = Result{Stats: a.Stats}
		return nil
	}
	a, err := a.shaped(len(read.Constraints), len(read.Variables))
	if err != nil {
		return err
	}
	*r = Result{
		Status: a.Status, Stats: a.Stats,
		answer: a, activity: read.Activity, reduced: read.ReducedCost, relaxation: read.Relaxation,
		variables: snapshot{names: read.Variables}, constraints: snapshot{names: read.Constraints},
	}
	return nil
}

// MarshalText fails, since f is only a view. Marshal its result, or the numbers that it gives.
func (f Floats) MarshalText() ([]byte, error) {
	return nil, fmt.Errorf("%w: marshal the result itself, or the numbers that its Floats give", errors.ErrUnsupported)
}
