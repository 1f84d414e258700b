package karmarkar_test

import (
	"testing"

	"lpkit/internal/conformance"
	"lpkit/internal/monitor"
	"lpkit/karmarkar"
	"lpkit/lp"
)

func TestConformance(t *testing.T) {
	conformance.Run(t, func(s monitor.Settings) lp.Solver {
		return karmarkar.Solver{Arithmetic: s.Arithmetic, Limits: s.Limits, Progress: s.Progress}
	})
}
