// Package simplex is the float64 simplex engine: the bounded-variable dual simplex method,
// and a primal one for the clean-up. It only proposes a basis; package certify proves it.
//
// The problem is a [floatlp.Problem]: each row has a logical variable, so that the
// constraints are [A, −I]z = 0 and everything else is a bound on z. With B the basic columns
// and N the rest,
//
//	the basic values are   z_B = −B⁻¹N·z_N   (an FTRAN),
//	the duals are          y = B⁻ᵀc_B        (a BTRAN),
//	the reduced costs are  d = c − [A, −I]ᵀy.
//
// A basis is primal feasible if z_B is within its bounds. It is dual feasible if d_j ≥ 0
// for each variable at its lower bound, d_j ≤ 0 at an upper bound, and d_j = 0 for a free
// one. A basis that is both is optimal.
//
// One word is ours. A slot is a place in the basis, from 0 to m − 1, and so a row of the
// tableau. Books call it a row too, but it is not a row of A.
//
// # The parts
//
// A state is a basis with its factors, values and reduced costs (state.go, recompute.go), and the
// parts of a pivot that do not depend on who chose it (pivot.go, price.go). Three drivers work on
// it, each with its own rules and buffers:
//
//	dual        dual.go, dualphase.go, dualratio.go, weights.go, far.go
//	primal      primal.go, devex.go
//	crossover   crossover.go, crossover_basis.go, crossover_push.go
//
// An [Engine] lets them take turns (engine.go, resolve.go, settle.go), and a [Tree] runs the dual
// method for branch and bound. Which problem to give an engine, and from which basis, is for
// package strategy to decide.
//
// Start reading at dual.go, which explains the dual method. The primal method is its mirror image,
// with Devex pricing. tuning.go gives the reason for each tolerance.
package simplex
