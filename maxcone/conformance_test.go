package maxcone_test

import (
	"testing"

	"lpkit/internal/conformance"
	"lpkit/internal/monitor"
	"lpkit/lp"
	"lpkit/maxcone"
)

func TestConformance(t *testing.T) {
	for _, rule := range []maxcone.Rule{maxcone.MaximalVolume, maxcone.DualSimplex} {
		t.Run(rule.String(), func(t *testing.T) {
			conformance.Run(t, func(s monitor.Settings) lp.Solver {
				return maxcone.Solver{Arithmetic: s.Arithmetic, Limits: s.Limits, Progress: s.Progress, Rule: rule}
			})
		})
	}
}
