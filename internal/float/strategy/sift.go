package strategy

import (
	"math"
	"slices"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/float/simplex"
	"lpkit/internal/monitor"
	"lpkit/lp"
)

// A sifting solves a problem with far more columns than rows on a working set of them, and adds those
// that the duals call for (Bixby and others, 1992). The columns left out stay at 0.
type sifting struct {
	p       *floatlp.Problem
	basis   []lp.Position // of p
	working []int
	waiting []int
	perRow  int // the columns that the first working set has for each row
}

// canStayOut reports whether column j is likely to end at 0: it is best there until some row needs it,
// or else only the rows limit it, and they can make room for few such columns.
func canStayOut(p *floatlp.Problem, j int) bool {
	return p.Lower[j] == 0 && (p.Cost[j] >= 0 || math.IsInf(p.Upper[j], +1))
}

const (
	// Sifting pays from so many waiting columns, and so many for each row.
	leastWaiting, leastWaitingPerRow = 5000, 12
	// It starts with one in firstShare of those, but between leastPerRow and mostPerRow for each
	// row. A round adds up to half as many.
	firstShare, leastPerRow, mostPerRow = 16, 3, 20
)

// wide reports whether sifting pays: nearly all the columns can wait, and they are many
// times the rows.
func wide(p *floatlp.Problem) bool {
	waiting := 0
	for j := range p.A.Columns {
		if canStayOut(p, j) {
			waiting++
		}
	}
	return waiting > max(leastWaiting, p.A.Columns-p.A.Columns/10) && waiting/leastWaitingPerRow > p.A.Rows
}

// basisBySifting returns a basis that is optimal for p, or shows it infeasible. Failing that it
// returns the last that it found, which may be nil.
func basisBySifting(m *monitor.Monitor, p *floatlp.Problem) ([]lp.Position, error) {
	s := newSifting(p)
	var start []lp.Position
	for {
		e := begin(m, s.restricted(), start)
		e.OnlyOptimum = true
		status, err := e.Solve()
		if status != lp.Optimal && status != lp.Infeasible {
			if err != nil {
				s.keep(e.Basis())
			}
			return s.basis, err
		}
		solution := e.Solution(status)
		s.keep(solution.Basis)
		added := s.add(solution)
		if added == 0 {
			return s.basis, nil
		}
		start = slices.Insert(solution.Basis, len(s.working)-added, slices.Repeat([]lp.Position{lp.AtLower}, added)...)
	}
}

// newSifting starts with the columns that cannot wait, and each row's cheapest.
func newSifting(p *floatlp.Problem) *sifting {
	s, offers := &sifting{p: p}, make([]offer, 0, p.A.Columns)
	for j := range p.A.Columns {
		if !canStayOut(p, j) {
			s.working = append(s.working, j)
			continue
		}
		_, values := p.A.Column(j)
		size := 1e-14 // so that an empty column has a price
		for _, v := range values {
			size += math.Abs(v)
		}
		s.waiting, offers = append(s.waiting, j), append(offers, offerOf(j, p.Cost[j]/size))
	}
	s.perRow = min(max(len(s.waiting)/(p.A.Rows+1)/firstShare, leastPerRow), mostPerRow)
	s.admit(offers, s.perRow)
	return s
}

// add admits columns that would improve on an optimum, or that break a proof of infeasibility, and
// counts them.
func (s *sifting) add(last floatlp.Solution) int {
	var offers []offer
	for _, j := range s.waiting {
		cost, worth := s.p.Cost[j], s.p.A.Dot(j, last.Y)
		switch {
		case last.Status == lp.Optimal && cost-worth < -simplex.Tolerance:
			offers = append(offers, offerOf(j, cost-worth))
		case last.Status == lp.Infeasible && worth > simplex.Tolerance:
			offers = append(offers, offerOf(j, cost/worth))
		}
	}
	return s.admit(offers, (s.perRow+1)/2)
}

// An offer is a column and its price in one integer, so that offers sort quickly, and by price.
type offer int64

func offerOf(j int, price float64) offer {
	size := offer(math.Float32bits(float32(math.Abs(price))))
	if price < 0 {
		size = -size
	}
	return size<<32 | offer(j)
}

func (o offer) column() int { return int(uint32(o)) }

// admit takes the offered columns in order of price, passing over those whose rows all have
// perRow new entries already, and counts them.
func (s *sifting) admit(offers []offer, perRow int) int {
	slices.Sort(offers)
	before, taken := len(s.working), make([]bool, s.p.A.Columns)
	count := make([]int, s.p.A.Rows)
	for _, o := range offers {
		j := o.column()
		rows, _ := s.p.A.Column(j)
		if len(rows) > 0 && !slices.ContainsFunc(rows, func(i int32) bool { return count[i] < perRow }) {
			continue
		}
		for _, i := range rows {
			count[i]++
		}
		s.working, taken[j] = append(s.working, j), true
	}
	s.waiting = slices.DeleteFunc(s.waiting, func(j int) bool { return taken[j] })
	return len(s.working) - before
}

// restricted returns the problem on the working set.
func (s *sifting) restricted() *floatlp.Problem {
	a, n := s.p.A.SelectColumns(s.working), s.p.A.Columns
	q := floatlp.New(a)
	for k, j := range s.working {
		q.Cost[k], q.Lower[k], q.Upper[k] = s.p.Cost[j], s.p.Lower[j], s.p.Upper[j]
	}
	copy(q.Lower[a.Columns:], s.p.Lower[n:])
	copy(q.Upper[a.Columns:], s.p.Upper[n:])
	return q
}

// keep records a basis of the restricted problem as one of the whole.
func (s *sifting) keep(basis []lp.Position) {
	s.basis = append(slices.Repeat([]lp.Position{lp.AtLower}, s.p.A.Columns), basis[len(s.working):]...)
	for k, j := range s.working {
		s.basis[j] = basis[k]
	}
}
