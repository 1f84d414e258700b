package lpkit_test

import (
	"testing"

	"pgregory.net/rapid"

	"lpkit"
	"lpkit/internal/lptest"
	"lpkit/lp"
)

func TestSolveAgreesWithVertexEnumeration(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		p := lptest.Problem().Draw(rt, "problem")
		status, optimum := lptest.Enumerate(p)
		for _, arithmetic := range []lp.Arithmetic{lp.Hybrid, lp.Exact, lp.Float64} {
			result, err := lpkit.Solver{Arithmetic: arithmetic}.Solve(t.Context(), p)
			if err == nil {
				err = lptest.Check(p, result, arithmetic, status, optimum)
			}
			if err != nil {
				rt.Fatalf("%v: %v", arithmetic, err)
			}
		}
	})
}
