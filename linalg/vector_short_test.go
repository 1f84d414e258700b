package linalg_test

import (
	"math"
	"math/big"
	"testing"

	"lpkit/linalg"
	"pgregory.net/rapid"
)

func TestShortFindsExactlyTheShortFractions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		den := rapid.OneOf(rapid.Int64Range(1, math.MaxInt32), rapid.Int64Range(1<<30, 1<<33)).Draw(t, "den")
		want := big.NewRat(rapid.Int64().Draw(t, "num"), den)
		factor := new(big.Int).Exp(big.NewInt(3), big.NewInt(rapid.Int64Range(0, 900).Draw(t, "power")), nil)
		v := linalg.VectorOver([]big.Int{*new(big.Int).Mul(want.Num(), factor)}, new(big.Int).Mul(want.Denom(), factor))
		got := v.Short(0)
		if short := want.Denom().BitLen() <= 31; short != (got != nil) || short && got.Cmp(want) != 0 {
			t.Fatalf("Short of %v is %v", want, got)
		}
	})
}
