package proof_test

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"lpkit/lp"
	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/proof"
	"lpkit/rat"
)

// Each test here fails on a fault that would let a false claim through, and that a sound search never shows.

// matricesOf returns the model that text states in LP format, with "|" for a line break.
func matricesOf(t testing.TB, text string) lp.Matrices {
	t.Helper()
	m, err := miptest.Parse(text).Matrices()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func number(text string) rat.Value {
	v, _ := rat.Parse(text)
	return v
}

// termsOf returns the terms whose coefficients are given by variable.
func termsOf(coefficients ...int64) (terms []proof.Term) {
	for j, a := range coefficients {
		if a != 0 {
			terms = append(terms, proof.Term{Variable: j, Coefficient: rat.Int(a)})
		}
	}
	return terms
}

func formOf(c *proof.Checker, coefficients ...int64) *proof.Form {
	form, _ := c.NewForm(termsOf(coefficients...))
	return form
}

func ownBounds(int, int) *proof.Fact { return nil }

func wantRejected(t *testing.T, what string, err error) {
	t.Helper()
	if !errors.Is(err, proof.ErrRejected) {
		t.Errorf("%s gives %v", what, err)
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestAPointHasNoTolerance(t *testing.T) {
	c := checkerOf(matricesOf(t, "min x|st| low: 2 x + 2 y >= 2| high: y + z <= 3|bounds| x free| z <= 2|general| x|end"))
	hair := number("1e-40")
	for want, x := range map[string][]rat.Value{
		`"x" is short of an integer`: {rat.Int(2).Sub(hair), {}, {}},
		`"low" is below`:             {{}, rat.Int(1).Sub(hair.Quo(rat.Int(2))), {}},
		`"high" is above`:            {{}, rat.Int(3), hair},
		`"z" is below`:               {rat.Int(1), {}, hair.Neg()},
		`"z" is above`:               {rat.Int(1), {}, rat.Int(2).Add(hair)},
	} {
		e, ok := errors.AsType[*lp.VerifyError](errorOf(c.Accept(x)))
		if !ok || !strings.Contains(e.Error(), want) || e.Amount.Cmp(hair.Rat()) != 0 {
			t.Errorf("%v gives %v, want %s by %v", x, e, want, hair)
		}
	}
	wantRejected(t, "a point that is too short", errorOf(c.Accept(values(1, 0))))
	if c.Conclusion().Best != nil {
		t.Error("a point that was refused is kept")
	}
}

func TestTheVariableOfTheConstantIsNotTheCallersToSet(t *testing.T) {
	c := checkerOf(matricesOf(t, "min x + 5|st| x >= 1|end"))
	if point, err := c.Accept(values(1, -100)); err != nil || point.Value().String() != "6" {
		t.Errorf("got %v and %v", point, err)
	}
}

func TestTheBestPointIsKeptWhateverTheOrder(t *testing.T) {
	points := [][]rat.Value{values(3, 2, 0), values(2, 0, 0), values(1, 1, 0), values(4, 4, 0)}
	for range len(points) {
		points = append(points[1:], points[0])
		c := newChecker()
		for _, x := range points {
			if _, err := c.NewChecker().Accept(x); err != nil {
				t.Fatal(err)
			}
		}
		if best := c.Conclusion().Best; best.Value().String() != "2" || best.At(0).String() != "1" {
			t.Errorf("after %v the best point has the value %v, and x is %v", points, best.Value(), best.At(0))
		}
	}
}

func TestTheBoundNeverMovesBackwards(t *testing.T) {
	c := newChecker()
	objective, _ := c.Objective()
	row := c.Constraint(0).Sides[proof.Lower]
	rounded, _ := c.Combine(proof.Combination{Target: objective, Premises: times(1, row), Denominator: one, Round: true})
	for k, f := range []*proof.Fact{row, rounded, row} {
		if bound, _, err := conclude(c, f); err != nil || bound.String() != []string{"3/2", "2", "2"}[k] || c.Conclusion().Complete() {
			t.Errorf("conclusion %d is %v, with the error %v", k, bound, err)
		}
	}
	for k, x := range [][]rat.Value{values(3, 0, 0), values(2, 0, 0)} {
		if _, err := c.Accept(x); err != nil || c.Conclusion().Complete() != (k == 1) {
			t.Errorf("after %v the conclusion is %+v, and the error %v", x, c.Conclusion(), err)
		}
	}
}

func TestAFormIsIntegralOnlyIfEveryVariableIs(t *testing.T) {
	for continuous, general := range []string{"y z", "x z", "x y"} {
		c := checkerOf(matricesOf(t, "min x + y + z|st| x + y + z >= 0.5|general| "+general+"|end"))
		primitive, _ := c.Primitive(proof.Each(termsOf(2, 2, 2)))
		objective, _ := c.Objective()
		row := c.Constraint(0).Sides[proof.Lower].Form()
		for k, form := range []*proof.Form{formOf(c, 1, 1, 1), primitive, objective, row, row.Neg(), row.Slice(0, 3), c.Unit(continuous, proof.Upper)} {
			if form.Integral() {
				t.Errorf("form %d is integral, though only %s are integers", k, general)
			}
		}
	}
}

func TestASliceReachesNoOtherForm(t *testing.T) {
	c := checkerOf(matricesOf(t, "min x + y|st| x >= 0| y >= 0|general| x|end"))
	defer func() {
		if recover() == nil {
			t.Error("an integral form has been stretched over a continuous variable")
		}
	}()
	objective, _ := c.Objective()
	objective.Slice(0, 1).Slice(0, 2)
}

func TestFormsAreEqualOnlyTermByTerm(t *testing.T) {
	c := newChecker()
	long := func(text string) *proof.Form {
		form, _ := c.NewForm([]proof.Term{{Variable: 0, Coefficient: number(text)}})
		return form
	}
	f := formOf(c, 1, 2)
	forms := []*proof.Form{f, f.Neg(), f.Slice(0, 1), f.Slice(1, 2), formOf(c, 1, 3), formOf(c, 1, 0, 2), c.Zero(), long("1e30"), long("2e30"), long("1e30").Neg()}
	for k, f := range forms {
		for l, g := range forms {
			if f.Equal(g) != (k == l) {
				t.Errorf("forms %d and %d are equal: %t", k, l, f.Equal(g))
			}
		}
	}
	if !f.Neg().Equal(formOf(c, -1, -2)) || !long("-1e30").Equal(long("1e30").Neg()) {
		t.Error("a negation differs from its terms")
	}
}

func TestTwoCheckersNeverShareAnAssumption(t *testing.T) {
	first := newChecker()
	second := first.NewChecker()
	objective, _ := first.Objective()
	wrong := assume(first, objective, rat.Int(100))
	up, down := assume(second, first.Unit(0, proof.Lower), rat.Int(1)), assume(second, first.Unit(0, proof.Upper), rat.Int(0))
	alsoWrong := assume(first, objective, rat.Int(100))
	joined, err := second.Join(wrong, up, alsoWrong, down)
	if err != nil || !joined.Assumes(wrong) || !joined.Assumes(alsoWrong) {
		t.Errorf("a join has dropped another checker's assumption, and its error is %v", err)
	}
	wantRejected(t, "its conclusion", first.Conclude(joined))
}

func TestNothingOfAnotherProblemIsTaken(t *testing.T) {
	c, other := newChecker(), newChecker()
	objective, _ := other.Objective()
	x, row := c.Bound(0, proof.Lower), other.Constraint(0).Sides[proof.Lower]
	foreign := func(f *proof.Fact) func(int, int) *proof.Fact { return func(int, int) *proof.Fact { return f } }
	up, down := assume(c, x.Form(), rat.Int(1)), assume(c, x.Form().Neg(), rat.Int(0))
	for what, err := range map[string]error{
		"an assumption":     errorOf(c.Assume(objective, rat.Int(1))),
		"no form":           errorOf(c.Assume(nil, rat.Int(1))),
		"a form never made": errorOf(c.Assume(new(proof.Form), rat.Int(1))),
		"a target":          errorOf(c.Combine(proof.Combination{Target: objective, Denominator: one, Bound: ownBounds})),
		"a bound":           errorOf(c.Combine(proof.Combination{Target: x.Form(), Denominator: one, Bound: foreign(other.Bound(0, proof.Lower))})),
		"a joint bound":     errorOf(c.Combine(proof.Combination{Target: x.Form(), Denominator: one, Bound: foreign(other.Bound(0, proof.Lower)), Rest: ownBounds})),
		"a join":            errorOf(c.Join(row, up, row, down)),
		"a weakened fact":   errorOf(c.Weaken(other.Bound(0, proof.Lower), x.Form(), rat.Int(0))),
		"a weakened form":   errorOf(c.Weaken(x, other.Unit(0, proof.Lower), rat.Int(0))),
		"a conclusion":      c.Conclude(row),
	} {
		wantRejected(t, what, err)
	}
}

func TestOnlyAUnitFormIsABound(t *testing.T) {
	c := newChecker()
	for _, form := range []*proof.Form{formOf(c, 2), formOf(c, 1, 1), formOf(c, 1).Neg(), formOf(c, -1), c.Zero()} {
		f := assume(c, form, rat.Int(5))
		_, err := c.Combine(proof.Combination{Target: formOf(c, 1), Denominator: one, Bound: func(int, int) *proof.Fact { return f }})
		if !errors.Is(err, proof.ErrNoBound) {
			t.Errorf("a form of %d terms gives %v", form.Len(), err)
		}
	}
}

func TestAWeakeningSaysNoMoreAndKeepsItsAssumptions(t *testing.T) {
	c := newChecker()
	x, y := c.Unit(0, proof.Lower), c.Unit(1, proof.Lower)
	f, absurd := assume(c, x, rat.Int(1)), assume(c, c.Zero(), rat.Int(1))
	wantRejected(t, "a higher bound", errorOf(c.Weaken(f, x, number("1.000000000000001"))))
	wantRejected(t, "another form", errorOf(c.Weaken(f, y, rat.Int(0))))
	wantRejected(t, "0 ≥ 0 as a contradiction", errorOf(c.Weaken(assume(c, c.Zero(), rat.Int(0)), y, rat.Int(1))))
	weaker, _ := c.Weaken(f, x, rat.Int(0))
	anything, _ := c.Weaken(absurd, y, rat.Int(9))
	if !weaker.Assumes(f) || !anything.Assumes(absurd) {
		t.Error("a weakening has lost its assumption")
	}
	wantRejected(t, "a split by a weakening", errorOf(c.Join(f, weaker, f, assume(c, x.Neg(), rat.Int(1)))))
}

func TestAJoinGivesTheWeakerFact(t *testing.T) {
	c := newChecker()
	y := c.Unit(1, proof.Lower)
	up, down := assume(c, c.Unit(0, proof.Lower), rat.Int(1)), assume(c, c.Unit(0, proof.Upper), rat.Int(0))
	facts := []*proof.Fact{assume(c, y, rat.Int(-7)), assume(c, y, rat.Int(5)), assume(c, c.Zero(), rat.Int(1))}
	for k, a := range facts {
		for l, b := range facts {
			joined, err := c.Join(a, up, b, down)
			if want := facts[min(k, l)]; err != nil || joined.Bound().Cmp(want.Bound()) != 0 || !joined.Assumes(a) || !joined.Assumes(b) {
				t.Errorf("facts %d and %d give %v and %v", k, l, joined.Bound(), err)
			}
		}
	}
}

func TestACombinationHasEveryAssumptionAndChangesNone(t *testing.T) {
	c := newChecker()
	sum := func(facts ...*proof.Fact) *proof.Fact {
		k := proof.Combination{Target: c.Zero(), Denominator: one}
		for _, f := range facts {
			k.Premises = append(k.Premises, times(1, f)...)
		}
		f, _ := c.Combine(k)
		return f
	}
	var assumed []*proof.Fact
	for range 5 {
		assumed = append(assumed, assume(c, c.Zero(), rat.Int(0)))
	}
	shared := sum(assumed[3], assumed[0], assumed[4])
	for f, want := range map[*proof.Fact][]int{
		sum(shared, assumed[1], shared): {0, 1, 3, 4}, sum(shared, assumed[2]): {0, 2, 3, 4}, sum(assumed[0], shared): {0, 3, 4}, shared: {0, 3, 4},
	} {
		for k, a := range assumed {
			if f.Assumes(a) != slices.Contains(want, k) {
				t.Errorf("the fact that should assume %v assumes %d: %t", want, k, f.Assumes(a))
			}
		}
	}
}

// A sum that overflowed its 256 bits would wrap round, and a residual would vanish or change its sign.
func TestNoSumOverflowsItsWords(t *testing.T) {
	c := newChecker()
	for _, coefficient := range []int64{1 << 62, math.MaxInt64} {
		f := assume(c, formOf(c, 0, 0, coefficient), rat.Int(coefficient)) // z ≥ 1
		for bits := uint(150); bits <= 260; bits++ {
			premise := proof.Premise{Fact: f, Multiplier: new(big.Int).Lsh(one, bits)}
			for _, count := range []int{1, 4, 1024} {
				atMostTwo := func(j, _ int) *proof.Fact { return assume(c, c.Unit(j, proof.Upper), rat.Int(-2)) }
				got, err := c.Combine(proof.Combination{Target: c.Zero(), Premises: slices.Repeat([]proof.Premise{premise}, count), Denominator: one, Bound: atMostTwo})
				want := proof.Exact(premise.Multiplier).Mul(rat.Int(coefficient)).Mul(rat.Int(int64(-count)))
				if err != nil || got.Bound().Cmp(want) != 0 {
					t.Fatalf("%d times 2^%d times %d gives the error %v, or a wrong bound", count, bits, coefficient, err)
				}
			}
		}
	}
}

func TestRoundingGoesUpAndShorteningDown(t *testing.T) {
	c := newChecker()
	x := c.Unit(0, proof.Lower)
	for bound, want := range map[string]string{"5": "5", "-3/2": "-1", "1e-40": "1", "-1e-40": "0", "1e30": "1e30"} {
		k := proof.Combination{Target: x, Premises: times(3, assume(c, x, number(bound))), Denominator: big.NewInt(3), Shorten: true}
		short, _ := c.Combine(k)
		k.Round = true
		if rounded, _ := c.Combine(k); rounded.Bound().Cmp(number(want)) != 0 || short.Bound().Cmp(number(bound)) > 0 {
			t.Errorf("%s is rounded to %v, and shortened to %v", bound, rounded.Bound(), short.Bound())
		}
	}
}

func TestAFailedStepLeavesNothingForTheNext(t *testing.T) {
	c := newChecker()
	row := c.Constraint(0).Sides[proof.Lower]
	high := assume(c, row.Form(), rat.Int(9))
	joint := func(int, int) *proof.Fact { return high }
	wantRejected(t, "a residual", errorOf(c.Combine(proof.Combination{Target: c.Zero(), Premises: times(1, high), Denominator: one})))
	wantRejected(t, "a joint bound", errorOf(c.Combine(proof.Combination{Target: formOf(c, 1), Denominator: one, Bound: joint, Rest: joint})))
	f, err := c.Combine(proof.Combination{Target: row.Form(), Premises: times(1, row), Denominator: one})
	if err != nil || f.Bound().String() != "3/2" || !f.Unconditional() {
		t.Errorf("got %v and %v", f, err)
	}
}

func TestAJointBoundStandsForTheBoundOfEachVariable(t *testing.T) {
	c := checkerOf(matricesOf(t, "min x + y + z|st| x + y + z >= 0|bounds| x >= 1| y >= 2| z >= 3|end"))
	fixed := assume(c, formOf(c, -1, -1, -1), rat.Int(-6))
	for _, size := range []string{"5", "1e30", "1e60"} {
		target, _ := c.NewForm([]proof.Term{{Variable: 0, Coefficient: rat.Int(-1)}, {Variable: 1, Coefficient: number(size).Neg()}, {Variable: 2, Coefficient: rat.Int(-2)}})
		f, err := c.Combine(proof.Combination{Target: target, Denominator: one, Bound: func(int, int) *proof.Fact { return fixed }, Rest: ownBounds})
		if want := number(size).Mul(rat.Int(-2)).Sub(rat.Int(7)); err != nil || f.Bound().Cmp(want) != 0 || !f.Assumes(fixed) {
			t.Errorf("got %v and %v, want %v", f, err, want)
		}
	}
}

func TestTheCheckerKeepsItsOwnCopyOfEverything(t *testing.T) {
	m := matricesOf(t, "min x|st| half: 2 x >= 7|end")
	c := checkerOf(m)
	for _, m := range []lp.Matrices{m, c.Model()} {
		m.Integer[0], m.Cost[0], m.Columns[0], m.Rows[0] = true, rat.Int(2), lp.AtLeast(9), lp.Free()
		m.ColumnNames[0], m.RowNames[0] = "changed", "changed"
	}
	row := c.Constraint(0).Sides[proof.Lower]
	wantRejected(t, "rounding", errorOf(c.Combine(proof.Combination{Target: c.Unit(0, proof.Lower), Premises: times(1, row), Denominator: one, Round: true})))
	if _, err := c.Accept(values(3)); err == nil || !strings.Contains(err.Error(), `"half"`) || c.Model().ColumnNames[0] != "x" {
		t.Errorf("a point below the row gives %v", err)
	}
	x := []rat.Value{number("7/2")}
	point, err := c.Accept(x)
	x[0] = rat.Int(0)
	if err != nil || point.At(0).String() != "7/2" || point.Value().String() != "7/2" {
		t.Errorf("got %v and %v", point, err)
	}
	k := proof.Combination{Target: formOf(c, 4), Premises: times(2, row), Denominator: big.NewInt(2)}
	k.Bound = func(int, int) *proof.Fact { // in the middle of the step
		k.Denominator.SetInt64(1)
		return nil
	}
	if f, err := c.Combine(k); err != nil || f.Bound().String() != "7/2" {
		t.Errorf("got %v and %v", f, err)
	}
}

// Each of these steps would follow, but for the one sign or the one missing assumption.
func TestAStepThatIsRightButForOneThingIsRejected(t *testing.T) {
	c := newChecker()
	x := c.Bound(0, proof.Lower)
	wantRejected(t, "a negative multiplier", errorOf(c.Combine(proof.Combination{Target: c.Zero(), Premises: times(-1, x), Denominator: one})))
	wantRejected(t, "a negative denominator", errorOf(c.Combine(proof.Combination{Target: x.Form(), Premises: times(1, x), Denominator: big.NewInt(-1)})))
	below := assume(c, x.Form().Neg(), rat.Int(1))
	wantRejected(t, "a first side that is not assumed", errorOf(c.Join(x, x, x, below)))
	wantRejected(t, "a second side that is not assumed", errorOf(c.Join(x, below, x, x)))
}

func TestABoundThatRestsOnACutOffStopsAtItsPoint(t *testing.T) {
	c := newChecker()
	objective, _ := c.Objective()
	best, _ := c.Accept(values(1, 1, 0))
	premises := append(times(100, best.CutOff()), times(101, c.Constraint(0).Sides[proof.Lower])...)
	high, _ := c.Combine(proof.Combination{Target: objective, Premises: premises, Denominator: one})
	if bound, _, err := conclude(c, high); high.Bound().Cmp(best.Value()) <= 0 || err != nil || bound.String() != "2" {
		t.Errorf("the fact %v gives %v and %v", high.Bound(), bound, err)
	}
}

func TestAFractionalConstantIsNoInteger(t *testing.T) {
	c := checkerOf(matricesOf(t, "min x + 0.5|st|general| x|end"))
	objective, scale := c.Objective()
	wantRejected(t, "rounding the objective", errorOf(c.Combine(proof.Combination{Target: objective, Denominator: one, Bound: ownBounds, Round: true})))
	if point, err := c.Accept(values(2)); err != nil || point.Value().Quo(scale).String() != "5/2" {
		t.Errorf("got %v and %v", point, err)
	}
}
