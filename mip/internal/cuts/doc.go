// Package cuts strengthens the relaxation by cutting planes.
//
// A [Loop] works in rounds at the root. In each, the separators propose inequalities that the optimum
// of the relaxation breaks. The deepest of them that differ in direction are chosen, proved and added,
// and cuts that have been slack for some rounds are dropped. The rounds
// end when they stop gaining (progress.go). Their budgets grow with the model, and only rows with a fractional
// integer are looked at, so a model of many like blocks gets in each the cuts that one block gets.
//
// A [Sampler] finds further cuts while the tree grows, from the optima of its nodes.
// [DropIfBurden] takes them all out again where they cost the nodes more than they save.
//
//	file              cuts
//	rounding.go       mixed-integer rounding, which the next six use on an equation of equation.go
//	aggregate.go      a row, or a sum of rows that cancels continuous columns
//	cover.go          covers of a knapsack row, which may have integers and continuous columns
//	flow_cover.go     covers of the arcs at a node of a network with fixed charges
//	cut_set.go        the borders of a network with several commodities, which package network finds
//	gomory.go         rows of the simplex tableau
//	zerohalf.go       sums of rows that are odd
//	rows.go           paths of rows with flows that integers switch on, which package flow finds
//	lifted_cover.go   covers of a knapsack in binaries, which package knapsack lifts exactly
//
// Package implication adds cliques, implied bounds and mixing cuts.
//
// A proposed cut is float64 alone. It carries what its proof needs as data, and goes to the prover
// only if it is chosen. The relaxation then gets the inequality that the checker has made of it.
package cuts
