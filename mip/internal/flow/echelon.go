package flow

import (
	"math"

	"lpkit/mip/internal/model"
)

// In a bill of materials, the lots of a product are drawn from the stock of its parts. Add to the
// balance of a part those of all that is made from it in the same period, and the sum is the balance
// of its echelon stock (Clark and Scarf, 1960), whose demand is known. A path of such sums gives the
// (l, S) inequalities of the part. A lot is known by its indicator, and a stock by having none.

// These cap the rows of an echelon, and the periods of a path.
const maxEchelonRows, maxPeriods = 16, 10

// followEchelon proposes the cuts of a path of echelons that starts with sign times row i, if a lot leaves that.
func (f *Finder) followEchelon(i int32, sign float64) {
	f.rows = f.rows[:0]
	defer f.sum.Clear()
	defer f.all.clear()
	weight, deepest := sign, 0.0
	for period := 0; i >= 0 && period < maxPeriods; period++ {
		if !f.addEchelon(i, weight) || len(f.rows) == 1 || len(f.sum.Index) > maxPathTerms {
			return
		}
		leaving, _ := f.measurePath()
		if f.last.beta() > f.all.beta()*(1+1e-9) {
			f.all.add(&f.last)
			deepest = f.tryMixture(&f.all, deepest)
		}
		if leaving < 0 {
			return
		}
		i, weight = f.nextPeriod(i, sign)
	}
}

// addEchelon adds weight times row i to the path, and then the balances that the lots which leave it
// enter. It reports whether that has come to an end.
func (f *Finder) addEchelon(i int32, weight float64) bool {
	first := len(f.rows)
	f.addBalance(i, weight)
	for k := first; k < len(f.rows); k++ {
		if len(f.rows) > first+maxEchelonRows || len(f.rows[k].Index) > shortBalance {
			return false
		}
		for _, j := range f.rows[k].Index {
			if f.indicators[model.LowerSlot(j)] == nil {
				continue
			}
			if entered, w := f.entered(j, weight); entered >= 0 {
				f.addBalance(entered, w)
			}
		}
	}
	return true
}

func (f *Finder) addBalance(i int32, weight float64) {
	side := sideOf(f.Model.Rows[i], weight)
	f.rows = append(f.rows, side)
	f.sum.Add(side.Inequality, side.Weight)
}

// nextPeriod returns the balance that the stock which leaves row i enters, or −1, and its weight.
func (f *Finder) nextPeriod(i int32, sign float64) (next int32, weight float64) {
	next = -1
	most := math.Inf(-1)
	for _, j := range f.Model.Rows[i].Index {
		if entered, w := f.entered(j, sign); entered >= 0 && f.x[j] > most {
			next, weight, most = entered, w, f.x[j]
		}
	}
	return next, weight
}

// entered returns the equation that column j enters if it leaves the sum, or −1, and the weight that
// cancels it. Balances are written alike, so the weight must have the given sign.
func (f *Finder) entered(j int32, sign float64) (row int32, weight float64) {
	a := f.sum.Value[j]
	if !f.isFlow[j] || a*f.Relax.ColumnScale[j] > -1e-9*f.Relax.ColumnScale[f.sum.Index[0]] {
		return -1, 0
	}
	rows, values := f.Relax.Column(j)
	f.Charge(10 * float64(len(rows)))
	for k, i := range rows {
		if int(i) >= len(f.Model.Rows) {
			break
		}
		if r := f.Model.Rows[i]; values[k]*sign > 0 && r.Equality() && len(r.Index) <= shortBalance {
			return i, -a / r.Coefficient(j)
		}
	}
	return -1, 0
}
