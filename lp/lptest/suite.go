package lptest

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"lpkit/internal/testing/expect"
	"lpkit/linalg"
	"lpkit/lp"
)

// solveTimeout is how long any one solve may take. It only turns a hang into a failure,
// and is far above what a loaded machine needs.
const solveTimeout = 2 * time.Minute

// TestSolver checks that a solver keeps the contract of [lp.Solver], and returns an error
// that lists every failure. It checks that:
//
//   - outcomes agree with [Enumerate] on corner cases, on every kind of row and bound, and on
//     problems from [Problem];
//   - numbers beyond the range of float64 get the right answer, lp.ErrStalled or lp.ErrTooLarge;
//   - a faulty problem or a nil context is lp.ErrInvalid, and an integer mark or a logical
//     constraint lp.ErrInteger;
//   - the problem is left unchanged, and shares nothing with the result;
//   - concurrent solves give the same answer as a lone one;
//   - a solve ends with its context, and leaves no goroutine behind.
//
// A solver that certifies its results must certify them all, and be exactly right. Any other
// must be right to 1e-6. The problems are the same on every call.
//
// TestSolver counts goroutines and sets GOMAXPROCS, so it must not run in parallel with other
// tests. Typical use is:
//
//	if err := lptest.TestSolver(mySolver{}); err != nil {
//		t.Fatal(err)
//	}
func TestSolver(solver lp.Solver) error {
	if solver == nil {
		return errors.New("lptest: the solver is nil")
	}
	s := suite{solver: guarded{solver}, arithmetic: expect.Uncertified}
	if r, _ := s.solve(ordinary()); r.Certified() { // the suite meets the error again, and reports it
		s.arithmetic = lp.Hybrid
	}
	s.runAll()
	return errors.Join(s.failures...)
}

// A suite tests one solver in one arithmetic.
type suite struct {
	solver     lp.Solver
	arithmetic lp.Arithmetic
	// Each failure begins with the prefix and the name of the part that is running.
	prefix, part string
	failures     []error
}

func (s *suite) runAll() {
	s.run("corners", s.corners)
	s.run("rows and bounds", s.rowsAndBounds)
	s.run("random", s.random)
	s.run("extreme numbers", s.extremeNumbers)
	s.run("misuse", s.misuse)
	s.run("input unchanged", s.inputUnchanged)
	s.run("concurrent use", s.concurrent)
	s.run("cancellation", s.cancellation)
}

func (s *suite) run(name string, part func()) {
	s.part = name
	part()
}

func (s *suite) errorf(format string, args ...any) {
	s.failures = append(s.failures, fmt.Errorf("%s%s: %w", s.prefix, s.part, fmt.Errorf(format, args...)))
}

// wantError records a failure unless a solve returned the wanted error, and no result.
func (s *suite) wantError(name string, r *lp.Result, got, want error) {
	if r != nil || !errors.Is(got, want) {
		s.errorf("%s: got %v and %v, want %v", name, r, got, want)
	}
}

func (s *suite) solve(p *lp.Problem) (*lp.Result, error) { return solve(s.solver, p) }

func solve(solver lp.Solver, p *lp.Problem) (*lp.Result, error) {
	ctx, cancel := context.WithTimeout(context.Background(), solveTimeout)
	defer cancel()
	return solver.Solve(ctx, p)
}

// A guarded solver returns either a result or an error, whatever the solver under test does.
type guarded struct{ solver lp.Solver }

func (g guarded) Solve(ctx context.Context, p *lp.Problem) (r *lp.Result, err error) {
	defer func() {
		if reason := recover(); reason != nil {
			r, err = nil, fmt.Errorf("the solver panics: %v", reason)
		}
	}()
	r, err = g.solver.Solve(ctx, p)
	if (r == nil) == (err == nil) {
		return nil, fmt.Errorf("want a result or an error, got %v and %v", r, err) //nolint:errorlint // it must match no wanted error
	}
	return r, err
}

func (s *suite) agreeWithEnumeration(name string, p *lp.Problem) {
	status, optimum := Enumerate(p)
	r, err := s.solve(p)
	if err == nil {
		err = expect.Outcome(p, r, s.arithmetic, status, optimum)
	}
	if err == nil && !r.Certified() {
		err = nearlyOptimal(p, r)
	}
	if err != nil {
		s.errorf("%s: %w\n%s", name, err, describe(p))
	}
}

// nearlyOptimal checks that the point of an uncertified optimum has the stated objective, and is
// feasible to 1e-6 of the largest number in the point and its activities.
func nearlyOptimal(p *lp.Problem, r *lp.Result) error {
	m, err := p.Matrices()
	if err != nil || r.Status != lp.Optimal {
		return err
	}
	x := r.Answer().Primal
	value, err := linalg.NewVector(m.Cost...).Dot(x)
	if err != nil {
		return err
	}
	value.Add(value, m.Constant.Rat())
	if !expect.Near(value, r.Objective()) {
		return fmt.Errorf("the point has the objective %s, and the result states %s", value.FloatString(9), r.Objective().FloatString(9))
	}
	values := x.Concat(m.A.MulVec(x)).Float64s()
	slack := 1e-6 * max(1, floats.Norm(values, math.Inf(1)))
	for k, b := range slices.Concat(m.Columns, m.Rows) {
		if b.Lower.Finite && values[k] < b.Lower.Value.Float64()-slack || b.Upper.Finite && values[k] > b.Upper.Value.Float64()+slack {
			return fmt.Errorf("%s is %v, outside %v", slices.Concat(m.ColumnNames, m.RowNames)[k], values[k], b)
		}
	}
	return nil
}

// describe writes out everything in p.
func describe(p *lp.Problem) string {
	m, err := p.Matrices()
	if err != nil {
		return err.Error()
	}
	return fmt.Sprintf("%v %v + %v\nA = %v\nrows %v in %v\ncolumns %v in %v, integer %v",
		m.Sense, m.Cost, m.Constant, m.A.Dense(), m.RowNames, m.Rows, m.ColumnNames, m.Columns, m.Integer)
}

// fingerprint writes out everything in r.
func fingerprint(r *lp.Result) string { return fmt.Sprintf("%+v", r.Answer()) }
