package reformulate_test

import (
	"bytes"
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/mip"
	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/proof"
	"lpkit/mip/internal/reformulate"
	"lpkit/mip/internal/search"
	"lpkit/rat"
)

// A dense is a minimisation in which every variable is free, and every bound is a row.
type dense struct {
	a       linalg.Matrix
	rows    []lp.Bounds
	cost    linalg.Vector
	integer []bool
}

// matrices returns d with the given bounds on its variables.
func (d dense) matrices(columns []lp.Bounds) lp.Matrices {
	return lp.Matrices{Cost: proof.Values(d.cost), A: d.a.Sparse(), Rows: d.rows, Columns: columns, Integer: d.integer}
}

func drawIntegers(t *rapid.T, n int, most int64) linalg.Vector {
	return linalg.NewVector(rapid.SliceOfN(rapid.Int64Range(-most, most), n, n).Draw(t, "integers")...)
}

// drawHuge draws n integers of up to 30 digits, whose last digits vary too.
func drawHuge(t *rapid.T, n int) linalg.Vector {
	digits := rapid.SampledFrom([]int64{0, 3, 9, 15, 21, 27}).Draw(t, "digits")
	scale := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(digits), nil))
	return drawIntegers(t, n, 999).Scale(scale).Add(drawIntegers(t, n, 999))
}

// drawAround draws bounds of any kind, which value meets or nearly meets.
func drawAround(t *rapid.T, value *big.Rat) lp.Bounds {
	near := func() rat.Value {
		return proof.Exact(value).Add(proof.Exact(big.NewRat(rapid.Int64Range(-8, 8).Draw(t, "miss"), 2)))
	}
	switch rapid.IntRange(0, 4).Draw(t, "kind") {
	case 0:
		return lp.Exactly(value)
	case 1:
		return lp.AtMost(near())
	case 2:
		return lp.AtLeast(near())
	case 3:
		low := near()
		return lp.Between(low, low.Add(rat.Int(3)))
	}
	return lp.Exactly(near())
}

// drawBox draws a problem that is small enough to enumerate, and the bounds on its variables.
func drawBox(t *rapid.T, coefficients func(*rapid.T, int) linalg.Vector) (dense, []lp.Bounds) {
	integers, m := rapid.IntRange(1, 3).Draw(t, "integers"), rapid.IntRange(1, 2).Draw(t, "rows")
	n := integers + rapid.IntRange(0, 2).Draw(t, "continuous")
	d := dense{a: coefficients(t, m*n).Reshape(m, n), cost: coefficients(t, n)}
	d.integer = slices.Concat(slices.Repeat([]bool{true}, integers), make([]bool, n-integers))
	activity := d.a.MulVec(drawIntegers(t, n, 1))
	for i := range m {
		d.rows = append(d.rows, drawAround(t, activity.At(i)))
	}
	return d, slices.Repeat([]lp.Bounds{lp.Between(-1, 2)}, n)
}

func drawSmall(t *rapid.T, n int) linalg.Vector { return drawIntegers(t, n, 9) }

func checkOutcome(t *rapid.T, m lp.Matrices, want string) {
	p := lp.FromMatrices(m)
	restated, _ := solve(t, reformulate.RunAtOnce, p, search.Settings{})
	if public := solvePublicly(t, p); restated != want || public != want {
		t.Fatalf("got %s and %s, want %s, for\n%v", restated, public, want, p)
	}
}

// solvePublicly returns the outcome that a user gets, after verifying its certificate.
func solvePublicly(t *rapid.T, p *lp.Problem) string {
	var certificate bytes.Buffer
	r, err := mip.Solver{Limits: mip.Limits{Nodes: enoughNodes}, Proof: &certificate}.Solve(t.Context(), p)
	if err == nil {
		r, err = mip.Verify(t.Context(), p, r.Solution(), &certificate)
	}
	if err != nil {
		t.Fatalf("%v, for\n%v", err, p)
	}
	if r.Status == mip.Optimal {
		return r.Objective().RatString()
	}
	return r.Status.String()
}

func moved(b lp.Bounds, by *big.Rat) lp.Bounds {
	b.Lower.Value, b.Upper.Value = b.Lower.Value.Add(proof.Exact(by)), b.Upper.Value.Add(proof.Exact(by))
	return b
}

func TestShiftedBoxesAgreeWithEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d, box := drawBox(t, drawSmall)
		want, shift := miptest.Enumerated(lp.FromMatrices(d.matrices(box))), drawHuge(t, len(box))
		for j := range box {
			box[j] = moved(box[j], shift.At(j))
		}
		for i := range d.rows {
			d.rows[i] = moved(d.rows[i], d.a.MulVec(shift).At(i))
		}
		m := d.matrices(box)
		m.Constant = proof.Exact(must(d.cost.Dot(shift))).Neg()
		checkOutcome(t, m, want)
	})
}

func TestHugeCoefficientsAgreeWithEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d, box := drawBox(t, drawHuge)
		checkOutcome(t, d.matrices(box), miptest.Enumerated(lp.FromMatrices(d.matrices(box))))
	})
}

// The box becomes long and thin in coordinates that a huge unimodular matrix mixes. One more integer,
// which costs nothing and has one bound or none, gives it a free direction.
func TestSkewedBoxesAgreeWithEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d, box := drawBox(t, drawSmall)
		want, n := miptest.Enumerated(lp.FromMatrices(d.matrices(box))), len(box)+1
		d.a = linalg.Zeros(len(d.rows)).Reshape(len(d.rows), 1).Augment(d.a).Stack(linalg.Identity(n))
		d.rows = slices.Concat(d.rows, []lp.Bounds{rapid.SampledFrom([]lp.Bounds{lp.AtLeast(5), lp.Free(), lp.Exactly(0)}).Draw(t, "extra")}, box)
		d.cost, d.integer = linalg.Zeros(1).Concat(d.cost), append([]bool{true}, d.integer...)
		for range 3 { // each step adds a multiple of an integer to another variable
			from, to := rapid.IntRange(0, n-1).Draw(t, "from"), rapid.IntRange(0, n-1).Draw(t, "to")
			if from == to || !d.integer[from] {
				continue
			}
			step := linalg.Identity(n).Add(drawIntegers(t, 1, 1e10).Scatter(n*n, []int{to*n + from}).Reshape(n, n))
			d.a, d.cost = must(d.a.Mul(t.Context(), step)), step.MulVecTransposed(d.cost)
		}
		checkOutcome(t, d.matrices(make([]lp.Bounds, n)), want)
	})
}

func TestEquationsInFreeIntegersAgreeWithHermitesForm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, n := rapid.IntRange(1, 3).Draw(t, "rows"), rapid.IntRange(2, 5).Draw(t, "columns")
		coefficients := rapid.SampledFrom([]func(*rapid.T, int) linalg.Vector{drawSmall, drawHuge}).Draw(t, "size")
		d := dense{a: coefficients(t, m*n).Reshape(m, n), cost: linalg.Zeros(n), integer: slices.Repeat([]bool{true}, n)}
		b := d.a.MulVec(drawHuge(t, n)).Add(drawIntegers(t, m, 1))
		for i := range m {
			d.rows = append(d.rows, lp.Exactly(b.At(i)))
		}
		want := "0"
		if _, _, err := d.a.SolveInteger(context.Background(), b); errors.Is(err, linalg.ErrNoIntegerSolution) {
			want = "infeasible"
		}
		checkOutcome(t, d.matrices(make([]lp.Bounds, n)), want)
	})
}

// No enumeration can check these, but the certificate does. Each problem of the usual seed must end
// within enoughNodes. That is no theorem: other seeds draw a few with huge numbers and unbounded
// integers that do not.
func TestRestatingAtOnceKeepsTheOutcomeWhateverTheBounds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		coefficients := rapid.SampledFrom([]func(*rapid.T, int) linalg.Vector{drawSmall, drawHuge}).Draw(t, "size")
		m, n := rapid.IntRange(1, 3).Draw(t, "rows"), rapid.IntRange(2, 5).Draw(t, "columns")
		d := dense{a: coefficients(t, m*n).Reshape(m, n)}
		point, columns, cost := coefficients(t, n), make([]lp.Bounds, n), make([]int, n)
		for j := range n {
			reach := must(rat.Of(drawHuge(t, 1).At(0))).Abs()
			low, high := proof.Exact(point.At(j)).Sub(reach), proof.Exact(point.At(j)).Add(reach)
			kind := rapid.IntRange(0, 3).Draw(t, "bounds")
			columns[j] = []lp.Bounds{lp.AtLeast(low), lp.Between(low, high), lp.Free(), lp.AtLeast(0)}[kind]
			if kind != 2 {
				cost[j] = rapid.IntRange(0, 9).Draw(t, "cost")
			}
			d.integer = append(d.integer, rapid.IntRange(0, 4).Draw(t, "continuous") < 4)
		}
		for i := range m {
			d.rows = append(d.rows, drawAround(t, d.a.MulVec(point).At(i)))
		}
		d.cost = linalg.NewVector(cost...)
		p := lp.FromMatrices(d.matrices(columns))
		want, _ := solve(t, reformulate.RunAtOnce, p, search.Settings{})
		if got := solvePublicly(t, p); got != want {
			t.Fatalf("got %s and %s, for\n%v", got, want, p)
		}
	})
}
