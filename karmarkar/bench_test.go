package karmarkar_test

import (
	"testing"

	"lpkit/internal/lptest"
	"lpkit/internal/testmodels"
	"lpkit/karmarkar"
	"lpkit/lp"
)

func BenchmarkExact(b *testing.B) {
	for _, rule := range []karmarkar.Rule{karmarkar.LineSearch, karmarkar.MalekNaseri} {
		b.Run(rule.String(), func(b *testing.B) {
			lptest.BenchmarkExact(b, karmarkar.Solver{Arithmetic: lp.Exact, Rule: rule})
		})
	}
}

func BenchmarkFloat64(b *testing.B) {
	lptest.BenchmarkNetlib(b, karmarkar.Solver{Arithmetic: lp.Float64}, testmodels.Netlib.Names(b)...)
}

func BenchmarkHybrid(b *testing.B) {
	lptest.BenchmarkNetlib(b, karmarkar.Solver{}, testmodels.Netlib.Names(b)...)
}
