package simplex

import (
	"math"
	"slices"

	"lpkit/internal/technique"
)

// A candidateList finds the index of greatest merit, among merits that keep changing. It
// lists every index whose merit is above a cutoff, and raises the cutoff when going
// through the list would cost more than the rest of a pivot.
type candidateList struct {
	merit  []float64 // 0 for an index that is no candidate
	listed []uint8   // 0 or 1
	list   []int32
	cutoff float64
	wanted int // the length of a shortened list
}

func newCandidateList(n int) (r candidateList) {
	r.resize(n)
	return r
}

func (r *candidateList) set(i int32, merit float64) {
	r.merit[i] = merit
	if uint8(oneIf(merit > r.cutoff)) > r.listed[i] { // one test, which seldom passes
		r.listed[i], r.list = 1, append(r.list, i)
	}
}

// relist lists every candidate, after merit was written directly.
func (r *candidateList) relist() {
	r.list, r.cutoff = r.list[:0], 0
	for i, merit := range r.merit {
		r.listed[i] = 0
		r.set(int32(i), merit)
	}
}

// best returns the index of greatest merit, or −1 if there is no candidate. changed
// is about how many merits were set since the last call.
func (r *candidateList) best(changed int, without technique.Set) int {
	if len(r.list) > 3*r.wanted+4*changed && without.Allows(technique.PartialPricing) {
		r.shorten()
	}
	floor := max(r.cutoff, math.SmallestNonzeroFloat64)
	best, greatest, list, kept := -1, floor, r.list, 0
	for _, i := range list {
		merit := r.merit[i]
		keep := oneIf(merit >= floor)
		r.listed[i], list[kept] = uint8(keep), i
		kept += keep
		if merit > greatest || merit == greatest && best < 0 {
			best, greatest = int(i), merit
		}
	}
	r.list = list[:kept]
	if best < 0 && r.cutoff > 0 {
		r.relist()
		return r.best(changed, without)
	}
	return best
}

// shorten raises the cutoff to a quantile of a sample, leaving about wanted indices.
func (r *candidateList) shorten() {
	var sample [64]float64
	stride := len(r.list) / len(sample)
	for k := range sample {
		sample[k] = r.merit[r.list[k*stride]]
	}
	slices.Sort(sample[:])
	cutoff := sample[len(sample)-1-r.wanted/stride]
	if !(cutoff > r.cutoff) {
		return
	}
	r.cutoff = cutoff
	ties, kept := 0, r.list[:0]
	for _, i := range r.list {
		merit := r.merit[i]
		ties += oneIf(merit == cutoff)
		r.listed[i] = uint8(oneIf(merit > cutoff || merit == cutoff && ties <= r.wanted))
		if r.listed[i] != 0 {
			kept = append(kept, i)
		}
	}
	r.list = kept
}

// resize makes room for n indices. They must be listed again.
func (r *candidateList) resize(n int) {
	r.merit, r.listed, r.list = resized(r.merit, n), resized(r.listed, n), slices.Grow(r.list[:0], n+1)
	r.wanted = 32 + int(math.Sqrt(float64(n)))
}
