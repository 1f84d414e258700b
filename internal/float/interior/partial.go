package interior

import (
	"cmp"
	"context"
	"slices"

	"lpkit/internal/float/cholesky"
	"lpkit/internal/float/floatlp"
	"lpkit/internal/technique"
)

// A partial factor.
//
// As the iterates near a vertex, the Θ of the basic variables outgrow all the others, and AΘAᵀ tends
// to their part of it. So a good preconditioner is the factor of the heaviest columns, a few more than
// there are rows, with only the diagonal of the rest. Conjugate gradients then need a handful of steps.
// It pays where it fills in far less than the whole factor does. The heaviest columns change from one
// iteration to the next, so each is analysed afresh.

// factorPartly sets the partial factor for r.theta, or sets it to nil if it would not pay.
func (r *run) factorPartly(ctx context.Context) error {
	s := r.iterative
	a, weights := r.heaviestColumns()
	s.charge(float64(selectionWork * len(r.c)))
	analysis, err := cholesky.AnalyzePattern(ctx, &a, maxEntries, s.charge, r.without|technique.NestedDissection)
	if err != nil || analysis.ComputeWork() > mostPartialShare*s.factorWork {
		s.partial = nil
		return ctx.Err() // a factor that is too large is one that does not pay
	}
	analysis.AssumeIndependent()
	if s.partial == nil {
		r.meter.Expect(partialIterations * (s.spent + analysis.ComputeWork() + partialSolves*analysis.SolveWork()))
	}
	s.partial = analysis.ReplaceFactor(s.partial)
	s.partial.Lift, s.partial.SpareCores = lift, r.meter.SpareCores()
	s.charge(analysis.ComputeWork())
	return s.partial.Compute(ctx, weights)
}

// heaviestColumns returns those columns, followed by the identity, with their weights. The weights of
// the identity are the diagonal of the other columns' part of AΘAᵀ.
func (r *run) heaviestColumns() (a floatlp.Matrix, weights []float64) {
	order := make([]int, len(r.c))
	for j := range order {
		order[j] = j
	}
	slices.SortFunc(order, func(j, k int) int { return cmp.Or(cmp.Compare(r.theta[k], r.theta[j]), j-k) })
	heavy := order[:min(len(order), int(partialColumns*float64(len(r.b))))]
	slices.Sort(heavy)
	light := slices.Clone(r.theta)
	for _, j := range heavy {
		weights, light[j] = append(weights, r.theta[j]), 0
	}
	diagonal := make([]float64, len(r.b))
	r.a.AddNormalDiagonal(diagonal, light)
	a = r.a.SelectColumns(heavy)
	for i := range int32(a.Rows) {
		a.AppendColumn([]int32{i}, []float64{1})
	}
	return a, append(weights, diagonal...)
}
