package mip_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"testing"

	"lpkit/lp"
	"lpkit/lp/lpfile"
	"lpkit/mip"
)

func TestAResultAsFloat64(t *testing.T) {
	r, err := mip.Solve(t.Context(), parse(t, "max x + y|st| 2 x <= 5| 4 y <= 1|general| x|end"))
	if err != nil || r.ObjectiveFloat64() != 2.25 || r.BoundFloat64() != 2.25 || !slices.Equal(r.PointFloat64(), []float64{2, 0.25}) {
		t.Errorf("got %v, %v, %v and %v", r.ObjectiveFloat64(), r.BoundFloat64(), r.PointFloat64(), err)
	}
	var none *mip.Result
	if !math.IsNaN(none.ObjectiveFloat64()) || !math.IsNaN(none.BoundFloat64()) || none.PointFloat64() != nil || none.Certified() {
		t.Error("a nil result has a number, or is certified")
	}
}

func TestOnlyACheckedStatusIsCertified(t *testing.T) {
	for _, text := range []string{model, "max x|st| 2 x = 1|general| x|end", "max x|general| x|end"} {
		r, err := mip.Solve(t.Context(), parse(t, text))
		if err != nil || !r.Certified() || !r.Solution().Certified {
			t.Fatalf("%v is not certified, and the error is %v", r, err)
		}
		r.Status = mip.Feasible
		if r.Certified() || r.Solution().Certified {
			t.Errorf("a changed status of %q is certified", text)
		}
	}
	if (&mip.Result{Status: mip.Optimal}).Certified() || new(mip.Result).Certified() {
		t.Error("a result that no solver made is certified")
	}
}

func TestAStatusOutOfRangeIsRefused(t *testing.T) {
	p := parse(t, model)
	r, _ := mip.Solve(t.Context(), p)
	for _, r.Status = range []mip.Status{-1, mip.WithinTolerance + 1} {
		_, marshalErr := json.Marshal(r)
		writeErr := lpfile.WriteIntegerSolution(io.Discard, p, r.Solution())
		if !errors.Is(marshalErr, lp.ErrInvalid) || !errors.Is(writeErr, lp.ErrInvalid) {
			t.Errorf("%v gives %v and %v", r.Status, marshalErr, writeErr)
		}
	}
}

func TestAResultReadsTheVariablesOfAClone(t *testing.T) {
	p := parse(t, bakery)
	q := p.Clone()
	if got := fmt.Sprint(mustSolve(t, mip.Solver{}, p).Value(q.Variables()[0]), mustSolve(t, mip.Solver{}, q).Value(p.Variables()[0])); got != "2/1 2/1" {
		t.Errorf("got %s", got)
	}
}
