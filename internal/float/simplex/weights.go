package simplex

import (
	"math"

	"lpkit/internal/technique"
)

// updateWeights follows the pivot in slot r: w_i ← w_i − 2(α_i/α_r)τ_i + (α_i/α_r)²w_r, with τ = B⁻¹ρ.
//
// By Cauchy and Schwarz the old w_i is at least τ_i²/w_r. An estimate under that is raised first. The
// subtraction could otherwise leave nothing, and the slot would win every pricing.
func (r *dual) updateWeights(slot int) {
	basic := r.basic
	column, tau := r.column.Value[:len(basic)], r.tau[:len(basic)]
	pivot, leaving := column[slot], basic[slot].weight
	square, cross, floor := leaving/(pivot*pivot), -2/pivot, 1/leaving
	for _, i := range r.column.Index {
		b, alpha := &basic[i], column[i]
		b.weight = larger(larger(b.weight, floor*tau[i]*tau[i])+alpha*(square*alpha+cross*tau[i]), leastWeight)
	}
	basic[slot].weight = max(square, leastWeight)
}

// larger is max for two numbers that are not both negative. Their bits then compare as integers do, which
// takes a fraction of the instructions that max needs for its care of NaN and −0.
func larger(a, b float64) float64 {
	return math.Float64frombits(uint64(max(int64(math.Float64bits(a)), int64(math.Float64bits(b)))))
}

// The steepest-edge weights of a basis that no pivots have led to are unknown, and start at 1. Each
// that is far too small gets its slot chosen, and costs a BTRAN to find out. If the basis holds a long
// chain, as storage over time makes, that takes the square of the chain's length. But for a vector z of
// random signs, the mean of (B⁻¹z)ᵢ² is the weight of slot i, for all slots at once.

// estimateWeights replaces each weight that differs from such an estimate by more than the given factor.
func (r *dual) estimateWeights(factor float64) {
	if !r.without.Allows(technique.WeightEstimates) {
		return
	}
	sums := r.tau // which no pivot is using
	clear(sums)
	for range weightSamples {
		r.loadRandomSigns()
		r.factors.FTRAN(&r.dense)
		for slot, v := range r.dense.Value {
			sums[slot] += v * v
		}
	}
	for slot, sum := range sums {
		b, estimate := &r.basic[slot], min(max(sum/weightSamples, leastWeight), greatestWeight)
		if b.weight*factor < estimate || b.weight > factor*estimate {
			b.weight = estimate
		}
	}
	r.rankRows()
	r.discarded = 0
	r.extraWork += weightSamples * float64(r.factors.NonZeros()+5*r.m)
}

func (r *dual) loadRandomSigns() {
	v := &r.dense
	v.Index = v.Index[:r.m]
	for i := range v.Value {
		v.Index[i], v.Value[i] = int32(i), math.Copysign(1, r.uniform()-0.5)
	}
}
