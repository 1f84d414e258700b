package mip

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"math/big"

	"lpkit/internal/monitor"
	"lpkit/lp"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/search"
	"lpkit/mip/internal/technique"
	"lpkit/rat"
)

// Errors that a solve or a check wraps, besides those of package lp. Test for them with [errors.Is].
var (
	// ErrNodeLimit is a search that needed more nodes than [Limits] allows.
	ErrNodeLimit = search.ErrNodeLimit
	// ErrMemoryLimit is a search whose open nodes need more memory than [Limits] allows.
	ErrMemoryLimit = search.ErrMemoryLimit
	// ErrRejected is a solution or a proof that does not show what it claims.
	ErrRejected = proof.ErrRejected
)

// Solve returns the exact outcome of p. It is the zero [Solver].
func Solve(ctx context.Context, p *lp.Problem) (*Result, error) { return Solver{}.Solve(ctx, p) }

// A Solver solves integer programs. Its zero value is ready to use, and it is safe for concurrent
// use unless it has a Proof. Its result is the same on any number of cores, unless its context ends.
//
// Callbacks run on the goroutine that called Solve, in an order that does not depend on timing. They
// must not edit the problem. If one returns an error, the search ends as at a limit, and Solve
// returns that error.
type Solver struct {
	// Gap and AbsoluteGap end the search as soon as the bound is that near to the best point, with
	// the status [WithinGap]. Gap is relative to the point's objective, so 0.01 is 1%.
	Gap, AbsoluteGap float64
	// Tolerance, if positive, allows for rounded data. The search is then of [lp.Problem.Widened].
	// The integers that it finds are fixed, and the other variables are chosen to pass the problem's
	// own bounds by the least total, and then for the best objective. If they must pass some, the
	// status is [WithinTolerance], and [Result.Moves] lists them. If not, the problem itself is solved
	// from that point. An [Unbounded] result may have moves too. [Result.Notes] says when a tolerance is
	// called for, and suggests one.
	Tolerance float64
	// Limits caps the work.
	Limits Limits
	// Workers is the number of goroutines that search, and 0 stands for two. The result depends on
	// this number, and never on the machine. With 1, each linear program is solved by the simplex
	// method alone, so that every stage uses one core. The exception is exact linear algebra on
	// larger systems, which only GOMAXPROCS limits.
	Workers int
	// Start, if it is not empty, is a feasible point to improve on, such as [Result.Point] gives for
	// the problem or for a clone. An integer variable that it lacks is 0. If it lacks a continuous
	// one, or is feasible only as nearly as a float64 solver's point is, all the continuous ones are
	// solved for. A start that is not feasible is an error that names a constraint or
	// a variable.
	Start map[lp.Variable]*big.Rat
	// Hint, if it is not empty, has values that may lead to a good point: a part of a plan, the plan
	// of the problem before an edit, or another solver's point. It is completed, mended, or dropped
	// with a note, and is never an error. A variable of another problem stands for its namesake.
	Hint map[lp.Variable]*big.Rat
	// Progress, if set, is called now and then.
	Progress func(Progress)
	// Incumbent, if set, is given each better point as it is found, as a checked result that it may
	// keep. With a Tolerance, the first points are those of the widened problem, with their [Result.Moves].
	Incumbent func(point *Result) error
	// Lazy, if set, stands for constraints that are too many to list. It is given each better point
	// before that is accepted, and returns some of the constraints that the point breaks, or none to
	// accept it. The outcome and its proof are about the problem with [Result.LazyRows]. If that is
	// unbounded, Solve returns an error, since Lazy never sees the ray.
	Lazy func(point *Result) ([]Row, error)
	// Proof, if set, receives a certificate in version 1.0 of the VIPR format for what the result
	// says, also at a limit. The format has none for an unbounded problem. The file begins with
	// the result, so the steps wait in a temporary file until the search ends.
	Proof io.Writer

	off technique.Set // the techniques that must not run
}

// A Row is a constraint that [Solver.Lazy] adds: Sum must lie within Bounds. The Name may be empty,
// and gets a number if it is taken.
type Row struct {
	Name   string
	Bounds lp.Bounds
	Sum    lp.Summand
}

// Limits caps the work of one solve. Time is limited through the context.
type Limits struct {
	// Nodes, if positive, caps the nodes that are solved. Needing more is [ErrNodeLimit].
	Nodes int
	// Iterations, if positive, ends the search soon after that many simplex pivots, with
	// [lp.ErrIterationLimit].
	Iterations int
	// Memory caps the bytes that the open nodes are estimated to take, and 0 stands for 1 GiB.
	// Needing more is [ErrMemoryLimit]. Beyond 512 MiB, or half of a higher cap, the search goes
	// depth first and its tree hardly grows, so only a lower cap is likely to be reached.
	Memory int
}

const defaultMemory = 1 << 30

// mostWorkers is far more than any search can use.
const mostWorkers = 1024

// Solve returns the outcome of p, which it does not change. It may be a plain linear program.
//
// If a limit, ctx or the error of a callback ends the search, Solve returns the error and also a
// result, whose status is [Feasible] or [Unknown]. For a faulty problem or setting the result is nil.
func (s Solver) Solve(ctx context.Context, p *lp.Problem) (*Result, error) {
	if err := cmp.Or(p.Err(), s.check(ctx)); err != nil {
		return nil, err
	}
	j := &job{Solver: s, ctx: s.withinCores(ctx), problem: p}
	return j.run()
}

// withinCores returns the context for the linear programs that s solves.
func (s Solver) withinCores(ctx context.Context) context.Context {
	if s.Workers == 1 {
		return monitor.WithOneCore(ctx)
	}
	return ctx
}

func (s Solver) check(ctx context.Context) error {
	switch {
	case !(s.Gap >= 0 && s.AbsoluteGap >= 0) || math.IsInf(max(s.Gap, s.AbsoluteGap), 0):
		return fmt.Errorf("%w: a gap must be a finite number that is not negative", lp.ErrInvalid)
	case min(s.Limits.Nodes, s.Limits.Iterations, s.Limits.Memory) < 0:
		return fmt.Errorf("%w: a limit is negative", lp.ErrInvalid)
	case s.Workers < 0 || s.Workers > mostWorkers:
		return fmt.Errorf("%w: the number of workers is %d, and must be from 0 to %d", lp.ErrInvalid, s.Workers, mostWorkers)
	}
	return cmp.Or(checkTolerance(s.Tolerance), monitor.CheckContext(ctx)) // a context that has ended is left to the search
}

func checkTolerance(tolerance float64) error { return lp.NewProblem().Widened(tolerance).Err() }

// accepts reports whether the gap is as small as the caller asks for.
func (s Solver) accepts(now Progress) bool {
	if now.Objective == nil || now.Bound == nil || s.Gap+s.AbsoluteGap == 0 {
		return false
	}
	relative, _ := rat.Of(s.Gap) // both are finite
	absolute, _ := rat.Of(s.AbsoluteGap)
	objective := proof.Exact(now.Objective)
	gap := objective.Sub(proof.Exact(now.Bound)).Abs()
	return gap.Cmp(absolute) <= 0 || gap.Cmp(relative.Mul(objective.Abs())) <= 0
}
