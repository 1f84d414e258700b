package ellipsoid_test

import (
	"testing"

	"lpkit/ellipsoid"
	"lpkit/internal/conformance"
	"lpkit/internal/monitor"
	"lpkit/lp"
)

func TestConformance(t *testing.T) {
	conformance.Run(t, func(s monitor.Settings) lp.Solver {
		return ellipsoid.Solver{Arithmetic: s.Arithmetic, Limits: s.Limits, Progress: s.Progress}
	})
}
