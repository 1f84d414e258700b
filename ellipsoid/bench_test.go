package ellipsoid_test

import (
	"testing"

	"lpkit/ellipsoid"
	"lpkit/internal/lptest"
	"lpkit/lp"
)

func BenchmarkExact(b *testing.B) {
	lptest.BenchmarkExact(b, ellipsoid.Solver{Arithmetic: lp.Exact})
}

func BenchmarkFloat64(b *testing.B) {
	lptest.BenchmarkNetlib(b, ellipsoid.Solver{Arithmetic: lp.Float64}, lptest.SmallNetlib()...)
}

func BenchmarkHybrid(b *testing.B) {
	lptest.BenchmarkNetlib(b, ellipsoid.Solver{}, lptest.SmallNetlib()...)
}
