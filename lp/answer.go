package lp

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"lpkit/linalg"
)

// An Answer is an outcome and its proof as plain data, by position, as [Matrices] is
// for a problem. Solvers and file readers turn one into a [Result]. Each status uses
// only the vectors that its proof needs, and an empty vector stands for all zeros.
type Answer struct {
	// Status is the outcome claimed.
	Status Status
	// Objective is the optimum claimed. Nil stands for the objective at Primal.
	Objective *big.Rat
	// Primal has an entry per variable, for every status but Infeasible.
	Primal linalg.Vector
	// Dual has an entry per constraint, for Optimal and WithinTolerance.
	Dual linalg.Vector
	// Farkas has an entry per constraint, for Infeasible.
	Farkas linalg.Vector
	// Ray has an entry per variable, for Unbounded.
	Ray linalg.Vector
	// Basis, which may be nil, has the position of each variable, and then of each
	// constraint. It is no part of the proof.
	Basis []Position
	// Stats counts the work done.
	Stats Stats
}

// Certify returns a as a certified result for p if [Verify] accepts it, and the
// error of Verify otherwise. There is no other way to a certified result.
//
// If p has integer variables, what is certified is a claim about its linear
// relaxation, and [Result.Relaxation] says so.
func Certify(p *Problem, a Answer) (*Result, error) {
	return CertifyContext(context.Background(), p, a)
}

// CertifyContext is like [Certify], and returns the error of ctx if that ends before the check does.
func CertifyContext(ctx context.Context, p *Problem, a Answer) (*Result, error) {
	r, e, err := newResult(ctx, p, a)
	if err != nil {
		return nil, err
	}
	if err := e.verify(); err != nil {
		return nil, err
	}
	r.certified = true
	switch a.Status {
	case Infeasible:
		r.refuted = newRefuted(p)
	case Unbounded:
		r.notes = p.rayNotes(e.Ray)
	case WithinTolerance:
		if r.bound, err = e.dualBound(); err != nil {
			return nil, err
		}
		r.notes = gapNotes(e.value, r.bound, 0)
	}
	return r, nil
}

// NewResult returns a as a result for p that is not certified. It checks only that
// the status is known and that the vectors have the right lengths.
func NewResult(p *Problem, a Answer) (*Result, error) {
	r, _, err := newResult(context.Background(), p, a)
	return r, err
}

func newResult(ctx context.Context, p *Problem, a Answer) (*Result, evaluation, error) {
	e, err := evaluate(ctx, p, a)
	if err != nil {
		return nil, e, err
	}
	return &Result{
		Status: a.Status, Stats: a.Stats,
		answer: e.clone(), derivation: e.derivation(), relaxation: slices.Contains(p.integer, true),
		problem: p, variables: p.variables.snapshot(), constraints: p.constraints.snapshot(),
	}, e, nil
}

func (a Answer) clone() Answer {
	a.Basis = slices.Clone(a.Basis)
	if a.Objective != nil {
		a.Objective = new(big.Rat).Set(a.Objective)
	}
	return a
}

// shaped returns a with just the vectors that its status uses, each at full length.
func (a Answer) shaped(rows, columns int) (Answer, error) {
	var err error
	sized := func(name string, v linalg.Vector, n int) linalg.Vector {
		switch {
		case v.Err() != nil:
			err = fmt.Errorf("%w: the answer's %s: %w", ErrInvalid, name, v.Err())
		case v.Len() == 0:
			return linalg.Zeros(n)
		case v.Len() != n:
			err = fmt.Errorf("%w: the answer's %s has %d entries, and the problem needs %d", ErrInvalid, name, v.Len(), n)
		}
		return v
	}
	b := Answer{Status: a.Status, Basis: a.Basis, Stats: a.Stats}
	switch a.Status {
	case Optimal, WithinTolerance:
		b.Objective, b.Primal, b.Dual = a.Objective, sized("primal", a.Primal, columns), sized("dual", a.Dual, rows)
	case Infeasible:
		b.Farkas = sized("Farkas vector", a.Farkas, rows)
	case Unbounded:
		b.Primal, b.Ray = sized("primal", a.Primal, columns), sized("ray", a.Ray, columns)
	default:
		err = fmt.Errorf("%w: the status is %v, which claims nothing", ErrInvalid, a.Status)
	}
	if err == nil && a.Basis != nil && len(a.Basis) != rows+columns {
		err = fmt.Errorf("%w: the answer's basis has %d entries, and the problem needs %d", ErrInvalid, len(a.Basis), rows+columns)
	}
	return b, err
}
