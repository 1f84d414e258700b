package search

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"lpkit/mip/internal/model"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/prove"
)

// A search is the state that its workers share. They only read it, and it changes between their tasks.
type search struct {
	Settings
	ctx     context.Context
	problem *proof.Problem // nil in the search of a neighbourhood
	workers []*worker
	clauses clauseWorker
	// workLimit, if it is not 0, ends the search when the first worker has spent that much.
	workLimit float64
	// largeTree is the bytes beyond which the tree is searched depth first.
	largeTree int

	// waited is the work that the first worker could have done while it waited for others.
	waited float64

	best              *prove.Incumbent
	nodes, iterations int
	// failure is the first error of the caller's functions, or of the checker's conclusion.
	failure      error
	recordFailed bool
	// bound is the best fact about the problem's objective, in whatever model it was proved.
	bound *proof.Fact

	rootState
	treeState
}

// Run searches for an optimum of p, and hands each point and each bound to the checker. It returns
// nil if it holds the problem to be solved, or if Report has ended it.
func Run(ctx context.Context, p *proof.Problem, settings Settings) (State, error) {
	s, err := newSearch(ctx, p, settings)
	if err != nil {
		return State{}, err
	}
	if err := s.acceptStart(); err != nil {
		return State{}, err
	}
	return s.finish(s.run())
}

func newSearch(ctx context.Context, p *proof.Problem, settings Settings) (*search, error) {
	whole, err := model.New(ctx, p)
	if err != nil {
		return nil, err
	}
	s := &search{Settings: settings, ctx: ctx, problem: p, largeTree: max(largeTreeBytes, settings.Memory/2)}
	problem := prove.NewProblem(p, whole)
	for id := range s.WorkerCount() {
		s.workers = append(s.workers, newCheckedWorker(s, problem, id))
	}
	s.clauses.worker = newCheckedWorker(s, problem, len(s.workers))
	s.first().Load(whole)
	return s, nil
}

// first returns the worker that presolves, and that acts for the search between tasks.
func (s *search) first() *worker { return s.workers[0] }

// everyone returns the workers, and that of the search by clauses if there is one.
func (s *search) everyone() []*worker {
	if s.clauses.worker == nil {
		return s.workers
	}
	return append(slices.Clip(s.workers), s.clauses.worker)
}

// acceptStart has the caller's point checked.
func (s *search) acceptStart() error {
	if s.Start == nil {
		return nil
	}
	w := s.first()
	start, err := w.checked.Accept(s.Start)
	if err != nil {
		return cmp.Or(w.Err(), error(&StartError{err}))
	}
	w.Adopt(start)
	return s.exchange()
}

var (
	// errSettled ends the work at the root early, because the search is over.
	errSettled = errors.New("settled at the root")
	// errRestart ends a tree whose root has had so many integers fixed that it pays to start again.
	errRestart = errors.New("restart")
)

// run searches the first worker's model, within its bounds.
func (s *search) run() error {
	for {
		err := s.prepareRoot()
		if err == nil {
			err = s.explore()
		}
		switch {
		case errors.Is(err, errSettled):
			return nil
		case !errors.Is(err, errRestart):
			return err
		}
		s.uproot()
	}
}

// finish ends a search that has stopped for the given reason, or for none.
func (s *search) finish(err error) (State, error) {
	s.gather()
	s.concludeTree()
	s.flush(s.first())
	return s.state(0), cmp.Or(s.failure, err)
}

// state returns how far the search has come. The workers must be at rest.
func (s *search) state(open int) State {
	state := State{Nodes: s.nodes, Open: open, Iterations: s.iterations, Stage: s.stage, Cuts: len(s.first().Cuts())}
	state.Rows, state.Columns, state.Integers, state.NonZeros = s.presolved.rows, s.presolved.columns, s.presolved.integers, s.presolved.entries
	state.Span = s.first().Spent() + s.waited
	for _, w := range s.workers {
		state.Work += w.Spent()
	}
	for _, w := range s.everyone() {
		state.Tallies.Add(&w.Tallies)
		if w.checked != nil {
			state.Fault = cmp.Or(state.Fault, w.checked.Fault())
		}
	}
	return state
}

// report tells the caller of the search, and returns whether the search may end.
// The caller may derive more from the bound, so it must first have the steps behind that.
func (s *search) report(open int) bool {
	s.flush(s.first())
	return s.Report != nil && s.Report(s.state(open))
}

// conclude hands the checker b, which bounds the objective of the first worker's model at the root.
func (s *search) conclude(b prove.Bound) {
	if f := s.first().Prover.ForProblem(b); f != nil {
		s.bound = prove.Tighter(s.bound, f)
		s.fail(s.problem.Conclude(f))
	}
}

// fail keeps the first error.
func (s *search) fail(err error) { s.failure = cmp.Or(s.failure, err) }
