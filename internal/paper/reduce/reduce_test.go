package reduce_test

import (
	"errors"
	"fmt"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"lpkit/internal/paper/reduce"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/lp/lptest"
	"lpkit/rat"
)

func Example() {
	// Maximise 3x with 1 ≤ x ≤ 5 and 2x ≤ 8.
	p := lp.NewProblem()
	x := p.AddVariable("x", lp.Between(1, 5))
	p.AddConstraint("", lp.AtMost(8), lp.Term(2, x))
	p.Maximize(lp.Term(3, x))
	m, _ := p.Matrices()

	s := reduce.NewStandard(m)
	fmt.Println(s.A.Dense(), s.B, s.C)
	a := s.Answer(lp.Answer{Status: lp.Optimal, Primal: linalg.NewVector(3, 1, 0), Dual: linalg.NewVector(-1.5, 0)})
	fmt.Println(a.Primal, a.Dual)
	// Output:
	// [[2 0 1] [1 1 0]] [6 4] [-3 0 0]
	// [4] [3/2]
}

// solveByEnumeration tries every set of columns as a support.
func solveByEnumeration(t *rapid.T, s *reduce.System) (linalg.Vector, bool) {
	rows, n := s.M.Dims()
	for set := range 1 << n {
		var columns []int
		for j := range n {
			if set>>j&1 == 1 {
				columns = append(columns, j)
			}
		}
		if len(columns) != rows {
			continue
		}
		z, err := s.M.Submatrix(reduce.Span(0, rows), columns).Solve(t.Context(), s.Q)
		feasible := err == nil
		for j := range z.Len() {
			feasible = feasible && z.Sign(j) >= 0
		}
		if feasible {
			return z.Scatter(n, columns), true
		}
	}
	return linalg.Vector{}, false
}

func smallStandard(t *rapid.T) (*lp.Problem, *reduce.Standard) {
	p := lptest.Problem().Draw(t, "problem")
	m, _ := p.Matrices()
	s := reduce.NewStandard(m)
	if s.C.Len() > 5 {
		t.Skip("too large to enumerate")
	}
	return p, s
}

func TestExactlyOneSystemHasASolutionAndItIsAProof(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, s := smallStandard(t)
		want, _ := lptest.Enumerate(p)
		for _, status := range []lp.Status{lp.Optimal, lp.Infeasible, lp.Unbounded} {
			system, err := s.System(t.Context(), status)
			if err != nil {
				t.Fatal(err)
			}
			z, feasible := solveByEnumeration(t, system)
			feasible = feasible && !system.Inconsistent
			if feasible != (status == want) {
				t.Fatalf("the problem is %v, and feasible is %t for the system for %v", want, feasible, status)
			}
			if feasible {
				if _, err := lp.Certify(p, system.Answer(z)); err != nil {
					t.Fatal(err)
				}
			}
		}
	})
}

func TestDecideCanBeRepeated(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, s := smallStandard(t)
		a, err := s.Decide(t.Context(), func(*reduce.System) (linalg.Vector, bool, error) { return linalg.Vector{}, false, nil })
		if errors.Is(err, reduce.ErrUndecided) {
			a, err = s.Decide(t.Context(), func(system *reduce.System) (linalg.Vector, bool, error) {
				z, feasible := solveByEnumeration(t, system)
				return z, feasible, nil
			})
		}
		if err == nil {
			_, err = lp.Certify(p, a)
		}
		if err != nil {
			t.Fatal(err)
		}
	})
}

func TestIntegerRows(t *testing.T) {
	m, q, scale := reduce.IntegerRows(linalg.NewMatrix([][]float64{{0.5, -1.5}, {0, 0}, {0, -6}}), linalg.NewVector(0.25, 0, 9))
	if got, want := fmt.Sprint(m, q, scale), "[[2 -6] [0 0] [0 -2]] [1 0 3] [4 1 1/3]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCheckDense(t *testing.T) {
	if err := reduce.CheckDense(5000, 5000, reduce.FloatEntry); err != nil {
		t.Error(err)
	}
	if err := reduce.CheckDense(1<<30, 1<<30, reduce.ExactEntry); !errors.Is(err, lp.ErrTooLarge) {
		t.Errorf("got %v, want %v", err, lp.ErrTooLarge)
	}
}

func TestBalanceFindsTheSizeOfASolution(t *testing.T) {
	// In z₁ + z₂ = z₃, 2⁻⁹⁰⁰z₂ − z₁ = 1, the last two are at least 2⁹⁰⁰.
	one, minusOne := big.NewRat(1, 1), big.NewRat(-1, 1)
	m := linalg.NewMatrix([][]*big.Rat{{one, one, minusOne}, {minusOne, rat.Pow2(-900), new(big.Rat)}})
	units := reduce.Balance(m, linalg.NewVector(0, 1))
	for j := 1; j < 3; j++ {
		if bits := units[j]; bits < 880 {
			t.Errorf("variable %d has the unit 2^%d", j, bits)
		}
	}
}

func TestBoundsThatCrossSettleEveryOutcome(t *testing.T) {
	p := lp.NewProblem()
	p.AddVariable("x", lp.Between(2, 1))
	for _, status := range []lp.Status{lp.Optimal, lp.Infeasible, lp.Unbounded} {
		system, err := reduce.NewOutcome(t.Context(), p, status)
		if err != nil {
			t.Fatal(err)
		}
		answer, err := system.Answer(linalg.NewVector(1))
		if err == nil {
			_, err = lp.Certify(p, answer)
		}
		if (err == nil) != (status == lp.Infeasible) {
			t.Errorf("%v: got %v", status, err)
		}
	}
}
