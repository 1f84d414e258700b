package strategy

import (
	"math"
	"math/rand/v2"
	"testing"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/monitor"
	"lpkit/internal/technique"
	"lpkit/internal/testing/families"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/rat"
)

// A method solves a problem in one of the ways that the package has.
type method func(*monitor.Monitor, *floatlp.Problem) (floatlp.Solution, error)

func bySimplex(m *monitor.Monitor, p *floatlp.Problem) (floatlp.Solution, error) {
	return Simplex(m, p, nil)
}

// byPrimal starts from the basis of logicals, which must be feasible.
func byPrimal(m *monitor.Monitor, p *floatlp.Problem) (floatlp.Solution, error) {
	basis := make([]lp.Position, p.Size())
	for j := range p.A.Columns {
		basis[j] = lp.AtLower
	}
	return Simplex(m, p, basis)
}

func work(m *monitor.Monitor) float64   { return m.Work }
func steps(m *monitor.Monitor) float64  { return float64(m.Stats.Iterations) }
func pivots(m *monitor.Monitor) float64 { return float64(m.Stats.CleanupPivots) }

// The rules of presolve, and the techniques whose savings a monitor does not see, are tested in
// their own packages.
func TestEachTechniqueSavesWork(t *testing.T) {
	for _, c := range []struct {
		name      string
		technique technique.Set
		problem   *lp.Problem
		solve     method
		count     func(*monitor.Monitor) float64
		factor    float64
	}{
		{"equilibration", technique.Equilibration, inUnits(families.SetCover(2000), 3), bySimplex, work, 1.2},
		{"geometric scaling", technique.GeometricScaling, inUnits(families.SetPacking(600), 20), bySimplex, work, 1.2},
		{"presolve", technique.Presolve, families.Dispatch(2000).Dual(), bySimplex, work, 1.5},
		{"dualizing", technique.Dualizing, families.Transportation(2000).Dual(), bySimplex, work, 3},
		{"dualizing, interior", technique.Dualizing, families.SetCover(1000).Dual(), Interior, work, 3},
		{"sifting", technique.Sifting, wideCover(60, 12_000), bySimplex, work, 1.5},
		{"face vertex", technique.FaceVertex, unitCosts(families.Transportation(6000)), Interior, pivots, 2},
		{"racing", technique.Racing, dense(), Auto, steps, 10},
		{"crash basis", technique.CrashBasis, families.Dispatch(2000), bySimplex, steps, 1.1},
		{"dual steepest edge", technique.DualSteepestEdge, families.SetCover(2000), bySimplex, steps, 2},
		{"sparse rows first", technique.SparseRowsFirst, families.Multicommodity(8000), bySimplex, work, 1.15},
		{"partial pivot row", technique.PartialPivotRow, boxed(wideCover(300, 12_000)), bySimplex, work, 1.2},
		{"bound flipping", technique.BoundFlipping, families.Blocks(2000), bySimplex, work, 2},
		{"cost perturbation", technique.CostPerturbation, unitCosts(families.Transportation(1500)), bySimplex, steps, 2},
		{"bound perturbation", technique.BoundPerturbation, unitCosts(families.Transportation(1500)).Dual(), byPrimal, steps, 2},
		{"Devex", technique.Devex, cone(200, 400), byPrimal, steps, 1.5},
		{"dual pushes", technique.DualPushes, families.SetCover(1500), Interior, pivots, 1.2},
		{"Mehrotra's corrector", technique.MehrotraCorrector, families.Blocks(2000), Interior, steps, 1.2},
		{"Gondzio's correctors", technique.GondzioCorrectors, families.Dispatch(2000), Interior, steps, 1.2},
		{"direction refinement", technique.DirectionRefinement, fit(11, 300), Interior, pivots, 3},
		{"raised regularisation", technique.RaisedRegularization, deblur(100, 12), Interior, work, 1.3},
	} {
		t.Run(c.name, func(t *testing.T) {
			with, without := c.count(solved(t, c.problem, c.solve, 0)), c.count(solved(t, c.problem, c.solve, c.technique))
			t.Logf("%g with it, and %g without", with, without)
			if without <= c.factor*with {
				t.Errorf("it saves less than a factor of %g", c.factor)
			}
		})
	}
}

// solved returns the monitor of a solve that goes without some techniques.
func solved(t *testing.T, p *lp.Problem, solve method, without technique.Set) *monitor.Monitor {
	m, _ := prepare(t.Context(), p, monitor.Settings{})
	m.Without = without
	model, _ := p.Matrices()
	problem, _ := floatlp.ConvertWithout(model, without)
	if s, err := solve(m, problem); err != nil || s.Status != lp.Optimal {
		t.Fatalf("%v, %v", s.Status, err)
	}
	return m
}

// inUnits multiplies each row and column of p, whose variables have no upper bound that matters, by
// a random power of two up to 2^±bits.
func inUnits(p *lp.Problem, bits int) *lp.Problem {
	random := rand.New(rand.NewPCG(1, 2))
	model, _ := p.Matrices()
	var entries []linalg.Entry
	unit := make([]rat.Value, len(model.Rows))
	for i := range unit {
		unit[i] = floatlp.PowerOfTwo(random.IntN(2*bits+1) - bits)
		b := &model.Rows[i]
		b.Lower.Value, b.Upper.Value = b.Lower.Value.Mul(unit[i]), b.Upper.Value.Mul(unit[i])
	}
	for j := range model.Columns {
		factor := floatlp.PowerOfTwo(random.IntN(2*bits+1) - bits)
		model.Cost[j], model.Columns[j] = model.Cost[j].Mul(factor), lp.AtLeast(0)
		for i, v := range model.A.Column(j) {
			entries = append(entries, linalg.Entry{Row: i, Column: j, Value: v.Mul(factor).Mul(unit[i])})
		}
	}
	model.A, _ = linalg.NewSparse(len(model.Rows), len(model.Columns), entries)
	return lp.FromMatrices(model)
}

func unitCosts(p *lp.Problem) *lp.Problem {
	for _, x := range p.Variables() {
		p.SetCost(lp.Term(1, x))
	}
	return p
}

// boxed moves the bounds of every variable off 0, so that sifting cannot leave it out.
func boxed(p *lp.Problem) *lp.Problem {
	for _, x := range p.Variables() {
		x.SetBounds(lp.Between(0.001, 1))
	}
	return p
}

// wideCover covers each row by columns that have five rows each.
func wideCover(rows, columns int) *lp.Problem {
	random, p := rand.New(rand.NewPCG(1, 2)), lp.NewProblem()
	for range rows {
		p.AddConstraint("", lp.AtLeast(1))
	}
	all := p.Constraints()
	for range columns {
		column := map[lp.Constraint]int{}
		for range 5 {
			column[all[random.IntN(rows)]] = 1
		}
		lp.AddColumn(p, "", lp.AtLeast(0), 100+random.IntN(1000), column)
	}
	return p
}

// cone maximises over a box, under rows that all pass through the origin.
func cone(rows, columns int) *lp.Problem {
	random, p := rand.New(rand.NewPCG(1, 2)), lp.NewProblem()
	for range columns {
		p.SetCost(lp.Term(-1-random.IntN(9), p.AddVariable("", lp.Between(0, 1))))
	}
	x := p.Variables()
	for range rows {
		row := p.AddConstraint("", lp.AtMost(0))
		for range 12 {
			row.SetTerm(lp.Term(1-2*random.IntN(2), x[random.IntN(columns)]))
		}
	}
	return p
}

// fit is the dual of fitting a polynomial to √t at some points. Its rows, the powers of t, are
// nearly dependent.
func fit(degree, points int) *lp.Problem {
	p := lp.NewProblem()
	for k := range points {
		t := float64(k) / float64(points)
		p.SetCost(lp.Term(math.Sqrt(t), p.AddVariable("", lp.Between(-1, 1))))
	}
	for power := range degree + 1 {
		row := p.AddConstraint("", lp.Exactly(0))
		for k, x := range p.Variables() {
			row.SetTerm(lp.Term(math.Pow(float64(k)/float64(points), float64(power)), x))
		}
	}
	return p
}

// deblur recovers a signal from its slightly noisy Gaussian blur, with the least sum of errors. The
// columns of neighbouring points are nearly dependent.
func deblur(points int, width float64) *lp.Problem {
	p, random := lp.NewProblem(), rand.New(rand.NewPCG(1, 2))
	x, signal := make([]lp.Variable, points), make([]float64, points)
	for j := range x {
		x[j], signal[j] = p.AddVariable("", lp.AtLeast(0)), random.Float64()
	}
	for i := range points {
		over, under := p.AddVariable("", lp.AtLeast(0)), p.AddVariable("", lp.AtLeast(0))
		p.SetCost(lp.Term(1, over))
		p.SetCost(lp.Term(1, under))
		terms, blurred := []lp.Summand{lp.Term(1, under), lp.Term(-1, over)}, 0.0
		for j := range x {
			distance := float64(i-j) / width
			if weight := math.Exp(-distance * distance); weight > 1e-7 {
				terms, blurred = append(terms, lp.Term(weight, x[j])), blurred+weight*signal[j]
			}
		}
		p.AddConstraint("", lp.Exactly(blurred+1e-7*random.Float64()), terms...)
	}
	return p
}
