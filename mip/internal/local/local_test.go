package local_test

import (
	"fmt"
	"math"
	"testing"

	"lpkit/mip/internal/local"
	"lpkit/mip/internal/miptest"
)

func searchFrom(s miptest.Solver, x ...float64) []float64 {
	search := local.New(s.Model, s.Meter, s.Random)
	search.Start(x, s.Model.Bounds)
	return search.Run(math.Inf(+1), 1e6, 1e5)
}

func Example() {
	// Only a chain of four moves leads from one assignment to the other.
	s := miptest.Load(miptest.Parse("min: 3 a + b + c + 3 d; a + b = 1; c + d = 1; a + c = 1; b + d = 1; bin a, b, c, d;"))
	fmt.Println(searchFrom(s, 1, 0, 0, 1))
	// Output: [0 1 1 0]
}

func TestAColumnMovesWithTheSlackOfItsEquation(t *testing.T) {
	s := miptest.Load(miptest.Parse("min: 0 n + over + 2 under; 7.5 n - over + under = 40; n <= 9; int n;"))
	if x := searchFrom(s, 0, 0, 0); math.Abs(s.Model.Objective.At(x)-5*s.Model.Objective.Unit) > 1e-9 {
		t.Errorf("got %v", x)
	}
}

func TestEveryPointIsFeasible(t *testing.T) {
	found := 0
	for seed := range uint64(100) {
		s := miptest.Load(miptest.NewStructured(seed, 0).Problem())
		x := searchFrom(s, make([]float64, s.Model.Columns())...)
		if x == nil {
			continue
		}
		found++
		s.Offer(x)
		if s.Best == nil {
			t.Errorf("seed %d: the checker refuses %v", seed, x)
		}
	}
	if found < 40 {
		t.Errorf("only %d models have a point", found)
	}
}

func TestASearchWithoutAPointEndsWithItsPatience(t *testing.T) {
	s := miptest.Load(miptest.Parse("min: x; 2 x - 2 y = 1; int x, y;"))
	if x := searchFrom(s, 0, 0); x != nil || s.Spent() > 2e5 {
		t.Errorf("got %v after the work %g", x, s.Spent())
	}
}

func TestSlackColumnsGetTheirBestValues(t *testing.T) {
	// The equation defines total. Both of a and b are worth their cost, and short covers what is left.
	s := miptest.Load(miptest.Parse("min: 0 a + 0 b + total + 10 short; total - 3 a - 4 b = 1; a + b + short >= 2.5; short <= 2; bin a, b; free total;"))
	if x := searchFrom(s, 0, 0, 0, 0); fmt.Sprintf("%.3f", x) != "[1.000 1.000 8.000 0.500]" {
		t.Errorf("got %v", x)
	}
}

func TestASlackCoversNoMoreThanItsBound(t *testing.T) {
	s := miptest.Load(miptest.Parse("min: 9 a + short; a + short >= 1; short <= 0.5; bin a;"))
	if x := searchFrom(s, 0, 0); fmt.Sprint(x) != "[1 0]" {
		t.Errorf("got %v", x)
	}
}
