package bubble

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"lpkit/internal/paper/ratvec"
	"lpkit/internal/testing/expect"
	"lpkit/internal/testing/harness"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/lp/lptest"
)

func startCall(t rapid.TB, a linalg.Matrix, b, u linalg.Vector, opts Options) *call {
	e, farkas, err := newExact(context.Background(), a, b, opts)
	if err != nil {
		t.Fatal(err)
	}
	if farkas.Len() > 0 {
		t.Skip("the equations have no solution")
	}
	c, err := e.newCall(u)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// Two calls go in step. Whatever the enclosures decide, for any inequality and at any precision,
// the exact numbers must decide too, with the same weights and no breach.
func TestAnEnclosedStepIsTheExactStep(t *testing.T) {
	taken := 0
	rapid.Check(t, func(t *rapid.T) {
		f := lptest.BubbleForm().Draw(t, "form")
		if rapid.Bool().Draw(t, "larger") {
			d := harness.Random(rapid.Uint64().Draw(t, "seed"), 5, 11)
			f.A, f.B = linalg.NewMatrix(d.A), linalg.NewVector(d.B...)
		}
		_, n := f.A.Dims()
		exponents := rapid.SliceOfN(rapid.SampledFrom([]int{4, 3, 0, 6, 90}), n, n).Draw(t, "exponents")
		u := ratvec.PowersOfTwo(exponents).MulEntries(linalg.NewVector(rapid.SliceOfN(rapid.SampledFrom([]float64{1, 0.7}), n, n).Draw(t, "u")...))
		opts := Options{Precision: rapid.SampledFrom([]lp.Precision{0, 0, -12, -15, -18, 20, 40}).Draw(t, "precision")}
		short, long := startCall(t, f.A, f.B, u, opts), startCall(t, f.A, f.B, u, opts)
		for range 30 {
			i := short.guide.follow(short.weights)
			if rapid.IntRange(0, 3).Draw(t, "any inequality") == 3 {
				i = rapid.IntRange(0, n-1).Draw(t, "i")
			}
			got, _ := short.enclosedStep(i)
			chosen, want, err := long.exactStep(i)
			switch {
			case got == nowhere:
				_, got, _ = short.exactStep(i)
			case chosen != i || err != nil:
				t.Fatalf("an enclosed step toward %d, and an exact one toward %d (%v)", i, chosen, err)
			default:
				taken++
			}
			if got != want || !short.weights.direction().Equal(long.weights.direction()) {
				t.Fatalf("it lands %d with %v, want %d with %v", got, short.weights.direction(), want, long.weights.direction())
			}
			if got != inside {
				break
			}
		}
	})
	if !testing.Short() && taken < 200 { // -short draws too few cases
		t.Errorf("only %d steps were enclosed", taken)
	}
}

// Lemma 5 is true, so only a bound that is too high can show that an enclosed step is held to it.
func TestAnEnclosedStepIsHeldToLemma5(t *testing.T) {
	d := harness.Random(0, 10, 20)
	c := startCall(t, linalg.NewMatrix(d.A), linalg.NewVector(d.B...), constant(20, ratio(1<<60, 3).rat()), Options{})
	i, leastGain := c.guide.follow(c.weights), c.enclosed.leastGain
	c.enclosed.leastGain = leastGain.Shifted(30)
	if c.enclosed.step(c.weights, i) != nowhere {
		t.Error("a step that gains too little was taken")
	}
	c.enclosed.leastGain = leastGain
	if c.enclosed.step(c.weights, i) != inside {
		t.Error("the step was not taken under the paper's bound")
	}
}

// The speed of an exact run comes from this.
func TestACallThatNobodyWatchesBuildsNoFrame(t *testing.T) {
	outcomes := map[bool]int{}
	for seed := range uint64(6) {
		d := harness.Random(seed, 10, 20)
		c := startCall(t, linalg.NewMatrix(d.A), linalg.NewVector(d.B...), constant(20, ratio(1<<60, 3).rat()), Options{})
		end, err := c.bubble()
		if err != nil || c.frame != nil || c.step < 20 {
			t.Errorf("seed %d: after %d steps the frame is built: %t (%v)", seed, c.step, c.frame != nil, err)
		}
		outcomes[end.cut != nil]++
	}
	if len(outcomes) < 2 {
		t.Errorf("the calls do not end in both ways: %v", outcomes)
	}
}

// With one bound far below the others, the numbers are far longer before cancelling than Claim 11
// allows, so the claim has to be measured.
func TestClaim11IsMeasuredWhereTheDeterminantDoesNotSettleIt(t *testing.T) {
	const m, n = 12, 14
	rows, u := make([][]int, m), make([]fraction, n)
	for i := range rows {
		rows[i] = make([]int, n)
		rows[i][i], rows[i][m], rows[i][m+1] = 1, i%3-1, 1-i%2*2
	}
	for j := range u {
		u[j] = ratio(1, 1).shifted(-2000 * (j / (n - 1)))
	}
	c := startCall(t, linalg.NewMatrix(rows), linalg.Zeros(m), vectorOf(u), Options{})
	c.weights.units[0].SetInt64(1)
	measured := false
	err := c.checkLength(func() (state, error) {
		measured = true
		return c.exactState()
	})
	if err != nil || !measured {
		t.Errorf("measured: %t (%v)", measured, err)
	}
}

func TestClaim11IsEnforcedOnTheLastStepOfACall(t *testing.T) {
	u := linalg.NewVector(9, 9, 9, 9)
	whole := startCall(t, thinA, thinB, u, Options{})
	if end, err := whole.bubble(); err != nil || end.cut == nil {
		t.Fatal(end, err)
	}
	for _, writtenOut := range []bool{false, true} {
		c := startCall(t, thinA, thinB, u, Options{})
		step := func() (landed landing, err error) {
			i := c.guide.follow(c.weights)
			if writtenOut {
				_, landed, err = c.exactStep(i)
				return landed, err
			}
			return c.enclosedStep(i)
		}
		for range whole.step - 1 {
			if landed, err := step(); landed != inside || err != nil {
				t.Fatal(landed, err)
			}
		}
		c.check.inputLength = -1000
		_, err := step()
		if err := expect.Breach(err, "Claim 11"); err != nil || c.beyond == nil {
			t.Errorf("written out %t, outside the bubble %t: %v", writtenOut, c.beyond != nil, err)
		}
	}
}
