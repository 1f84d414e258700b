// Package mip solves linear programs with integer variables exactly, and proves each answer.
//
//	p := lp.NewProblem()
//	vans := p.AddVariable("vans", lp.Integer(lp.AtLeast(0)))
//	lorries := p.AddVariable("lorries", lp.Integer(lp.AtLeast(0)))
//	p.AddConstraint("pallets", lp.AtLeast(40), lp.Term(6, vans), lp.Term(17, lorries))
//	p.Minimize(lp.Term(150, vans), lp.Term(380, lorries))
//
//	res, err := mip.Solve(context.Background(), p)
//
// The search is branch and cut in float64, and is not trusted. It hands each of its reasons to a
// short checker, which tests it in exact arithmetic against the caller's own problem. No point is
// returned, no node is pruned and no bound is reported unless the checker has accepted it. So a
// point meets every constraint exactly, its integers are integers, and [Optimal] means a gap of 0.
//
// [Solver.Proof] receives the same steps as a certificate in the VIPR format, which [Verify] and
// programs that share no code with this one can check.
//
// # Modelling
//
// Numbers are exact, so data that were rounded can cost a depot for the sake of 1e-14. [Result.Notes]
// says when that may have happened, and [Solver.Tolerance] is the remedy.
//
// A problem may have indicators, special ordered sets and semi-continuous variables; see package lp.
// [Solver.Start] and [Solver.Hint] give the search a first point, [Solver.Incumbent] watches it, and
// [Solver.Lazy] adds constraints as they are needed. [Conflict] and [Repair] are for a problem with no
// point, and [Prices] gives the duals of a plan.
//
// # Beside package lp
//
// A [Result] reads like an [lp.Result]: Status, Stats, Certified, Objective, Bound, Value, Ray and
// Notes mean the same in both. These differ:
//
//	linear programs              integer programs
//	r.Float64().Value(x)         r.Float64(x)
//	r.Float64().Objective()      r.ObjectiveFloat64()
//	r.Dual(c)                    the result of Prices(ctx, p, r)
//	lpkit.Moves(p, r)            r.Moves()
//	lpkit.Conflict(ctx, p, r)    Conflict(ctx, p)
//	lp.Verify(p, r)              Verify(ctx, p, r.Solution(), certificate)
//
// # Limits
//
// Integer programs can take exponential time. At a limit, or when its context ends, Solve returns
// the error together with the best point and the proved bound so far.
//
// A search whose integer variables are all bounded always ends. Any other may go on for ever, though
// equations such as 2x − 2y = 1 are solved in integers, and small models are restated in coordinates
// in which branching nearly always ends. [Limits.Memory] has a default, but set a time limit too.
package mip
