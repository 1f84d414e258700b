// Package heuristic looks for good points. Heuristics need no proof: they make assumptions freely,
// and only the points that they find are checked.
//
//	file      heuristic
//	fix.go    fixing by propagation, before there is a relaxation
//	round.go  rounding an optimum of the relaxation, with propagation
//	dive.go   diving, by five rules
//	big_m.go  a search with a moderate M in the place of a huge one
//
// Each puts back the bounds and the basis when it is done. Package local repairs what rounding leaves
// infeasible, and package neighbourhood improves the best point. When each runs, and for how long, is
// in schedule.go.
package heuristic
