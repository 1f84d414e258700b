// Package lazy keeps the rows that a caller's callback adds to a problem, and the points that it
// has accepted.
//
// The search knows nothing of them. It runs in rounds, each on a plain model with the rows so far,
// which is a relaxation of the whole. So every reduction stays valid, every bound holds, and a round
// in which the callback adds no row has solved the whole problem.
package lazy

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"lpkit/internal/lpview"
	"lpkit/internal/rounded"
	"lpkit/lp"
	"lpkit/mip/internal/logic"
	"lpkit/rat"
)

// A Row is a mip.Row.
type Row struct {
	Name   string
	Bounds lp.Bounds
	Sum    lp.Summand
}

// A Pool holds the rows of one problem.
type Pool struct {
	problem   *lp.Problem
	variables []lp.Variable
	rows      []row
	applied   int             // how many rows the last round had
	known     map[string]bool // the content of each row
	names     map[string]int  // how often each name has been asked for
	accepted  [][]rat.Value   // from the worst to the best; each meets every row
}

// A row is by position, with any constant moved into its bounds.
type row struct {
	name         string
	bounds       lp.Bounds
	columns      []int
	coefficients []rat.Value
}

// NewPool returns an empty pool for p, which must have no mistake.
func NewPool(p *lp.Problem) *Pool {
	return &Pool{problem: p, variables: p.Variables(), known: map[string]bool{}, names: map[string]int{}}
}

// Judge takes the rows that the callback has returned for x, and reports whether x is accepted.
// It is not if it breaks a row that was returned earlier, and that its search did not have yet.
func (p *Pool) Judge(x []rat.Value, returned []Row) (accepted bool, err error) {
	for k, given := range returned {
		r, err := p.byPosition(given)
		if err == nil && !r.brokenBy(x) {
			err = errNotBroken
		}
		if err != nil {
			return false, fmt.Errorf("%w: lazy row %s: %w", lp.ErrInvalid, cmp.Or(quoted(given.Name), strconv.Itoa(k+1)), err)
		}
		p.add(r)
	}
	if slices.ContainsFunc(p.rows[p.applied:], func(r row) bool { return r.brokenBy(x) }) {
		return false, nil
	}
	p.accepted = append(p.accepted, x)
	return true, nil
}

var errNotBroken = errors.New("the point does not break it")

func quoted(name string) string {
	if name == "" {
		return ""
	}
	return strconv.Quote(name)
}

func (p *Pool) byPosition(given Row) (row, error) {
	// A problem of one row finds the mistakes that the bounds and the numbers hold.
	scratch := lp.NewProblem()
	c := scratch.AddConstraint(given.Name, given.Bounds, lp.Constant(given.Sum.Constant()))
	r := row{name: cmp.Or(given.Name, "lazy"), bounds: c.Bounds()}
	for x, a := range given.Sum.Terms() {
		j := lpview.Of(p.problem).Position(x)
		if j < 0 {
			return r, fmt.Errorf("its variable %q is not in the problem", x)
		}
		value, _ := rat.Of(a) // it is not nil
		r.columns, r.coefficients = append(r.columns, j), append(r.coefficients, value)
	}
	_, badNumber := given.Sum.MarshalText()
	return r, cmp.Or(scratch.Err(), badNumber)
}

// add keeps r, unless it is there already, and forgets each accepted point that breaks it.
func (p *Pool) add(r row) {
	content := fmt.Sprint(r.bounds, r.columns, r.coefficients)
	if p.known[content] {
		return
	}
	p.known[content] = true
	r.name = p.unusedName(r.name)
	p.rows = append(p.rows, r)
	p.accepted = slices.DeleteFunc(p.accepted, r.brokenBy)
}

// unusedName returns name, with a number if a constraint or an earlier row has it.
func (p *Pool) unusedName(name string) string {
	candidate := name
	for {
		if _, taken := p.problem.Constraint(candidate); !taken && p.names[candidate] == 0 {
			p.names[candidate] = 1
			return candidate
		}
		p.names[name] = max(p.names[name], 1) + 1
		candidate = name + "_" + strconv.Itoa(p.names[name])
	}
}

func (r row) brokenBy(x []rat.Value) bool {
	var sum rat.Value
	for k, j := range r.columns {
		sum = sum.Add(r.coefficients[k].Mul(x[j]))
	}
	return logic.Excess(r.bounds, sum).Sign() != 0
}

// Pending reports whether rows have been added since the last call of [Pool.Apply].
func (p *Pool) Pending() bool { return len(p.rows) > p.applied }

// Best returns the last point that was accepted and meets every row, or nil.
func (p *Pool) Best() []rat.Value {
	if len(p.accepted) == 0 {
		return nil
	}
	return p.accepted[len(p.accepted)-1]
}

// IsBest reports whether x is the point that [Pool.Best] returns.
func (p *Pool) IsBest(x []rat.Value) bool {
	return len(p.accepted) > 0 && slices.EqualFunc(p.Best(), x, rat.Value.Equal)
}

// Restart forgets every accepted point but x.
func (p *Pool) Restart(x []rat.Value) { p.accepted = [][]rat.Value{x} }

// LastName returns the name of the last row. There must be one.
func (p *Pool) LastName() string { return p.rows[len(p.rows)-1].name }

// FirstRounded returns the name of the first row that has a number which may be rounded.
func (p *Pool) FirstRounded() (name string, found bool) {
	inLimit := func(l lp.Limit) bool { return l.Finite && rounded.Possibly(l.Value) }
	for _, r := range p.rows {
		if inLimit(r.bounds.Lower) || inLimit(r.bounds.Upper) || slices.ContainsFunc(r.coefficients, rounded.Possibly) {
			return r.name, true
		}
	}
	return "", false
}

// Apply returns base, which is the pool's problem or a clone of it, with all the rows so far.
func (p *Pool) Apply(base *lp.Problem) *lp.Problem {
	p.applied = len(p.rows)
	if len(p.rows) == 0 {
		return base
	}
	q := base.Clone()
	variables := q.Variables()
	for _, r := range p.rows {
		q.AddConstraint(r.name, r.bounds, r.sum(variables))
	}
	return q
}

// Applied returns the rows that the last round had, over the variables of the pool's problem.
func (p *Pool) Applied() (rows []Row) {
	for _, r := range p.rows[:p.applied] {
		rows = append(rows, Row{r.name, r.bounds, r.sum(p.variables)})
	}
	return rows
}

func (r row) sum(variables []lp.Variable) lp.Summand {
	terms := make([]lp.Summand, len(r.columns))
	for k, j := range r.columns {
		terms[k] = lp.Term(r.coefficients[k], variables[j])
	}
	return lp.Sum(terms...)
}
