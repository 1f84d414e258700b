package paper_test

import (
	"errors"
	"testing"

	"lpkit/internal/paper"
	"lpkit/lp"
)

type pace int

func TestOnlyTheListedValuesHaveNames(t *testing.T) {
	names := paper.Names[pace]{"slow", "fast"}
	for v, want := range map[pace]string{-1: "paper_test.pace(-1)", 0: "slow", 1: "fast", 2: "paper_test.pace(2)"} {
		err := names.Check("pace", v)
		if got := names.Of(v); got != want || errors.Is(err, lp.ErrInvalid) != (v < 0 || v > 1) {
			t.Errorf("%d is %q, with the error %v", v, got, err)
		}
	}
}
