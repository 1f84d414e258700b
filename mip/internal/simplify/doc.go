// Package simplify presolves an integer program by forms. It is a layer above the search.
//
// The presolve within the search keeps every integer point. This one also removes points that are no
// better than others, and columns that others determine. Package reduction has the model, and says
// why a proof about it is a proof about the caller's problem.
//
// A rule reads the model and returns reductions. There is a rule to a file:
//
//	bounds.go        redundant sides, common divisors, implied bounds and fixed columns
//	clause.go        gives the coefficients ±1 to a row that only asks for one of its integers
//	dual.go          fixes a column that no row keeps from its best bound
//	slack.go         removes a column without a cost that is in one row
//	substitution.go  replaces a column by an equation, or by the one row that locks it
//	parallel.go      merges parallel rows, and parallel columns
//	dominated.go     fixes a column whose work another can do as cheaply
//	twin.go          merges rows that share out the same choices, such as those of two like rooms
//	unary.go         turns a choice between the multiples of one column into an integer
//	ordered.go       adds partial sums of the pieces of a curve, to branch on
//	clique.go        merges cliques
//	integer.go       marks a continuous column that equals an integer form
//
// schedule.go says when they are tried, and run.go hands the result to the next layer.
package simplify
