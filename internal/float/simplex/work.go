package simplex

// entryWork is the work for each nonzero that a solve gives.
const entryWork = 25

// PivotWork estimates the work of the pivot that is being made, in the units of
// [monitor.Monitor.Charge]. The weights were fitted to the times of 30 large models, and are
// right to within a factor of two.
func (s *state) PivotWork() float64 {
	m, rho, column := float64(s.m+1), float64(len(s.rho.Index)), float64(len(s.column.Index))
	upkeep := min(0.7*m, 5000+0.2*m) // a larger basis is factored less often
	work := 2000 + entryWork*(rho+column) + s.extraWork + upkeep + 0.04*float64(s.n)
	s.extraWork = 0
	if s.byRow.valid {
		work += float64(s.products + 7*len(s.row))
	}
	reach := min(1, 5*rho/m) + min(1, 5*column/m) // the share of the factors that the solves visit
	return work + 2*reach*float64(s.factors.NonZeros())
}
