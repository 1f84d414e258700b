package cuts_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"lpkit/lp"
	"lpkit/mip/internal/cuts"
	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/technique"
)

func ExampleLoop() {
	const knapsack = "min: -5x - 4y - 3z; c: 5x + 6y + 7z <= 17; bin x, y, z;"
	s := miptest.Load(miptest.Parse(knapsack), technique.CoverCuts).Relaxed()
	loop := cuts.NewLoop(s.Solver, 0)
	for loop.Round() {
		fmt.Println(len(s.Cuts()), "cut gives the bound", s.RootBound().FloatString(3))
	}
	// Output: 1 cut gives the bound -9.000
}

// cutAll runs rounds of cuts until they end, and returns their number.
func cutAll(s miptest.Solver) (rounds int) {
	loop := cuts.NewLoop(s.Relaxed().Solver, 0)
	for loop.Round() {
		rounds++
	}
	return rounds
}

// reaches returns a test of whether cuts raise the proved bound of the root to the given one.
func reaches(bound string) func(miptest.Solver) bool {
	return func(s miptest.Solver) bool {
		cutAll(s)
		return s.RootBound().FloatString(3) == bound
	}
}

// threePeriods is a lot-sizing model, in which it is best to make all at the start.
const threePeriods = `min: 100a + 100b + 100c + r + s;
	first: x - r = 10; second: r + y - s = 30; third: s + z = 10;
	p: x - 1000a <= 0; q: y - 1000b <= 0; o: z - 1000c <= 0; bin a, b, c;`

// triangle is a network in which node 1 sends 4 to node 2 and gets 5 from node 3.
const triangle = `min: 10p + 11q + 12r;
	a1: a12 + a13 - a21 - a31 = 4; a2: a21 + a23 - a12 - a32 = -4; a3: a31 + a32 - a13 - a23 = 0;
	b1: b12 + b13 - b21 - b31 = -5; b2: b21 + b23 - b12 - b32 = 0; b3: b31 + b32 - b13 - b23 = 5;
	l12: a12 + a21 + b12 + b21 - 8p <= 0; l13: a13 + a31 + b13 + b31 - 8q <= 0; l23: a23 + a32 + b23 + b32 - 8r <= 0;
	int p, q, r;`

func TestEachSeparatorClosesAGapAlone(t *testing.T) {
	for _, c := range []struct {
		technique.Technique
		model, optimum string
	}{
		{technique.CoverCuts, "min: -3x - 4y - 5z; c: 5x + 6y + 7z <= 17; bin x, y, z;", "-9.000"},
		{technique.LiftedCoverCuts, "min: -10x - 10y - 10z - 17w; c: 5x + 5y + 5z + 9w <= 13; bin x, y, z, w;", "-20.000"},
		{technique.RoundingCuts, "min: 4n + u; c: 10n + u >= 23; int n;", "11.000"},
		{technique.GomoryCuts, "min: -5x - 8y; a: x + y <= 6; b: 5x + 9y <= 45; int x, y;", "-40.000"},
		{technique.ZeroHalfCuts, "min: 3x + 4y + 5z; a: x + y >= 1; b: y + z >= 1; c: x + z >= 1; bin x, y, z;", "7.000"},
		{technique.FlowCoverCuts, "min: 10a + 12b - 3u - 3v; n: u + v <= 9; p: u - 6a <= 0; q: v - 7b <= 0; bin a, b;", "-9.000"},
		{technique.FlowPathCuts, threePeriods, "150.000"},
		{technique.CutSetCuts, triangle, "21.000"},
		{technique.CliqueCuts, "min: -4x - 5y - 6z; a: x + y <= 1; b: y + z <= 1; c: x + z <= 1; bin x, y, z;", "-6.000"},
		{technique.MixingCuts, "min: u + 3a + 5b; p: u + 9a >= 9; q: u + 5b >= 5; bin a, b;", "8.000"},
		{technique.MixingCuts, "min: u; p: u + 9a >= 9; q: u + 7b >= 7; r: u + 5c >= 5; k: a + b + c <= 1; bin a, b, c;", "7.000"},
		{technique.ImpliedBoundCuts, "min: 9y - 10u + 10v; c: u + v - 2y <= 0; u <= 1; v <= 1; bin y;", "-1.000"},
	} {
		t.Run(c.String(), func(t *testing.T) { miptest.Needs(t, c.Technique, c.model, reaches(c.optimum)) })
	}
}

func TestALotOfWholePiecesGetsTheCutsOfAFlow(t *testing.T) {
	miptest.Needs(t, technique.FlowPathCuts, threePeriods+" int x, y, z, r, s;", reaches("150.000"))
}

func TestAFlowIsReplacedByAnIntegerThatHoldsItThroughOtherRows(t *testing.T) {
	const text = `min: 10m + 11n; demand: u + v = 6;
		a: u + w - first = 0; p: first - 60m <= 0; b: v + w - second = 0; q: second - 60n <= 0; int m, n;`
	miptest.Needs(t, technique.ImpliedIndicators, text, func(s miptest.Solver) bool {
		cuts.NewLoop(s.Relaxed().Solver, 0).Round()
		return s.RootBound().FloatString(3) == "10.000"
	}, technique.FlowPathCuts)
}

func TestASamplerTakesACutThatManyPointsBreak(t *testing.T) {
	const text = "min: -x - y - z - u - v - w; c: 5x + 6y + 7z <= 17; d: 5u + 6v + 7w <= 17; bin x, y, z, u, v, w;"
	s := miptest.Load(miptest.Parse(text), technique.CoverCuts).Relaxed()
	points := append(slices.Repeat([][]float64{{1, 1, 6.0 / 7, 0, 0, 0}}, 20), []float64{0, 0, 0, 1, 1, 6.0 / 7})
	found := cuts.NewSampler(s.Solver).Cuts(points, 1e8)
	if len(found) != 1 || !slices.Equal(found[0].Index, []int32{0, 1, 2}) || !found[0].Fact.Unconditional() {
		t.Errorf("the cuts are %+v", found)
	}
}

func TestZeroHalfCutsTakeRowsThatAContinuousColumnSoftens(t *testing.T) {
	const text = "min: 3x + 4y + 5z + 9u; a: x + y + u >= 1; b: y + z >= 1; c: x + z >= 1; bin x, y, z;"
	miptest.Needs(t, technique.ZeroHalfCuts, text, reaches("7.000"))
}

func TestEachOfManyBlocksGetsTheCutsOfOne(t *testing.T) {
	one, many := miptest.Load(miptest.Lot(100), technique.FlowPathCuts), miptest.Load(miptest.Lot(3000), technique.FlowPathCuts)
	few, more := cutAll(one), cutAll(many)
	if len(many.Candidates) > 0 || more > 2*few {
		t.Errorf("%d rounds leave %d fractions, where a thirtieth of the model takes %d", more, len(many.Candidates), few)
	}
}

func TestRoundsGoOnWithoutAGainIfAnyGainEndsTheSearch(t *testing.T) {
	rounds := func(aboveBound float64) int {
		s := miptest.Load(miptest.Split(40), technique.GomoryCuts).Relaxed()
		s.Charge(1e9)
		s.Model.Objective.Integral = true
		s.Goal.Threshold = s.Model.Objective.At(s.Relax.Read()) + aboveBound*s.Model.Objective.Unit
		return cutAll(s)
	}
	if level, far := rounds(1e-6), rounds(5); level < 2*far {
		t.Errorf("there are %d rounds if the bound is level with the goal, and %d if it is far off", level, far)
	}
}

func TestALongRowGetsALongCut(t *testing.T) {
	p := lp.NewProblem()
	row := p.AddConstraint("", lp.AtLeast(15))
	for j := range 3000 {
		x := p.AddVariable("", lp.Binary())
		p.SetCost(lp.Term(1, x))
		if j < 900 {
			row.SetTerm(lp.Term(9+j%2, x))
		}
	}
	if !reaches("2.000")(miptest.Load(p, technique.RoundingCuts)) {
		t.Error("the row is not rounded")
	}
}

func TestOneRoundTakesAllTheVariableBoundsOfABinary(t *testing.T) {
	const text = `min: 900y + 9p + 9q + 9r; c: u + v + w - 9000y <= 0; a: u + p = 90; b: v + q = 90; d: w + r = 90;
		u <= 90; v <= 90; w <= 90; bin y;`
	s := miptest.Load(miptest.Parse(text), technique.ImpliedBoundCuts).Relaxed()
	cuts.NewLoop(s.Solver, 0).Round()
	if len(s.Cuts()) < 3 {
		t.Errorf("there are %d cuts", len(s.Cuts()))
	}
}

// knapsacks returns a model that assigns 30 jobs to 5 machines of little capacity.
func knapsacks(seed uint64) *lp.Problem {
	p, random := lp.NewProblem(), rand.New(rand.NewPCG(seed, 0))
	var machines []lp.Constraint
	for range 5 {
		machines = append(machines, p.AddConstraint("", lp.AtMost(70)))
	}
	for range 30 {
		job := p.AddConstraint("", lp.Exactly(1))
		for _, machine := range machines {
			x, size := p.AddVariable("", lp.Binary()), 5+random.IntN(20)
			p.SetCost(lp.Term(40-size+random.IntN(10), x))
			job.SetTerm(lp.Term(1, x))
			machine.SetTerm(lp.Term(size, x))
		}
	}
	return p
}

func TestCutsAreDroppedOnlyIfTheySlowTheNodesAndGainLittle(t *testing.T) {
	for _, c := range []struct {
		dense   int
		share   float64
		dropped bool
	}{{400, 0.01, true}, {400, 0.5, false}, {1, 0.01, false}} {
		s := miptest.Load(knapsacks(0)).Relaxed()
		value, columns := s.Model.Objective.At(s.Relax.Read()), s.Model.Columns()
		idle := &model.Inequality{Value: slices.Repeat([]float64{1}, columns), Unit: 1}
		for j := range int32(columns) {
			idle.Index = append(idle.Index, j)
		}
		s.Relax = s.NewRelaxation(slices.Repeat([]model.Row{{Inequality: idle}}, c.dense))
		s.Relax.Start(nil)
		s.Goal.Threshold = value + 1 - c.share
		if dropped := cuts.DropIfBurden(s.Solver, value-c.share); dropped != c.dropped || dropped != (len(s.Cuts()) == 0) {
			t.Errorf("%+v leaves %d cuts", c, len(s.Cuts()))
		}
	}
}
