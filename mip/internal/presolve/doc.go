// Package presolve makes a model smaller and tighter, within the search and again at each restart.
//
// It works in rounds. A round carries the model over to a new one at the current bounds, without its
// fixed columns and redundant rows (reduce.go) and with smaller coefficients (coefficients.go), and
// then propagates every row. When a round gains little, binary columns are probed once (probe.go),
// and a literal that leaves a row slack is lifted into it (lift.go).
//
// Each bound and each row of the new model is a fact. Dropping a row needs no proof, since a bound
// for a relaxation is a bound. These rules keep every integer point, and every column is still a
// variable of the problem.
package presolve
