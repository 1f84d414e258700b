package influence

import (
	"math/big"
	"slices"

	"lpkit/linalg"
)

// balancedUnits returns the exponents of the first units of a search: those that bring
// the entries of [M q] nearest to one size, by turns of row and column means.
func balancedUnits(system linalg.Matrix, paired bool) []int {
	type entry struct {
		line [2]int // its row and its column
		size int    // its logarithm, in parts of a bit
	}
	const parts, passes = 16, 40
	rows, columns := system.Dims()
	var entries []entry
	var number big.Int
	all := system.Entries()
	for k := range all.Len() {
		if all.Sign(k) != 0 {
			entries = append(entries, entry{[2]int{k / columns, k % columns}, parts * all.Num(&number, k).BitLen()})
		}
	}
	shift := [2][]int{make([]int, rows), make([]int, columns)}
	for pass := range passes {
		this, other := pass%2, 1-pass%2
		sum, count := make([]int64, len(shift[this])), make([]int64, len(shift[this]))
		for _, e := range entries {
			sum[e.line[this]] -= int64(e.size + shift[other][e.line[other]])
			count[e.line[this]]++
		}
		for k := range sum {
			shift[this][k] = int(sum[k] / max(count[k], 1))
		}
	}
	units := shift[1][:columns-1]
	for j := range units {
		units[j] /= parts
	}
	return opposed(units, paired)
}

// opposed returns exponents in which, if they are paired, each x_j and s_j get half
// their difference, with opposite signs, so that the unit of x_j·s_j stays.
func opposed(exponents []int, paired bool) []int {
	if paired {
		x, s := exponents[:len(exponents)/2], exponents[len(exponents)/2:]
		for j := range x {
			x[j] = (x[j] - s[j]) / 2
			s[j] = -x[j]
		}
	}
	return exponents
}

// rescale is the exact counterpart of floatSearch.rescale, in powers of two. Without
// pairs, each slack becomes its own unit.
func (s *search) rescale() error {
	n, delta := len(s.u), new(big.Int)
	for j := range s.u {
		bits := floorBits
		if s.u[j].Sign() < 0 {
			bits = violationBits
		}
		if shifted(&s.scratch, &s.u[j], -bits).CmpAbs(delta) > 0 {
			delta.Abs(&s.scratch)
		}
	}
	change := make([]int, n)
	for j := range change {
		if s.u[j].Sign() > 0 {
			change[j] = s.scratch.Add(&s.u[j], delta).BitLen() - delta.BitLen()
		}
	}
	change = opposed(change, s.paired())
	s.refine(slices.Max(change) + stepBits)
	start := make([]big.Int, n)
	for j := range start {
		s.unit[j] += change[j]
		start[j].Quo(shifted(&s.scratch, &s.u[j], -change[j]), s.den)
	}
	s.rescalings++
	return s.project(start)
}
