package ellipsoid_test

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lpkit/ellipsoid"
	"lpkit/internal/paper/ratvec"
	"lpkit/internal/testing/expect"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/lp/lptest"
)

func TestStepRepeatsEachStepOfARun(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, opts := lptest.EllipsoidForm().Draw(t, "form"), ellipsoid.Options{Precision: 30}
		all := path(t, f, 6, opts)
		for k := 1; k < len(all); k++ {
			got, err := ellipsoid.Step(t.Context(), f.A, f.C, all[k-1].Point, all[k-1].Shape(), opts)
			if want := all[k]; err != nil || got.Step != 1 || got.CutBy != want.CutBy ||
				!expect.NearVector(got.Point, want.Point) || !expect.NearVector(got.Shape().Entries(), want.Shape().Entries()) {
				t.Fatalf("got %+v (%v), want %+v", got, err, want)
			}
		}
	})
}

// Most of these ellipsoids miss the optimum, and none is on a binary grid.
func TestLemma3HoldsFromAnyEllipsoid(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := lptest.EllipsoidForm().Draw(t, "form")
		b, cost, err := ellipsoid.ChangeVariables(t.Context(), f.A, f.C)
		if err != nil || cost.IsZero() {
			return
		}
		draw := func(label string, values ...float64) linalg.Vector {
			return linalg.NewVector(rapid.SliceOfN(rapid.SampledFrom(values), cost.Len(), cost.Len()).Draw(t, label)...)
		}
		centre := ratvec.Ones(f.C.Len()).Add(b.MulVec(draw("x", 0.001, -0.3, 0, 7, 1e40)))
		shape, _ := b.ScaleColumns(draw("axes", 0.1, 3, 1e-40, 1e30)).Mul(t.Context(), b.Transpose())
		it, err := ellipsoid.Step(t.Context(), f.A, f.C, centre, shape, ellipsoid.Options{})
		if err != nil {
			t.Fatal(err)
		}
		_, err = expect.Claims(it.Claims, "squared volume ratio", "centre error", "shape error", "encoding length", "squared distance")
		if err := cmp.Or(err, expect.Rounded(it.Rounding)); err != nil {
			t.Fatal(err)
		}
		if it.LogVolume > -1/float64(2*(it.Dimension+1)) || it.LowerBound.Cmp(f.Optimum) > 0 || it.Best.Cmp(f.Optimum) < 0 ||
			(it.CutBy < 0) != ratvec.Nonnegative(centre) || it.CutBy >= 0 && centre.At(it.CutBy).Cmp(ratvec.Least(centre)) != 0 {
			t.Fatalf("got %+v", it)
		}
	})
}

func TestStepNamesTheHypothesisThatFails(t *testing.T) {
	c, e := linalg.NewVector(1, 2, 4), linalg.NewVector(1, 1, 1)
	ball := [][]int{{2, -1, -1}, {-1, 2, -1}, {-1, -1, 2}}
	step := func(c, centre linalg.Vector, shape [][]int) error {
		_, err := ellipsoid.Step(t.Context(), linalg.Matrix{}, c, centre, linalg.NewMatrix(shape), ellipsoid.Options{})
		return err
	}
	_, inFloat64 := ellipsoid.Step(t.Context(), linalg.Matrix{}, c, e, linalg.NewMatrix(ball), ellipsoid.Options{Float64: true})
	for _, c := range []struct {
		want string
		err  error
	}{
		{"assumption 1", step(e, e, ball)},
		{"the centre violates", step(c, c, ball)},
		{"2 entries", step(c, linalg.NewVector(1, 2), ball)},
		{"0×0", step(c, e, nil)},
		{"the shape:", step(c, e, [][]int{{1}, {}})},
		{"symmetric", step(c, e, [][]int{{1, -1, 0}, {0, 1, -1}, {-1, 0, 1}})},
		{"out of that space", step(c, e, [][]int{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}})},
		{"positive definite", step(c, e, [][]int{{1, -1, 0}, {-1, 1, 0}, {0, 0, 0}})},
		{"positive definite", step(c, e, [][]int{{-2, 1, 1}, {1, -2, 1}, {1, 1, -2}})},
		{"positive definite", step(c, e, slices.Repeat([][]int{{0, 0, 0}}, 3))},
		{"exact arithmetic", inFloat64},
	} {
		if !errors.Is(c.err, lp.ErrInvalid) || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("got %v, want an error with %q", c.err, c.want)
		}
	}
}
