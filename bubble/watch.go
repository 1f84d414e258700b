package bubble

import (
	"math"
	"math/big"

	"lpkit/linalg"
	"lpkit/lp"
)

// An Iterate is the state of a run at the start of a call of the subroutine, or after
// one of its steps. When a call ends in a cut, its last state is shown once more, with
// the cut.
//
// Its vectors have an entry for each variable of the system being solved, which is 0
// once the variable is fixed.
type Iterate struct {
	// Step is the number of steps so far, and Call the number of calls begun.
	Step, Call int
	// Proving is [lp.Unknown] while the system is the caller's own Ax = b, x ≥ 0.
	// Otherwise it is the outcome that a solution of the system would prove. For
	// [lp.Optimal] the variables are those of a standard form, then their reduced costs.
	Proving lp.Status
	// Point is z. It satisfies the equations, and the run ends if it is not negative.
	Point linalg.Vector
	// Weights is λ, the combination of the inequalities x_j ≥ u_j/(2n) that z lies on.
	Weights linalg.Vector
	// Box is u, the upper bounds.
	Box linalg.Vector
	// SquaredNorm is ‖z‖²_D = Σ 4z_j²/u_j². It rises at each step of a call, which ends
	// once it is above 4n.
	SquaredNorm *big.Rat
	// Potential is Σ log₂ max(u_j, 1/Δ), the potential of §3. It falls at each call.
	Potential float64
	// EncodingLength is the length in bits of the longest weight, as it is held. It is
	// 0 where the run is in float64.
	EncodingLength int
	// Cut is nil, except when a call ends in a cut in exact arithmetic.
	Cut *Cut
}

// A watcher is shared by all the searches of one solve.
type watcher struct {
	watch func(Iterate)
	calls int
}

func (e *exact) show(f *frame, t state, c *Cut) {
	if e.watch == nil {
		return
	}
	it := Iterate{
		Step: e.Stats.Iterations, Call: e.calls, Proving: e.proving,
		Point: e.point(f.point(t)), Weights: e.point(t.weights()), Box: e.point(f.u),
		SquaredNorm: f.base.plus(t.s).rat(), EncodingLength: t.encodingLength(),
	}
	for j := range f.n {
		it.Potential += log2(f.u, j)
	}
	if fixed := e.width - f.n; fixed > 0 {
		it.Potential -= float64(fixed) * log2(linalg.NewVector(e.hadamard), 0)
	}
	if c != nil {
		it.Cut = e.cut(c)
	}
	e.watch(it)
}

// log2 returns log₂ v_j, even where v_j is beyond the range of a float64.
func log2(v linalg.Vector, j int) float64 {
	frac, exp := v.Frexp(j)
	return float64(exp) + math.Log2(frac)
}
