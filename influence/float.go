package influence

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"

	"lpkit/internal/paper/ratvec"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/rat"
)

// A floatWalk is a [walk] in float64, for [Options].Float64. The region, with its halvings and
// eliminations, is the exact walk's.
type floatWalk struct {
	*walk
	rows        [][]float64
	bounds      []float64
	cost, point []float64
	level       float64 // z*
	onPlane     bool
}

var errCoarse = fmt.Errorf("%w: in float64 the steps reach no feasible point with the given optimum", lp.ErrStalled)

// attainInFloat64 returns the point that the walk ends at, checked against the caller's problem.
func (w *walk) attainInFloat64(p problem) (linalg.Vector, error) {
	f := &floatWalk{walk: w, onPlane: w.height(w.x).Sign() == 0}
	f.load()
	early, err := f.run()
	if err != nil {
		return linalg.Vector{}, err
	}
	w.x = linalg.BinaryVector(f.point)
	if w.x.Err() != nil {
		return linalg.Vector{}, errCoarse
	}
	x := linalg.BinaryVector(w.restore(w.x).Float64s())
	hooks.point.Run(&x)
	if !ratvec.NearlySolves(ratvec.Row(p.c), linalg.NewVector(p.z), x) || !early && !ratvec.NearlyAtMost(negated(p.a), p.b.Neg(), x) {
		return linalg.Vector{}, errCoarse
	}
	return x, nil
}

// load reads the region, in a unit that brings c to about 1. That changes neither x nor x̃.
func (f *floatWalk) load() {
	unit := rat.Pow2(-ratvec.Magnitude(f.c))
	f.rows = f.rows[:0]
	for i := range f.b.Len() {
		f.rows = append(f.rows, f.a.Row(i).Scale(unit).Float64s())
	}
	f.bounds, f.cost, f.point = f.b.Scale(unit).Float64s(), f.c.Scale(unit).Float64s(), f.x.Float64s()
	f.level, _ = unit.Mul(unit, f.z).Float64()
}

// run takes rounds of steps, each followed by the finish. It reports whether it was the
// tolerance that ended them.
func (f *floatWalk) run() (early bool, err error) {
	least := math.Inf(+1)
	for idle := 0; idle < maxIdleWalkRounds; idle++ {
		if done, err := f.iterate(f.roundLength()); done || err != nil {
			return len(f.violated(f.point)) > 0, err
		}
		if f.Tolerance == nil {
			if done, err := f.finish(); done || err != nil {
				return false, err
			}
		}
		if beta, _ := f.beta(); beta < least/2 {
			least, idle = beta, 0
		}
	}
	return false, errCoarse
}

// iterate is [walk.iterate].
func (f *floatWalk) iterate(steps int) (done bool, err error) {
	for end := f.steps + steps; err == nil; {
		violated := f.violated(f.point)
		switch {
		case f.onPlane && (len(violated) == 0 || f.withinTolerance()):
			return true, nil
		case len(f.rows) == 0:
			floats.AddScaled(f.point, -f.height(f.point)/floats.Dot(f.cost, f.cost), f.cost)
			f.onPlane = true
		case f.onPlane && len(violated) == 1 && f.Algorithm == AlgorithmII:
			err = f.makeTight(violated[0])
		case f.steps == end:
			return false, nil
		default:
			err = f.advance()
		}
	}
	return false, err
}

func (f *floatWalk) height(x []float64) float64 { return floats.Dot(f.cost, x) - f.level }

func (f *floatWalk) slack(i int, x []float64) float64 { return floats.Dot(f.rows[i], x) - f.bounds[i] }

// violated returns the rows whose slack at x is negative by more than rounding error.
func (f *floatWalk) violated(x []float64) (rows []int) {
	size := floats.Norm(x, 2)
	for i, row := range f.rows {
		if slack := f.slack(i, x); slack < 0 && slack < -cancelled*(floats.Norm(row, 2)*size+math.Abs(f.bounds[i])) {
			rows = append(rows, i)
		}
	}
	return rows
}

// beta is [region.beta].
func (f *floatWalk) beta() (beta float64, row int) {
	height, square := f.height(f.point), floats.Dot(f.cost, f.cost)
	for i := range f.rows {
		if b := (f.slack(i, f.point) - height) / (floats.Dot(f.rows[i], f.cost) - square); i == 0 || b > beta {
			beta, row = b, i
		}
	}
	return beta, row
}

// exactBeta returns a finite β in the caller's unit of c.
func (f *floatWalk) exactBeta(beta float64) *big.Rat {
	q := new(big.Rat).SetFloat64(beta)
	return q.Mul(q, rat.Pow2(-ratvec.Magnitude(f.c)))
}

func (f *floatWalk) withinTolerance() bool {
	if f.Tolerance == nil {
		return false
	}
	beta, _ := f.beta()
	return finite(beta) && f.exactBeta(beta).Cmp(f.Tolerance) < 0
}

// advance is [region.step].
func (f *floatWalk) advance() error {
	if err := f.mon.Step(); err != nil {
		return err
	}
	beta, row := f.beta()
	boundary := floats.AddScaledTo(make([]float64, len(f.point)), f.point, -beta, f.cost) // x̃ = x − βc (12)
	normal := floats.SubTo(make([]float64, len(f.point)), f.rows[row], f.cost)
	pc := floats.AddScaledTo(normal, f.cost, -floats.Dot(normal, f.cost)/floats.Dot(normal, normal), normal)
	floats.AddScaledTo(f.point, boundary, -f.height(boundary)/floats.Dot(f.cost, pc), pc) // x̃ + αPc (13)
	if !finite(floats.Sum(f.point)) || !finite(beta) {
		return errCoarse
	}
	f.steps++
	f.onPlane = true
	if f.Watch != nil {
		f.x = linalg.BinaryVector(f.point)
		f.show(&move{beta: f.exactBeta(beta), row: row, boundary: linalg.BinaryVector(boundary)})
	}
	return nil
}

func (f *floatWalk) makeTight(row int) error {
	f.x = linalg.BinaryVector(f.point)
	if f.x.Err() != nil {
		return errCoarse
	}
	switch err := f.walk.makeTight(row); {
	case errors.Is(err, errNotAttained):
		return errCoarse // it may have been rounding that left the row alone violated
	case err != nil:
		return err
	}
	f.load()
	f.onPlane = math.Abs(f.height(f.point)) <= cancelled*floats.Norm(f.cost, 2)*floats.Norm(f.point, 2)
	return nil
}

// finish is [finishExactly]. It moves the point only if it succeeds.
func (f *floatWalk) finish() (done bool, err error) {
	x, normals := slices.Clone(f.point), [][]float64{floats.ScaleTo(slices.Clone(f.cost), 1/floats.Norm(f.cost, 2), f.cost)}
	floats.AddScaled(x, -f.height(x)/floats.Norm(f.cost, 2), normals[0])
	for violated := f.violated(x); len(violated) > 0; violated = f.violated(x) {
		if err := f.mon.Step(); err != nil {
			return false, err
		}
		i := slices.MinFunc(violated, func(i, j int) int { return cmp.Compare(f.slack(i, x), f.slack(j, x)) })
		normal := slices.Clone(f.rows[i])
		for _, tight := range slices.Concat(normals, normals) { // twice, against cancellation
			floats.AddScaled(normal, -floats.Dot(normal, tight), tight)
		}
		length := floats.Norm(normal, 2)
		if !(length > cancelled*floats.Norm(f.rows[i], 2)) {
			return false, nil
		}
		floats.Scale(1/length, normal)
		floats.AddScaled(x, -f.slack(i, x)/length, normal)
		normals = append(normals, normal)
	}
	f.point = x
	return true, nil
}

func finite(x float64) bool { return !math.IsInf(x, 0) && !math.IsNaN(x) }
