package simplify

import "lpkit/mip/internal/reduction"

// clause finds that row i only asks for one of its integers to leave its bound, as x ≤ 4y does in binaries.
// With the coefficients ±1 the row is stronger, and may prove to be parallel to another, or a clique.
func clause(m *reduction.Model, i int32) reduction.Reduction {
	r := &m.Rows[i]
	if r.Continuous > 0 || r.Largest <= 1 {
		return nil
	}
	for side := range r.Sides {
		need, _ := r.Need(side)
		if need.Sign() <= 0 || r.Sides[side^1].Finite() {
			continue
		}
		units := true
		for e := range m.Row(i) {
			if e.Value.Abs().Cmp(need) < 0 {
				return nil
			}
			units = units && reduction.IsUnit(e.Value)
		}
		if !units {
			return reduction.Clause{Row: i, Side: side}
		}
	}
	return nil
}
