package influence_test

import (
	"errors"
	"fmt"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"lpkit/influence"
	"lpkit/internal/testing/expect"
	"lpkit/linalg"
	"lpkit/lp"
)

func (p instance) path(z *big.Rat, opts influence.Options) (res *influence.Result, path []influence.Iterate) {
	opts.Watch = func(it influence.Iterate) { path = append(path, it) }
	return must(influence.Minimize(ctx, p.a, p.b, p.c, z, opts)), path
}

// In the paper's table for Example 2, β is 2/25, 1/60, 32/1125 and 4/675 at x¹ to x⁴.
func TestTheStepsEndAtTheFirstBetaBelowTheTolerance(t *testing.T) {
	a, b, c := example2()
	p, z := instance{a, b, c}, big.NewRat(-21, 2)
	for _, float := range []bool{false, true} {
		for tolerance, want := range map[*big.Rat]int{big.NewRat(1, 1): 1, big.NewRat(1, 59): 2, big.NewRat(1, 61): 4} {
			res, path := p.path(z, influence.Options{Tolerance: tolerance, Unrounded: true, Float64: float})
			if res.Steps != want || res.Stats.Iterations != want || res.Dual.Len() > 0 || !expect.NearVector(res.Point, path[want].Point) {
				t.Errorf("Float64 %t, ε = %v: got %+v, want %d steps", float, tolerance, res, want)
			}
		}
	}
	if res, _ := p.path(z, influence.Options{Tolerance: big.NewRat(1, 60), Unrounded: true}); res.Steps != 4 {
		t.Errorf("β = ε ends the run after %d steps", res.Steps)
	}
	if res, _ := p.path(z, influence.Options{Tolerance: big.NewRat(1, 1e12)}); res.Steps <= 16 || res.Dual.Len() > 0 {
		t.Errorf("a finish was tried: %+v", res)
	}
	if res, _ := p.path(z, influence.Options{Tolerance: big.NewRat(1, 1e12), Algorithm: influence.AlgorithmII}); res.Dual.Len() == 0 {
		t.Errorf("an optimum has no duals: %+v", res)
	}
	for _, wrong := range []error{
		failure(influence.Minimize(ctx, a, b, c, z, influence.Options{Tolerance: new(big.Rat)})),
		failure(influence.Minimize(ctx, a, b, c, big.NewRat(-20, 1), influence.Options{Tolerance: big.NewRat(1, 1e6)})),
		failure(influence.Solver{Algorithm: 2}.Solve(ctx, lp.NewProblem())),
	} {
		if !errors.Is(wrong, lp.ErrInvalid) {
			t.Errorf("got %v, want %v", wrong, lp.ErrInvalid)
		}
	}
}

func TestEquation4EachPointIsInTheRegionOfItsLeastSlack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, z := anyInstance(t, 3), big.NewRat(2, 3)
		x := vector(t, p.c.Len(), -4, 4)
		above := p.region(z).a.MulVec(x).Sub(p.region(z).b) // each row's slack less the objective's
		least := new(big.Rat)
		for i := range above.Len() {
			if above.At(i).Cmp(least) < 0 {
				least = above.At(i)
			}
		}
		for i := range above.Len() {
			a, b, err := influence.RegionOfRow(p.a, p.b, p.c, z, i)
			if inside := len(instance{must(a, err), b, p.c}.violated(x)) == 0; inside != (above.At(i).Cmp(least) == 0) {
				t.Fatalf("%v is in the region of row %d: %t", x, i, inside)
			}
		}
		if _, _, err := influence.RegionOfRow(p.a, p.b, p.c, z, above.Len()); !errors.Is(err, lp.ErrInvalid) {
			t.Fatalf("a row that does not exist gives %v", err)
		}
	})
}

func ExampleRegionOfRow() {
	// Minimise 2x with x ≥ 1 and −x ≥ −3. The second row has the least slack from x = 2 on.
	a, b, err := influence.RegionOfRow(linalg.NewMatrix([][]int{{1}, {-1}}), linalg.NewVector(1, -3), linalg.NewVector(2), big.NewRat(2, 1), 1)
	fmt.Println(a, b, err)
	// Output: [[2] [3]] [4 5] <nil>
}
