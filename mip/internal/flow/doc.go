// Package flow finds the integers that switch flows on, and the flow path cuts that they
// give (Van Roy and Wolsey, 1987).
//
// Rows are added up along a path, each to cancel a flow that leaves the sum so far. Measure each
// column from a bound, and leave out the negative terms. Some of the sums then read Σ g_kj·t_j ≥ β_k,
// with 0 = β_0 < β_1 < … < β_n. Let g_j be the largest g_kj, and let t_j first occur in sum k(j). Then
//
//	Σ c_j·t_j ≥ β_n,   c_j = g_j, or for an integer min(g_j, β_n − β_k(j)−1).
//
// To see that, take the first of the integers with a lowered coefficient that is not 0. The sum before
// its own has none of them, and so gives β_k(j)−1, and the integer gives the rest. The checker is given
// just these cases. Beforehand, a flow is replaced by its indicator where that is smaller at the point.
//
// In lot sizing these are the (l, S) inequalities, which describe the hull of one item. With one sum
// they say that the arcs across a cut of a network must be open enough for the demand behind it.
// A path mostly goes where the point loses most (path.go), but in a bill of materials it also goes period by period (echelon.go).
package flow
