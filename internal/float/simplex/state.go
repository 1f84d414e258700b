package simplex

import (
	"math"
	"slices"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/float/lu"
	"lpkit/internal/technique"
	"lpkit/lp"
)

// A state is a basis of a problem, with its factors, its values and its reduced costs. It is what
// the dual method, the primal method and crossover share, and it has no rule for choosing a pivot.
type state struct {
	p       *floatlp.Problem
	m, n    int
	count   func() error
	without technique.Set

	// By variable or logical. The bounds and costs are perturbed while a method runs.
	lower, upper, cost []float64
	position           []lp.Position
	x                  []float64 // the value if nonbasic, and 0 if basic
	d                  []float64 // not kept up to date for fixed variables
	move               []float64 // the way a nonbasic variable can go: +1, −1, or 0 if fixed or free
	anyFree            bool      // whether a free variable may be nonbasic

	// By slot.
	head  []int32
	basic []basic

	factors  *lu.Factors
	factored bool
	fresh    bool // nothing has been updated since it was computed from scratch
	repairs  int
	cold     bool // the basis is only a first guess

	// The pivot that is being made.
	rho, column lu.Vector  // the leaving slot's row of B⁻¹, and the entering variable's column of the tableau
	row         []rowEntry // the pivot row, over nonbasic variables that can move
	products    int        // that the row took
	byRow       rowMatrix
	dense       lu.Vector // for the solves that belong to no pivot

	pivots, pivotLimit int
	extraWork          float64 // of what not every pivot has, since work was last counted
	random             uint64
	witness            witness
}

// basic is what the inner loops need of a basic variable, side by side in memory.
type basic struct {
	value, lower, upper float64
	weight              float64 // ‖B⁻ᵀe_slot‖², or an estimate
}

// violation returns how far the value is above its upper bound or, negated, below
// its lower one. It is 0 within the tolerance.
func (b *basic) violation() float64 {
	if v := b.value - b.upper; v > primalTolerance {
		return v
	}
	if v := b.value - b.lower; v < -primalTolerance {
		return v
	}
	return 0
}

// A witness is where an infeasible or unbounded problem showed itself: the slot that
// cannot be made feasible, or the variable that can run away, and which way.
type witness struct {
	index int
	sign  float64
}

// newState returns the state of p at the basis of logicals.
func newState(p *floatlp.Problem, count func() error) *state {
	m, size := p.A.Rows, p.Size()
	s := &state{
		p: p, m: m, n: p.A.Columns, count: count,
		lower: slices.Clone(p.Lower), upper: slices.Clone(p.Upper), cost: slices.Clone(p.Cost),
		position: make([]lp.Position, size),
		x:        make([]float64, size), d: make([]float64, size), move: make([]float64, size),
		head: make([]int32, m), basic: make([]basic, m),
		factors: lu.New(&p.A),
		rho:     lu.NewVector(m), column: lu.NewVector(m), dense: lu.NewVector(m),
		random: 1,
	}
	s.Load(nil)
	return s
}

// SwitchOff makes the methods and the factors go without the given techniques.
func (s *state) SwitchOff(without technique.Set) { s.without, s.factors.Without = without, without }

// Load starts from the given basis, or for nil from that of logicals. Whatever is
// wrong with the basis is repaired.
func (s *state) Load(basis []lp.Position) {
	s.head = s.head[:0]
	for j := range s.position {
		wanted := lp.Basic
		if basis != nil {
			wanted = basis[j]
		} else if j < s.n {
			wanted = s.nearestZero(j)
		}
		if wanted == lp.Basic && len(s.head) < s.m {
			s.makeBasic(j)
			s.head = append(s.head, int32(j))
		} else {
			s.makeNonbasic(j, wanted)
		}
	}
	for j := s.n; len(s.head) < s.m; j++ { // Factor moves these to the rows that need them
		if s.position[j] != lp.Basic {
			s.makeBasic(j)
			s.head = append(s.head, int32(j))
		}
	}
	s.resetWeights()
	s.cold = basis == nil
	s.factored, s.fresh, s.byRow.valid = false, false, false
}

func (s *state) resetWeights() {
	for slot := range s.basic {
		s.basic[slot].weight = 1
	}
}

func (s *state) nearestZero(j int) lp.Position {
	if math.Abs(s.upper[j]) < math.Abs(s.lower[j]) {
		return lp.AtUpper
	}
	return lp.AtLower
}

func (s *state) makeBasic(j int) {
	s.position[j], s.x[j], s.d[j], s.move[j] = lp.Basic, 0, 0, 0
}

// makeNonbasic makes j nonbasic at the bound wanted, or else at one that it has.
func (s *state) makeNonbasic(j int, wanted lp.Position) {
	lower, upper := s.lower[j], s.upper[j]
	s.position[j] = floatlp.Nonbasic(lower, upper, wanted)
	switch s.position[j] {
	case lp.AtLower:
		s.x[j], s.move[j] = lower, +1
	case lp.AtUpper:
		s.x[j], s.move[j] = upper, -1
	default:
		s.x[j], s.move[j], s.anyFree = 0, 0, true
	}
	if lower == upper {
		s.move[j] = 0
	}
}

// boxed reports whether j has two bounds.
func (s *state) boxed(j int) bool { return s.upper[j]-s.lower[j] <= math.MaxFloat64 }

// dualViolation returns the rate at which moving nonbasic j would lower the objective.
func (s *state) dualViolation(j int) float64 {
	if s.position[j] == lp.AtZero {
		return math.Abs(s.d[j])
	}
	return -s.move[j] * s.d[j]
}

// uniform returns the next number of a fixed pseudo-random sequence in [0, 1).
func (s *state) uniform() float64 {
	s.random = s.random*6364136223846793005 + 1442695040888963407
	return float64(s.random>>11) / (1 << 53)
}

// nonbasicMove is move, less the passing direction that the ratio test gives a free variable.
func (s *state) nonbasicMove(j int) float64 {
	if s.position[j] == lp.AtZero {
		return 0
	}
	return s.move[j]
}

// setBounds gives the variable in slot other bounds, until restoreBounds.
func (s *state) setBounds(slot int, lower, upper float64) {
	j, b := s.head[slot], &s.basic[slot]
	s.lower[j], s.upper[j], b.lower, b.upper = lower, upper, lower, upper
}
