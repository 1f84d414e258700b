package symmetry

import (
	"cmp"
	"context"

	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/relay"
	"lpkit/mip/internal/search"
	"lpkit/mip/internal/technique"
	"lpkit/rat"
)

// Run is a [search.Runner] that hands p to next, with its symmetries broken. In a very small or very
// large problem they are sought only if the root's relaxation does not settle it, and that search is then given up.
//
// It does nothing of its own if the steps are recorded, since a certificate cannot use symmetry.
func Run(ctx context.Context, p *proof.Problem, settings search.Settings, next search.Runner) (search.State, error) {
	if settings.Off.Has(technique.Symmetry) || settings.Record != nil {
		return next(ctx, p, settings)
	}
	l := &layer{Caller: relay.Caller{Settings: settings, Problem: p}, ctx: ctx}
	if looksFirst(p) {
		l.reduction, l.tally = reduce(ctx, p)
	}
	spent, err := l.searchAsGiven(next)
	spent.Tallies[technique.Symmetry] = l.tally
	spent.Add(&search.State{Work: l.tally.Work, Span: l.tally.Work})
	if l.reduction == nil || err != nil || p.Conclusion().Complete() {
		return spent, err
	}
	spent.Fault = cmp.Or(spent.Fault, l.reduction.fault)
	return l.searchReduction(spent, next)
}

// A layer lets its caller see the two searches as one.
type layer struct {
	relay.Caller
	ctx       context.Context
	tally     technique.Tally
	reduction *reduction // or nil
}

// looksFirst reports whether to look for symmetries before any search. The root of a problem with few
// rows is soon solved again, and a huge problem is mostly an easy one.
func looksFirst(p *proof.Problem) bool {
	const leastRows, mostEntries = 200, 300_000
	_, rows := p.Size()
	if rows < leastRows || rows > mostEntries {
		return false
	}
	entries := 0
	for _, f := range sidesOf(p) {
		entries += f.Form().Len()
	}
	return entries <= mostEntries
}

// searchAsGiven searches the caller's own problem, until there is a reduction.
func (l *layer) searchAsGiven(next search.Runner) (search.State, error) {
	if l.reduction != nil {
		return search.State{}, l.AcceptStart()
	}
	settings := l.AsGiven()
	settings.Report = l.reportFirst
	return next(l.ctx, l.Problem, settings)
}

// reportFirst tells the caller of the first search, and looks for symmetries once its root is solved.
func (l *layer) reportFirst(state search.State) (enough bool) {
	if l.Report != nil && l.Report(state) {
		l.reduction = nil
		return true
	}
	hasRoom := (l.Nodes == 0 || state.Nodes < l.Nodes) && (l.Iterations == 0 || state.Iterations < l.Iterations)
	if l.tally.Calls == 0 && state.Stage >= search.RootSolved && hasRoom && !l.Problem.Conclusion().Complete() {
		l.reduction, l.tally = reduce(l.ctx, l.Problem)
	}
	return l.reduction != nil
}

// searchReduction searches the reduction from the best point so far, after the first search has spent some work.
func (l *layer) searchReduction(spent search.State, next search.Runner) (search.State, error) {
	r := l.reduction
	var failure error
	ordered := &relay.Caller{Settings: l.Settings, Problem: r.ordered.Problem}
	ordered.Nodes, ordered.Iterations = left(l.Nodes, spent.Nodes), left(l.Iterations, spent.Iterations)
	ordered.Improved = l.passOn
	ordered.Report = func(state search.State) bool {
		state.Add(&spent)
		failure = l.export()
		return failure != nil || l.Report != nil && l.Report(state)
	}
	objective, _ := r.ordered.Objective()
	t := &relay.Translation{Caller: ordered, Checker: ordered.NewChecker(), Inner: r.inner, Postsolve: l.values, Objective: objective, Scale: rat.Int(1)}
	var start []rat.Value
	if l.Best != nil {
		start = r.canonical(l.ctx, l.values(l.Best.At))
	}
	state, err := next(l.ctx, r.inner, t.Settings(start))
	state.Add(&spent)
	return state, cmp.Or(failure, t.Conclude(), l.export(), relay.WithOwnLimit(l.Settings, err))
}

// left returns what is left of a limit, of which 0 is none.
func left(limit, used int) int {
	if limit == 0 {
		return 0
	}
	return max(1, limit-used)
}

func (l *layer) values(at func(variable int) rat.Value) []rat.Value {
	variables, _ := l.Problem.Size()
	x := make([]rat.Value, variables)
	for j := range x {
		x[j] = at(j)
	}
	return x
}

// passOn tells the caller of a point of the ordered problem. It drops the caller's cut-off, since no
// fact can enter that problem, which makes its own.
func (l *layer) passOn(ordered *proof.Point) (*proof.Fact, error) {
	point, err := l.NewChecker().Accept(l.values(ordered.At))
	if err == nil {
		_, err = l.AsGiven().Improved(point)
	}
	return nil, err
}

// export hands the caller's checker the conclusion of the ordered problem.
func (l *layer) export() error {
	if f := l.reduction.ordered.Export(); f != nil {
		return l.Problem.Conclude(f)
	}
	return nil
}
