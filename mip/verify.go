package mip

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"

	"lpkit/internal/monitor"
	"lpkit/internal/textio"
	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/mip/internal/plan"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/vipr"
	"lpkit/rat"
)

// Verify checks a solution of p in exact arithmetic, and returns as much of it as is proved.
//
// The solution alone can show only that its point is feasible, or with its ray that p is unbounded.
// So if certificate is nil, a solution that says "optimal" comes back as [Feasible] with no bound,
// and one without a point as [Unknown]. Otherwise certificate must be a VIPR file that is about p
// and proves the solution's status and bound.
//
// The point is checked against the logical constraints themselves, and the certificate against their
// translation. A solution with [Result.Moves] needs a [Verifier] with its Tolerance.
//
// A claim that does not hold is an error that wraps [ErrRejected]. If the point is at fault, it
// also wraps an [*lp.VerifyError]. A certificate that cannot be read gives the reader's error instead.
//
// The certificate may be compressed, and is checked as it is read, in memory for the lines that are
// still to be used. Verify is the zero [Verifier].
func Verify(ctx context.Context, p *lp.Problem, s lpfile.IntegerSolution, certificate io.Reader) (*Result, error) {
	return Verifier{}.Verify(ctx, p, s, certificate)
}

// A Verifier checks solutions and their certificates. Its zero value is ready to use.
type Verifier struct {
	// Limits bounds the certificate, and passing one is an error that wraps [lpfile.ErrLimit]. The
	// defaults admit any certificate that a solver of this module writes: see [lpfile.Limits].
	Limits lpfile.Limits
	// Tolerance is that of the solver. Unless the solution has a point that is exactly feasible, it and
	// its certificate are then checked against the widened problem, and the result has [Result.Moves].
	Tolerance float64
}

// Verify is like the function [Verify], under the limits of v.
func (v Verifier) Verify(ctx context.Context, p *lp.Problem, s lpfile.IntegerSolution, certificate io.Reader) (*Result, error) {
	if err := cmp.Or(p.Err(), checkTolerance(v.Tolerance), monitor.CheckContext(ctx)); err != nil {
		return nil, err
	}
	if v.Tolerance == 0 {
		return v.verify(ctx, p, p, s, certificate)
	}
	if exact, err := v.verify(ctx, p, p, s, nil); err == nil && exact.x != nil {
		return v.verify(ctx, p, p, s, certificate)
	}
	r, err := v.verify(ctx, p, p.Widened(v.Tolerance), s, certificate)
	if err != nil || r.x == nil {
		return r, err
	}
	if s.Status == Optimal.String() {
		return nil, fmt.Errorf("%w: a point that is feasible only within the tolerance is not optimal", ErrRejected)
	}
	m, l, _ := p.Parts() // it has no mistake
	r.tolerance, r.moves = v.Tolerance, plan.Moves(m, l, r.x)
	if r.bound != nil {
		r.setStatus(WithinTolerance)
	}
	return r, nil
}

// verify checks a solution against a problem that is p or a clone of it, and returns a result for p.
func (v Verifier) verify(ctx context.Context, p, against *lp.Problem, s lpfile.IntegerSolution, certificate io.Reader) (*Result, error) {
	m, err := plan.Load(against)
	if err != nil {
		return nil, err
	}
	var x []rat.Value
	switch s.Status {
	case "optimal", "feasible", "unbounded":
		if x, err = acceptPoint(m, s); err != nil {
			return nil, fmt.Errorf("%w: %w", ErrRejected, err)
		}
	case "infeasible", "unknown":
	default:
		return nil, fmt.Errorf("%w: the status %q is unknown", lp.ErrInvalid, s.Status)
	}
	r := newResult(p, m, x, nil)
	r.Stats = Stats{s.Nodes, s.Iterations}
	if certificate != nil {
		proved, err := vipr.Check(ctx, m.Translation.Model, certificate, textio.Limits(v.Limits))
		if err != nil {
			return nil, err
		}
		r.bound = proved.Bound
		r.settle(proved.Infeasible)
	}
	unsupported := r.supports(s, m.Sense, certificate != nil)
	if s.Status == "unbounded" {
		if r, err = r.unbounded(ctx, p, m, s.Ray.Primitive()); err != nil {
			return r, err
		}
	}
	if unsupported != nil {
		return nil, fmt.Errorf("%w: %w", ErrRejected, unsupported)
	}
	return r, nil
}

func acceptPoint(m *plan.Model, s lpfile.IntegerSolution) ([]rat.Value, error) {
	variables := len(m.Columns)
	if err := s.Primal.Err(); err != nil {
		return nil, err
	}
	if n := s.Primal.Len(); n != 0 && n != variables {
		return nil, fmt.Errorf("the point has %d values for %d variables", n, variables)
	}
	x := make([]rat.Value, variables)
	copy(x, proof.Values(s.Primal))
	return x, m.Check(x)
}

// supports returns an error if s claims more than r has. Unless all is set, only the point counts.
func (r *Result) supports(s lpfile.IntegerSolution, sense lp.Sense, all bool) error {
	beyond := func(a, b *big.Rat) bool { return plan.Better(sense, b, a) }
	switch {
	case s.Objective != nil && (r.objective == nil || r.objective.Cmp(s.Objective) != 0):
		return errors.New("the objective is not that of the point")
	case s.Bound != nil && r.objective != nil && beyond(s.Bound, r.objective):
		return errors.New("the point is better than the bound")
	case s.Bound != nil && s.Status == "unbounded":
		return errors.New("an unbounded problem has no bound")
	case !all:
	case s.Status == "infeasible" && r.Status != Infeasible:
		return errors.New("the certificate does not prove infeasibility")
	case s.Status == "optimal" && r.Status != Optimal:
		return errors.New("the certificate does not prove the point optimal")
	case s.Bound != nil && r.Status != Infeasible && (r.bound == nil || beyond(s.Bound, r.bound)):
		return errors.New("the certificate does not prove the bound")
	}
	return nil
}
