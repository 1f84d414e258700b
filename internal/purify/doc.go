// Package purify turns what an iterative method leaves into an exact answer, with no
// simplex pivot. Everything is about the standard form ax = b, x ≥ 0, whose rows may
// be dependent.
//
// [Vertex] needs a point that is exactly feasible, and cannot fail. [Point] and
// [Optimum] need only an approximation: they guess from it which variables are zero,
// solve for the others exactly, and check the result. A wrong guess is not an error.
package purify
