package heuristic_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"lpkit/lp"
	"lpkit/mip/internal/effort"
	"lpkit/mip/internal/heuristic"
	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/neighbourhood"
	"lpkit/mip/internal/node"
	"lpkit/mip/internal/prove"
	"lpkit/mip/internal/technique"
)

// relaxation is a searcher that solves only the relaxation of a part.
func relaxation(meter *effort.Meter, p *neighbourhood.Part) neighbourhood.Outcome {
	s := node.New(meter, new(prove.Trusting), rand.New(rand.NewPCG(0, p.Seed)))
	s.Best = p.Best
	s.Load(p.Model)
	s.Relax = s.NewRelaxation(nil)
	if status, _ := s.Relax.StartCold(0); status == lp.Optimal && s.Relax.SolveFully() == lp.Optimal {
		s.OfferIfIntegral()
	}
	return neighbourhood.Outcome{Best: s.Best, Finished: true}
}

func never(float64) bool { return false }

// findsAtRoot runs the root's heuristics, and reports whether the checker has accepted a point.
func findsAtRoot(s miptest.Solver) bool {
	heuristic.NewFinder(s.Relaxed().Solver, relaxation).BesideCuts(never)
	return s.Best != nil && s.Best.Point != nil
}

// The relaxation of cover has a half in each column.
const cover = "min: x + y + z; x + y >= 1; y + z >= 1; x + z >= 1; bin x, y, z;"

func Example() {
	s := miptest.Load(miptest.Parse(cover), technique.Rounding, technique.LocalSearch).Relaxed()
	heuristic.NewFinder(s.Solver, relaxation).BesideCuts(never)
	fmt.Println(s.Best.Point.Value())
	// Output: 2
}

func TestEachHeuristicFindsAPointAlone(t *testing.T) {
	const fixedCharge = "min: 9 y + 8 z + 2 p + 3 q; p + q >= 5; p - 4 y <= 0; q - 4 z <= 0; bin y, z;"
	for _, needed := range []technique.Technique{technique.Rounding, technique.Diving, technique.LocalSearch} {
		miptest.Needs(t, needed, cover, findsAtRoot)
		miptest.Needs(t, needed, fixedCharge, findsAtRoot)
	}
}

func TestFixingByPropagationNeedsNoRelaxation(t *testing.T) {
	const assignment = "min: 3 a + b + c + 3 d; a + b = 1; c + d = 1; a + c = 1; bin a, b, c, d;"
	miptest.Needs(t, technique.FixAndPropagate, assignment, func(s miptest.Solver) bool {
		heuristic.NewFinder(s.Solver, relaxation).BeforeRelaxation()
		return s.Best != nil && s.Best.X[1] == 1 && s.Relax == nil
	})
}

func TestAModerateMIsSearchedInThePlaceOfAHugeOne(t *testing.T) {
	miptest.Needs(t, technique.ModerateM, "min: y + x; x >= 3; x - 1000000000000 y <= 0; bin y;", func(s miptest.Solver) bool {
		lowered := func(meter *effort.Meter, p *neighbourhood.Part) neighbourhood.Outcome {
			for _, r := range p.Model.Rows {
				for _, a := range r.Value {
					if math.Abs(a) < 1e-6*r.Largest() {
						t.Errorf("the row %v still has a huge M", r.Value)
					}
				}
			}
			p.Model.Bounds[0] = 1 // the branch that a search would make on y
			return relaxation(meter, p)
		}
		return heuristic.NewFinder(s.Solver, lowered).ModerateM()
	})
}

func TestADiveGivesUpOnIntegersThatRunAway(t *testing.T) {
	s := miptest.Load(miptest.Parse("min: x; 4 x - 4 y + z = 2; z <= 1; int x, y;"), technique.Diving)
	if findsAtRoot(s) || s.Tallies[technique.Diving].Calls == 0 || s.Pivots > 100 {
		t.Errorf("dives %+v made %d pivots, and found %v", s.Tallies[technique.Diving], s.Pivots, s.Best)
	}
}

func TestALongDiveRoundsManyColumnsAtOnce(t *testing.T) {
	s := miptest.Load(miptest.Lot(1500), technique.Diving)
	if !findsAtRoot(s) {
		t.Errorf("the dives %+v did not end within their work", s.Tallies[technique.Diving])
	}
}
