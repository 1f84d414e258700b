package maxcone_test

import (
	"testing"

	"lpkit/internal/conformance"
	"lpkit/internal/lptest"
	"lpkit/internal/testmodels"
	"lpkit/lp"
	"lpkit/maxcone"
)

func BenchmarkExact(b *testing.B) {
	lptest.BenchmarkExact(b, maxcone.Solver{Arithmetic: lp.Exact}, "afiro", "sc105")
}

// BenchmarkNetlib solves every Netlib model.
func BenchmarkNetlib(b *testing.B) {
	lptest.BenchmarkFloats(b, newSolver, testmodels.Netlib.Names(b)...)
}

func BenchmarkCancellation(b *testing.B) { conformance.BenchmarkCancellation(b, newSolver) }
