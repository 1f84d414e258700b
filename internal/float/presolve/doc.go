// Package presolve shrinks a float64 problem before a method iterates on it, and postsolve
// carries the method's values, duals and basis back.
//
// # The idea
//
// Models as people write them are full of rows and columns whose part in the optimum can be seen
// locally. Each rule removes one such part, and that often exposes another. The rules are those of
// Andersen and Andersen (1995).
//
//	rule                    what it sees                                    file
//	singleton row           a row with one entry is a bound                 rows.go
//	redundant, forcing row  the row's activity cannot pass, or can only     rows.go
//	                        just reach, its bounds
//	implied row             it cannot bind within the bounds that other     implied.go
//	                        rows imply
//	doubleton equation      one variable is a function of the other         rows.go
//	doubleton inequality    the only row that stops a variable must bind    inequality.go
//	dominated column        the cost and every row favour one direction     columns.go
//	singleton column        the variable is only its row's slack            columns.go
//	implied free column     its bounds cannot be active, so an equation     substitute.go
//	                        can eliminate it
//	dual bounds             a multiplier's sign is known                    dualbounds.go
//	parallel rows           one row is a multiple of another                parallel.go
//	parallel columns        one variable can do another's part for less     parallel.go
//
// A row or a column is looked at again only when something in it has changed (queue.go), and
// a budget counts the entries visited, so that presolve takes linear time on any structure.
//
// # Postsolve
//
// Each rule stands beside its undo, which it pushes on a stack. Postsolve runs the stack
// backward, and every undo keeps one invariant: given an optimal basic solution of the
// problem after the rule, it leaves one of the problem before the rule. In particular:
//
//   - Putting back a row makes just one more variable or logical basic, so the basis stays square.
//   - The reduced costs stay equal to c − Aᵀy over the rows and columns that are back.
//   - Where a rule moved a bound from one place to another and that bound is active, the undo
//     moves its multiplier back, and the two trade places in the basis.
//
// So the postsolved basis needs no pivot. Farkas multipliers are duals without an
// objective, and go back by the same code.
//
// # Why float64 is enough
//
// What comes back is only a proposal, which is solved and verified against the caller's own
// problem. A reduction that is wrong by a rounding error costs a round of refinement, never a
// wrong answer. For the same reason no rule decides that a problem is infeasible or
// unbounded; it leaves the evidence in place for the method to find. tuning.go gives the reason
// for each tolerance.
package presolve
