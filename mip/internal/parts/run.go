package parts

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/relay"
	"lpkit/mip/internal/search"
	"lpkit/mip/internal/technique"
)

const (
	// firstNodes is the limit of a part's search in the first pass, and growth its factor from pass to pass.
	firstNodes, growth = 1000, 8
	// batchSize is the number of variables and coefficients from which parts make a batch of their own.
	batchSize = 4096
)

// Run is a [search.Runner] that hands each independent part of p to next, or all of p if it has none.
func Run(ctx context.Context, p *proof.Problem, settings search.Settings, next search.Runner) (search.State, error) {
	var parts []*part
	if !settings.Off.Has(technique.Parts) {
		parts = find(ctx, p)
	}
	if parts == nil {
		return next(ctx, p, settings)
	}
	r := &run{whole: newWhole(p, parts, settings), ctx: ctx, next: next}
	r.state.Tallies[technique.Parts] = technique.Tally{Calls: 1, Yield: len(parts)}
	if err := r.distributeStart(); err != nil {
		return r.state, err
	}
	err := r.passes()
	r.assembleMiss()
	return r.state, err
}

// A run is the search of all the parts of one problem.
type run struct {
	*whole
	ctx   context.Context
	next  search.Runner
	state search.State // of the searches that have ended
}

// passes searches the open parts again and again, until the problem is solved or there is a reason to stop.
func (r *run) passes() error {
	for nodes := firstNodes; ; nodes = min(growth*nodes, 1<<27) {
		open := slices.DeleteFunc(slices.Clone(r.parts), func(p *part) bool { return p.solved })
		if len(open) == 0 {
			return nil
		}
		enough, stop := r.pass(open, nodes)
		if err := cmp.Or(r.assemblePoint(), r.sumBounds()); err != nil {
			return err
		}
		switch {
		case enough || slices.ContainsFunc(open, (*part).empty):
			return nil
		case stop != nil:
			return stop
		case r.report(search.State{Open: len(open)}):
			return nil
		case r.outOfNodes() && slices.ContainsFunc(open, func(p *part) bool { return !p.solved }):
			return fmt.Errorf("%w (%d)", search.ErrNodeLimit, r.Nodes)
		}
	}
}

// pass searches each open part for at most the given nodes. If the largest is then the only one that
// is open, it has no such limit. The pass ends early if a part has no point, or the caller has had enough.
func (r *run) pass(open []*part, nodes int) (enough bool, err error) {
	last := open[len(open)-1]
	for waiting := open; len(waiting) > 0; {
		if waiting[0] == last && !slices.ContainsFunc(open[:len(open)-1], func(p *part) bool { return !p.solved }) {
			return r.searchLast(last)
		}
		batch := r.batchOf(waiting, nodes > firstNodes)
		waiting = waiting[len(batch):]
		if err := r.searchBatch(batch, nodes); err != nil || slices.ContainsFunc(batch, (*part).empty) {
			return false, err
		}
		if r.report(search.State{Open: len(waiting)}) {
			return true, nil
		}
	}
	return false, nil
}

// batchOf returns the first of the waiting parts that are to be searched at once. Under a limit of
// nodes or pivots that is one, since each search gets what those before it have left. The largest
// part waits for the others, unless they are all known to be hard.
func (r *run) batchOf(waiting []*part, hard bool) []*part {
	if r.Nodes > 0 || r.Iterations > 0 {
		return waiting[:1]
	}
	if !hard && len(waiting) > 1 {
		waiting = waiting[:len(waiting)-1]
	}
	count, size := 0, 0
	for ; count < len(waiting) && (count < r.WorkerCount() || size < batchSize); count++ {
		size += waiting[count].size
	}
	return waiting[:count]
}

// searchBatch searches each part with one worker, and takes over their outcomes in order.
func (r *run) searchBatch(batch []*part, nodes int) (stop error) {
	states, errs := make([]search.State, len(batch)), make([]error, len(batch))
	var taken atomic.Int64
	work := func() {
		for k := int(taken.Add(1)) - 1; k < len(batch); k = int(taken.Add(1)) - 1 {
			errs[k] = batch[k].restate(r.ctx, r.Problem, r.Settings.Record != nil)
			if errs[k] == nil {
				states[k], errs[k] = r.next(r.ctx, batch[k].problem, r.limited(batch[k].settings(r.Settings), nodes))
			}
		}
	}
	var group sync.WaitGroup
	defer group.Wait() // a panic on this goroutine must leave no other behind
	for range min(r.WorkerCount(), len(batch)) - 1 {
		group.Go(work)
	}
	work()
	group.Wait()
	for k, p := range batch {
		r.state.Add(&states[k])
		stop = cmp.Or(stop, r.takeOver(p, errs[k] == nil))
		if !errors.Is(errs[k], search.ErrNodeLimit) {
			stop = cmp.Or(stop, relay.WithOwnLimit(r.Settings, errs[k]))
		}
	}
	return stop
}

// searchLast searches the one open part with all the workers, and tells the caller of its points and bounds as they come.
func (r *run) searchLast(p *part) (enough bool, err error) {
	if err := p.restate(r.ctx, r.Problem, r.Settings.Record != nil); err != nil {
		return false, err
	}
	settings := r.limited(p.settings(r.Settings), 0)
	settings.Workers, settings.Record = r.Workers, r.Settings.Record
	settings.Improved = func(point *proof.Point) (*proof.Fact, error) {
		p.keep(point)
		if err := r.assemblePoint(); err != nil {
			return nil, err
		}
		return r.cutOffOf(p)
	}
	var failure error
	var summed *proof.Fact
	settings.Report = func(state search.State) bool {
		if f := p.problem.Conclusion().Fact; f != summed {
			summed, failure = f, cmp.Or(r.takeOver(p, false), r.sumBounds())
		}
		enough = failure == nil && r.report(state)
		return enough || failure != nil
	}
	state, err := r.next(r.ctx, p.problem, settings)
	r.state.Add(&state)
	return enough, cmp.Or(failure, r.takeOver(p, err == nil && !enough && failure == nil), relay.WithOwnLimit(r.Settings, err))
}

// takeOver takes the bound and the steps of a part whose search has ended or is at rest.
func (r *run) takeOver(p *part, solved bool) error {
	if p.problem == nil {
		return nil
	}
	if err := cmp.Or(p.liftBound(), r.flush(&p.steps)); err != nil {
		return err
	}
	if solved {
		p.retire()
	}
	return nil
}

// limited returns the settings of a part with what is left of the caller's limits, and with at most
// the given nodes unless that is 0.
func (r *run) limited(s search.Settings, nodes int) search.Settings {
	s.Nodes, s.RootOnly = nodes, r.outOfNodes()
	if left := r.Nodes - r.state.Nodes; r.Nodes > 0 && (nodes == 0 || left < nodes) {
		s.Nodes = left
	}
	if r.Iterations > 0 {
		s.Iterations = max(1, r.Iterations-r.state.Iterations)
	}
	return s
}

func (r *run) outOfNodes() bool { return r.RootOnly || r.Nodes > 0 && r.state.Nodes >= r.Nodes }

// report tells the caller of the searches that have ended and of a running one, and returns whether it has had enough.
func (r *run) report(running search.State) bool {
	running.Add(&r.state)
	return r.Report != nil && r.Report(running)
}
