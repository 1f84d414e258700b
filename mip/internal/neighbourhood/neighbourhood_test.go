package neighbourhood

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"lpkit/mip/internal/effort"
	"lpkit/mip/internal/miptest"
	"lpkit/mip/internal/model"
	"lpkit/mip/internal/prove"
	"lpkit/mip/internal/technique"
)

// enumerate is a searcher for parts of a few binary columns.
func enumerate(_ *effort.Meter, p *Part) Outcome {
	best, m := p.Best, p.Model
	for bits := range 1 << m.Columns() {
		x := make([]float64, m.Columns())
		for j := range x {
			x[j] = float64(bits >> j & 1)
		}
		broken := slices.ContainsFunc(m.Rows, func(r model.Row) bool { return r.Slack(x) < 0 || r.Opposite != nil && r.Opposite.Slack(x) < 0 })
		if found := (&prove.Incumbent{X: x, Value: m.Objective.At(x)}); !broken && found.Better(best) {
			best = found
		}
	}
	return Outcome{Best: best, Finished: true}
}

func times(count int) func() bool {
	return func() bool {
		count--
		return count >= 0
	}
}

const knapsack = "min: -9 a - 8 b - 7 c - 3 d - 2 e - f; 4 a + 4 b + 4 c + 3 d + 3 e + 3 f <= 11; bin a, b, c, d, e, f;"

// explored returns an explorer that has seen two poor points of the knapsack, and then some neighbourhoods.
func explored(s miptest.Solver) *Explorer {
	e := NewExplorer(s.Relaxed().Solver, enumerate)
	for _, x := range [][]float64{{0, 0, 0, 0, 0, 1}, {0, 0, 0, 1, 1, 0}} {
		s.Offer(x)
		e.Prepare(nil)
	}
	e.ReadGuide()
	e.Explore(Any, 1e6, times(40))
	return e
}

func Example() {
	s := miptest.Load(miptest.Parse(knapsack), technique.RINS, technique.Regions)
	explored(s)
	fmt.Println(s.Best.Point.Value())
	// Output: -20
}

func TestEachTechniqueImprovesAPointAlone(t *testing.T) {
	for needed := range technique.Each() {
		if Techniques.Has(needed) {
			miptest.Needs(t, needed, knapsack, func(s miptest.Solver) bool {
				explored(s)
				return s.Best.X[0] == 1 && s.Best.Point != nil
			})
		}
	}
}

func TestAClosedRegionOfALongPlanIsShort(t *testing.T) {
	const periods = 1000
	s := miptest.Load(miptest.Lot(periods), technique.Regions).Relaxed()
	x := slices.Clone(s.Relax.Read())
	for j, v := range x {
		if s.Model.Integer[j] {
			x[j] = math.Ceil(v)
		}
	}
	s.Offer(x)
	e := NewExplorer(s.Solver, nil)
	e.Prepare(nil)
	e.arms[closedAlong].share = 0.02
	p := newPart(s.Model, nil, e.confine(closedAlong))
	if p.Model.Integers() < 10 || p.Model.Columns() > periods/5 {
		t.Errorf("the part has %d columns and %d integers", p.Model.Columns(), p.Model.Integers())
	}
	values := p.narrow(e.x)
	if !slices.Equal(p.widen(values), e.x) || math.Abs(p.Model.Objective.At(values)-e.Best.Value) > 1e-6 {
		t.Error("the part does not hold the point")
	}
}

func TestAPartWhoseFixedColumnsBreakARowIsEmpty(t *testing.T) {
	m := miptest.Load(miptest.Parse("min: x + y + z; x + y = 1; bin x, y, z;")).Model
	for _, value := range []float64{0, 1} {
		if newPart(m, nil, model.Bounds{value, -value, value, -value, 0, -1}) != nil {
			t.Errorf("x = y = %g leaves a part", value)
		}
	}
}

func TestTheBanditFavoursGainsAndAdaptsSizes(t *testing.T) {
	var b bandit
	for range 200 {
		k := b.choose(func(k Kind) bool { return k == RINS || k == related })
		b.freeShare(k, 100)
		if k == related {
			b.record(k, true, 1, 4, 10)
		} else {
			b.record(k, false, 0, 4, 10)
		}
	}
	good, poor := b.arms[related], b.arms[RINS]
	if poor.runs < 5 || good.runs < 5*poor.runs || good.share != largestFreeShare || poor.share > firstFreeShare/4 {
		t.Errorf("the kind that gains has %+v, and the other %+v", good, poor)
	}
}

func TestNothingIsBuiltOnAPointOnceTheCheckerHasRefusedOne(t *testing.T) {
	s := miptest.Load(miptest.Parse(knapsack), technique.Regions).Relaxed()
	s.Offer([]float64{0, 0, 0, 1, 1, 0})
	searches := 0
	e := NewExplorer(s.Solver, func(_ *effort.Meter, p *Part) Outcome {
		searches++
		if searches > 1 && p.Best.Value != s.Best.Value {
			t.Errorf("search %d starts from the refused value %g", searches, p.Best.Value)
		}
		tooFull := slices.Repeat([]float64{4}, p.Model.Columns())
		return Outcome{Best: &prove.Incumbent{X: tooFull, Value: p.Model.Objective.At(tooFull)}}
	})
	e.Prepare(nil)
	e.Explore(Any, 1e9, times(1))
	e.Explore(Any, 1e9, times(3))
	if searches != 4 || s.Best.X[0] != 0 {
		t.Errorf("%d searches end at %v", searches, s.Best.X)
	}
}
