package node

import (
	"math"
	"math/rand/v2"

	"lpkit/lp"
	"lpkit/mip/internal/domain"
	"lpkit/mip/internal/effort"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/prove"
	"lpkit/mip/internal/pseudocost"
	"lpkit/mip/internal/relax"
)

// A Solver is the state of one worker at its current node. Solvers share only immutable data.
type Solver struct {
	*effort.Meter
	Prover prove.Prover
	Random *rand.Rand

	Model       *model.Model
	Domain      *domain.Domain
	Relax       *relax.Relaxation // nil until one is started
	Pseudocosts *pseudocost.Table

	Best *prove.Incumbent // or nil
	Goal prove.Goal
	// Allowance is about how far the perturbed objective may lie above the true one.
	Allowance float64
	// Candidates are those that [Solver.FindCandidates] has found last.
	Candidates []Candidate

	// nearlyWhole says that an exact solve has found only fractions too small for float64. Rounded
	// data such as 0.6666666666 leave them, and the next exact solve would find more.
	nearlyWhole bool
}

// New returns a solver that has no model yet.
func New(meter *effort.Meter, prover prove.Prover, random *rand.Rand) *Solver {
	return &Solver{Meter: meter, Prover: prover, Random: random, Pseudocosts: new(pseudocost.Table)}
}

// Load starts on m, without a relaxation. The pseudocosts and the incumbent are kept.
func (s *Solver) Load(m *model.Model) { s.LoadWith(m, domain.New(m, s.Meter)) }

// LoadWith is [Solver.Load] with a new domain of the caller's choice.
func (s *Solver) LoadWith(m *model.Model, d *domain.Domain) {
	s.Model, s.Domain, s.Relax, s.Allowance = m, d, nil, 0
	s.Pseudocosts = s.Pseudocosts.For(m)
	s.Prover.Load(m, s.Domain)
	s.Adopt(s.Best)
}

// NewRelaxation returns a relaxation with the given cuts, at the current bounds.
func (s *Solver) NewRelaxation(cuts []model.Row) *relax.Relaxation {
	if s.Relax != nil {
		return s.Relax.WithCuts(cuts)
	}
	return relax.New(s.Model, cuts, s.Domain, s.Meter)
}

// RelaxWith replaces the relaxation by one with the given cuts, at a basis.
func (s *Solver) RelaxWith(cuts []model.Row, basis []lp.Position) {
	s.Relax = s.NewRelaxation(cuts)
	s.Relax.Start(basis)
}

// Cuts returns the cuts of the relaxation or, before there is one, those that the model has kept.
func (s *Solver) Cuts() []model.Row {
	if s.Relax == nil {
		return s.Model.Cuts
	}
	return s.Relax.Cuts()
}

// Solve makes at most the given number of pivots, and stops if the node seems to be pruned.
func (s *Solver) Solve(pivots int) lp.Status {
	return s.Relax.Solve(s.Goal.Threshold+s.Allowance, pivots)
}

// Adopt makes best, which may be nil, the incumbent, and sets the goal and the cut-off by it.
func (s *Solver) Adopt(best *prove.Incumbent) {
	s.Best, s.Goal = best, prove.Goal{Threshold: math.Inf(+1)}
	if best == nil || s.Model == nil {
		return
	}
	var cutOff *model.Inequality
	s.Goal, cutOff = s.Prover.Goal(best)
	s.Domain.SetCutOff(cutOff)
}

// AdoptIfBetter adopts a point that has been checked, unless it is nil or no better than the incumbent.
func (s *Solver) AdoptIfBetter(checked *prove.Incumbent) {
	if checked.Better(s.Best) {
		s.Adopt(checked)
	}
}

// Offer tries x, a point of the columns whose integers are nearly whole, as the incumbent.
func (s *Solver) Offer(x []float64) {
	if value := s.Model.Objective.At(x); value < s.Goal.Threshold {
		s.AdoptIfBetter(s.Prover.Check(&prove.Incumbent{X: s.Model.Postsolve(x), Value: value}))
	}
}

// OfferIfIntegral offers the solution of the relaxation if no integer is fractional in it.
func (s *Solver) OfferIfIntegral() {
	x := s.Relax.Read()
	for j, v := range x {
		if s.Model.Integer[j] && math.Abs(v-math.Round(v)) > model.Integrality {
			return
		}
	}
	s.Offer(x)
}

// BestValue returns the value of column j in the incumbent.
func (s *Solver) BestValue(j int32) float64 { return s.Best.X[s.Model.Variable[j]] }

// Conflict returns the bound for the conflict that propagation has met, if it has met one.
func (s *Solver) Conflict() prove.Bound {
	if !s.Domain.Conflict() {
		return prove.Bound{}
	}
	return s.Prover.Conflict()
}

// Implications propagates a literal. It returns the bounds that follow or, if there is a conflict
// that can be proved, the change that rules the literal out.
func (s *Solver) Implications(literal model.Slot) (implied domain.Implications, excluded *domain.Change) {
	d, c := s.Domain, s.Domain.Literal(literal)
	count := d.Len()
	defer d.Undo(count)
	if !d.Assume(c) {
		return nil, s.Prover.Exclude(c, s.Prover.Conflict())
	}
	return d.ImplicationsFrom(min(count+1, d.Len())), nil
}
