// Package interior is the float64 interior-point engine: an infeasible primal-dual
// path-following method. It only proposes a point near the optimal face. Crossover, in
// package simplex, turns that into a basis.
//
// # The method
//
// See Wright (1997). The problem is put in the form
//
//	minimise cᵀx   subject to   Ax = b,  x + s = u,  x ≥ 0,  s ≥ 0,
//
// in which only some variables have an upper bound u, and some are free. With multipliers y
// for the rows, z ≥ 0 for the lower bounds and w ≥ 0 for the upper ones, a point is optimal if
//
//	Ax = b,   x + s = u,   Aᵀy + z − w = c,   x_j·z_j = 0,   s_j·w_j = 0.
//
// The central path is where each of those products is μ instead of 0. An iteration takes a
// Newton step toward a point of the path with a smaller μ. The one invariant is that x, s, z
// and w stay positive, free variables aside. The equations need not hold on the way: a step
// of length α takes the share α off their residuals.
//
// Eliminating all but Δy from the Newton equations leaves the normal equations, whose matrix
// is AΘAᵀ with 1/Θ_j = z_j/x_j + w_j/s_j. Factorising that is most of the work, so each
// factor serves several solves. Mehrotra's predictor (1992) aims at μ = 0. How far it gets sets
// the target, and its second-order error is taken off in the corrector. Gondzio's correctors
// (1996) then move the products that would block a longer step back toward the target.
//
// Where the factor is dear, the first iterations do without it (iterative.go), and the others too if
// a factor of the heaviest columns is far cheaper (partial.go). The sweeps over the columns use
// several cores (parts.go), as the factorisations do.
//
// The number of iterations hardly grows with the size of the problem or with its degeneracy,
// which is where the method gains on the simplex method.
//
// # Where it needs help
//
// A free variable has no z, so its Θ would be infinite. It gets that of a basic variable of
// its size. Every Θ is also capped, which is a proximal regularisation: it shortens a step but
// does not move the optimum. Near the optimum the Θ span thirty orders of magnitude, and
// the factor drops the pivots that cancellation has ruined. Conjugate gradients make up for that.
// Where the columns off their bounds are nearly dependent, even they fail. The step is then
// rejected, and tried again under a lower cap.
//
// Without an optimum the iterates diverge, y along a Farkas proof or x along a ray. The method
// recognises both, and stops.
package interior
