package karmarkar_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lpkit/internal/paper/ratvec"
	"lpkit/internal/testing/expect"
	"lpkit/karmarkar"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/lp/lptest"
	"lpkit/rat"
)

var rules = rapid.SampledFrom([]karmarkar.Rule{karmarkar.Karmarkar, karmarkar.Schrijver, karmarkar.MalekNaseri, karmarkar.LineSearch})

// A tester is a *testing.T or a *rapid.T.
type tester interface {
	rapid.TB
	Context() context.Context
}

func watched(t tester, f lptest.Form, o karmarkar.Options) (path []karmarkar.Iterate, res *karmarkar.Result, err error) {
	o.Watch = func(it karmarkar.Iterate) { path = append(path, it) }
	res, err = karmarkar.Minimize(t.Context(), f.A, f.C, o)
	return path, res, err
}

func onSimplex(x linalg.Vector) linalg.Vector {
	return x.Scale(new(big.Rat).Inv(ratvec.Dot(x, ratvec.Ones(x.Len()))))
}

// checkStep derives afresh all that an exact iterate says of the step from x.
func checkStep(t *rapid.T, f lptest.Form, x linalg.Vector, it karmarkar.Iterate) {
	e := ratvec.Ones(x.Len())
	p, err := f.A.ScaleColumns(x).Stack(ratvec.Row(e)).ProjectNullSpace(t.Context(), f.C.MulEntries(x), linalg.Vector{})
	if err != nil || !p.Equal(it.Direction) {
		t.Fatalf("the direction is %v, want %v (%v)", it.Direction, p, err)
	}
	if err := expect.Rounded(it.Rounding); err != nil {
		t.Fatal(err)
	}
	y := onSimplex(e).Sub(p.Scale(it.Length))
	basis, _ := f.A.NullSpace(t.Context())
	if r := it.Rounding; !r.Point.Equal(onSimplex(x.MulEntries(y))) || !r.Point.Equal(basis.MulVec(r.Before)) || !it.Point.Equal(onSimplex(basis.MulVec(r.After))) {
		t.Fatalf("%+v is not the rounding of the step to %v", r, it.Point)
	}
	claims, err := expect.Claims(it.Claims, "least entry", "residual", "potential factor", "encoding length")
	if err != nil {
		t.Fatal(err)
	}
	before, _ := karmarkar.Potential(f.C, x)
	length := claims["encoding length"]
	if !it.Exact || math.Abs(ratvec.Ln(claims["potential factor"].Left)-(it.Potential-before)) > 1e-9 || claims["least entry"].Left.Cmp(ratvec.Least(it.Point)) != 0 ||
		length.Left.Num().Int64() != int64(it.EncodingLength) || length.Right.Num().Int64() != int64(it.LengthBound) {
		t.Fatalf("the claims %v are not about %+v", it.Claims, it)
	}
}

func TestAnIterateShowsItsStepAndStepRepeatsIt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := lptest.KarmarkarForm().Draw(t, "form")
		o := karmarkar.Options{Rule: rules.Draw(t, "rule"), Tolerance: big.NewRat(1, 10), Precision: lp.Precision(rapid.IntRange(-20, 100).Draw(t, "precision"))}
		path, res, err := watched(t, f, o)
		if err != nil || res.Stats.ExactSteps < res.Steps {
			t.Fatal(res, err)
		}
		for k, it := range path[1:min(len(path), 6)] {
			checkStep(t, f, path[k].Point, it)
			again, err := karmarkar.Step(t.Context(), f.A, f.C, path[k].Point, o)
			if err != nil || again.Step != 1 || !again.Point.Equal(it.Point) || it.EncodingLength > res.Stats.MaxEncodingLength {
				t.Fatalf("Step leads to %v, and the run to %v (%v)", again.Point, it.Point, err)
			}
			checkStep(t, f, path[k].Point, again)
		}
		if unwatched, err := karmarkar.Minimize(t.Context(), f.A, f.C, o); err != nil || unwatched.Stats != res.Stats {
			t.Fatalf("unwatched, the run gives %+v (%v)", unwatched, err)
		}
	})
}

// nearVertex returns a point at the given distance from a vertex, toward the centre.
func nearVertex(vertex linalg.Vector, bits int) linalg.Vector {
	return onSimplex(vertex.Add(ratvec.Ones(vertex.Len()).Scale(rat.Pow2(-bits))))
}

func TestLemma1HoldsFromAnyInteriorPoint(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := lptest.KarmarkarForm().Filter(func(f lptest.Form) bool { return ratvec.Dot(f.C, ratvec.Ones(f.C.Len())).Sign() > 0 }).Draw(t, "form")
		x := nearVertex(rapid.SampledFrom(lptest.Vertices(f.Problem)).Draw(t, "vertex"), rapid.IntRange(0, 300).Draw(t, "bits"))
		it, err := karmarkar.Step(t.Context(), f.A, f.C, x, karmarkar.Options{Rule: rules.Draw(t, "rule")})
		if err != nil {
			t.Fatal(err)
		}
		checkStep(t, f, x, it)
	})
}

func TestStepNamesTheHypothesisThatFails(t *testing.T) {
	a, c := linalg.NewMatrix([][]int{{0, 1, -1}}), linalg.NewVector(0, 1, 3)
	inside := linalg.NewVector(0.8, 0.1, 0.1)
	for _, bad := range []struct {
		want string
		c, x linalg.Vector
		o    karmarkar.Options
	}{
		{want: "x > 0", c: c, x: linalg.NewVector(1, 0, 0)},
		{want: "eᵀx = 1", c: c, x: linalg.NewVector(1, 1, 1)},
		{want: "Ax = 0", c: c, x: linalg.NewVector(0.7, 0.2, 0.1)},
		{want: "2 entries", c: c, x: linalg.NewVector(0.5, 0.5)},
		{want: "not a finite number", c: c, x: linalg.NewVector(0.5, 0.5, math.NaN())},
		{want: "cᵀx ≥ ε", c: c, x: inside, o: karmarkar.Options{Tolerance: big.NewRat(1, 1)}},
		{want: "cᵀx ≥ ε", c: linalg.Zeros(3), x: inside},
		{want: "it is negative", c: c.Neg(), x: inside},
		{want: "it is positive", c: linalg.NewVector(1, 1, 1), x: inside},
		{want: "exact arithmetic", c: c, x: inside, o: karmarkar.Options{Float64: true}},
		{want: "precision", c: c, x: inside, o: karmarkar.Options{Precision: 5000}},
		{want: "precision", c: c, x: inside, o: karmarkar.Options{Precision: 1, Unrounded: true}},
		{want: "precision", c: c, x: inside, o: karmarkar.Options{Precision: 1, Float64: true}},
	} {
		if _, err := karmarkar.Step(t.Context(), a, bad.c, bad.x, bad.o); !errors.Is(err, lp.ErrInvalid) || !strings.Contains(err.Error(), bad.want) {
			t.Errorf("x = %v: got %v, want an error with %q", bad.x, err, bad.want)
		}
	}
}
