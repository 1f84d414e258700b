package simplify

import (
	"cmp"
	"context"

	"lpkit/mip/internal/derivation"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/reduction"
	"lpkit/mip/internal/relay"
	"lpkit/mip/internal/search"
	"lpkit/mip/internal/technique"
	"lpkit/rat"
)

// Techniques has those of this package. With all of them off, the next layer gets the caller's own problem.
var Techniques = technique.Of(
	technique.ImpliedBounds, technique.DualFixing, technique.SlackColumns, technique.Substitution, technique.DualSubstitution,
	technique.ParallelRows, technique.ParallelColumns, technique.DominatedColumns, technique.CliqueMerging, technique.ImpliedIntegers,
	technique.TwinRows, technique.UnaryIntegers, technique.PartialSums,
)

// Run is a [search.Runner] that presolves p, and hands what is left to next. If presolve finds too
// little to pay for a second copy of the problem, next gets p itself.
func Run(ctx context.Context, p *proof.Problem, settings search.Settings, next search.Runner) (search.State, error) {
	if settings.Off&Techniques == Techniques || isLongKnapsack(p) || ctx.Err() != nil {
		return next(ctx, p, settings)
	}
	l := &layer{Caller: relay.Caller{Settings: settings, Problem: p}, ctx: ctx, next: next}
	l.checker = l.NewChecker()
	state, err := l.run()
	state.Add(&l.spent)
	return state, err
}

// isLongKnapsack reports whether p is one long row. Its relaxation is then solved in less time than presolve
// would take, and its reduced costs fix most columns.
func isLongKnapsack(p *proof.Problem) bool {
	const long = 1000
	variables, constraints := p.Size()
	return constraints == 1 && variables >= long
}

// A layer is one call of [Run].
type layer struct {
	relay.Caller
	ctx     context.Context
	next    search.Runner
	checker *proof.Checker
	spent   search.State // by presolve
}

func (l *layer) run() (search.State, error) {
	m := l.presolve()
	if m == nil {
		return l.next(l.ctx, l.Problem, l.Settings)
	}
	if err := l.AcceptStart(); err != nil {
		return search.State{}, err
	}
	if m.Absurd() {
		return l.ended(l.refute(m))
	}
	r, err := m.Restate(l.checker)
	if err = cmp.Or(err, l.Flush()); err != nil {
		return search.State{}, err
	}
	t := &relay.Translation{
		Caller: &l.Caller, Checker: l.checker, Inner: r.Inner, Postsolve: r.Point,
		Objective: r.Objective, Scale: r.Scale, Remainder: []derivation.Multiple{r.Remainder},
	}
	if variables, constraints := r.Inner.Size(); variables+constraints == 0 {
		return l.ended(l.solveEmpty(t))
	}
	state, err := l.next(l.ctx, r.Inner, t.Settings(valuesAt(l.Best, r.Forms)))
	return state, cmp.Or(t.Conclude(), err)
}

// effortPerEntry turns the work of a model into the units of package effort.
const effortPerEntry = 12

// Presolve has paid if it has changed one row or column in lineShare, or has removed one entry in entryShare.
const lineShare, entryShare = 200, 10

// presolve returns the model that is left, or nil if that is not worth restating.
func (l *layer) presolve() *reduction.Model {
	s := schedule{Model: reduction.New(l.ctx, l.Problem), off: l.Off}
	if s.Model == nil {
		return nil
	}
	entries := s.NonZeros()
	s.run()
	l.spent.Work = effortPerEntry * float64(s.Work())
	l.spent.Span = l.spent.Work
	paid := s.yield()*lineShare >= len(s.Rows)+len(s.Columns) || s.yield() > 0 && (entries-s.NonZeros())*entryShare >= entries
	if l.ctx.Err() != nil || !s.Absurd() && !paid {
		return nil
	}
	l.spent.Tallies = s.tallies
	return s.Model
}

func (l *layer) refute(m *reduction.Model) error {
	absurd, err := m.Refutation(l.checker)
	if err = cmp.Or(err, l.Flush()); err != nil {
		return err
	}
	return l.Problem.Conclude(absurd)
}

// solveEmpty passes on the one point of a problem without variables, and the bound 0.
func (l *layer) solveEmpty(t *relay.Translation) error {
	checker := t.Inner.NewChecker()
	checker.Record = l.checker.Record
	point, err := checker.Accept(nil)
	if err != nil {
		return err
	}
	if _, err := t.Improved(point); err != nil {
		return err
	}
	bound, err := checker.Combine(derivation.Sum(t.Inner.Zero()))
	if err != nil {
		return err
	}
	return cmp.Or(t.Inner.Conclude(bound), t.Conclude())
}

// ended tells the caller of a problem that presolve has settled, unless there is an error.
func (l *layer) ended(err error) (search.State, error) {
	state := search.State{Stage: search.Presolved}
	if err == nil && l.Report != nil {
		l.Report(state)
	}
	return state, err
}

// valuesAt returns those of forms at a point, or nil if there is no point.
func valuesAt(point *proof.Point, forms []*proof.Form) []rat.Value {
	if point == nil {
		return nil
	}
	values := make([]rat.Value, len(forms))
	for k, form := range forms {
		for j, a := range form.Terms() {
			values[k] = values[k].Add(a.Mul(point.At(j)))
		}
	}
	return values
}
