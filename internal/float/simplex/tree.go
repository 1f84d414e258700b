package simplex

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/float/lu"
	"lpkit/lp"
)

// A Tree is an engine as branch and bound uses it: for very many solves that differ in their
// bounds, each a few dual pivots on the factors that the last one left.
//
// Its costs stay perturbed from one solve to the next, so that none needs a clean-up. The caller
// takes the duals as mere multipliers, and computes the bound that they give for the true costs.
type Tree struct {
	*Engine
	// Work is the estimated work so far, in the units of [monitor.Monitor.Charge].
	Work float64

	perturbedCost []float64
	dualsStale    bool
	stalled       bool // whether a solve has needed more perturbation
	guessed       int  // how many weights are mere guesses
	mark          mark
	entering      []int32
}

// A mark is all that pivots change.
type mark struct {
	position []lp.Position
	d, cost  []float64
	head     []int32
	basic    []basic
	factors  *lu.Factors
}

const (
	// treePerturbation is the relative size of the lasting perturbation of the costs.
	treePerturbation = 2e-7
	// narrowRange is the widest range of a variable whose cost is raised rather than lowered.
	narrowRange = 16
	// eagerRefactoring is how many updates may precede a mark. Their cost is paid again in each trial.
	eagerRefactoring = 20
	// The weights are estimated once over fewGuesses of them are guessed. The others are then of
	// another basis, and are kept only if they are within the factor guessTolerance.
	fewGuesses, guessTolerance = 4, 2
)

// NewTree returns a tree on p, at the given basis.
//
// A variable with a wide range has its cost moved away from its bound. Its true reduced cost then
// points to that bound by a margin, even if it is basic, so that rounding error never makes the
// duals need the far bound (Steffy and Wolter, 2013).
func NewTree(p *floatlp.Problem, basis []lp.Position, count func() error) *Tree {
	t := &Tree{Engine: New(p, count), dualsStale: true, mark: mark{factors: lu.New(&p.A)}}
	t.Load(basis)
	t.cold, t.guessed = false, t.m
	t.perturbedCost = append(t.perturbedCost, p.Cost...)
	for j, cost := range p.Cost[:t.n] {
		shift := treePerturbation * (1 + math.Abs(cost)) * (1 + t.uniform())
		switch {
		case p.Upper[j]-p.Lower[j] <= narrowRange || math.Abs(p.Upper[j]) < math.Abs(p.Lower[j]):
			t.perturbedCost[j] += shift
		case !math.IsInf(p.Lower[j], -1):
			t.perturbedCost[j] -= shift
		}
	}
	copy(t.cost, t.perturbedCost)
	return t
}

// SetBounds is [Engine.SetBounds].
func (t *Tree) SetBounds(j int, lower, upper float64) {
	if lower == t.lower[j] && upper == t.upper[j] {
		return
	}
	// The reduced cost of a fixed variable is not kept, and a free one has no sign.
	t.dualsStale = t.dualsStale || lower < t.lower[j] || upper > t.upper[j] || t.position[j] == lp.AtZero
	t.Engine.SetBounds(j, lower, upper)
}

// Reoptimize makes at most the given number of dual pivots. It returns Unknown if they were not
// enough, if it stalled, or if the objective rose above cutOff.
func (t *Tree) Reoptimize(cutOff float64, pivots int) (lp.Status, error) {
	t.dual.begin(1)
	t.allowPivots()
	if !t.factored {
		t.rebuild()
		t.estimateIfGuessed()
	} else {
		if t.dualsStale {
			t.dual.forceDualFeasible()
			t.Work += t.sweepWork()
		}
		t.computePrimal()
		t.dual.rankRows()
		t.Work += t.sweepWork() / 2
	}
	t.dualsStale = false
	return unlessStalled(t.pivot(cutOff, pivots))
}

// estimateIfGuessed estimates the weights after a jump to a basis that is not close to the last one.
// All the solves that follow from it gain by that.
func (t *Tree) estimateIfGuessed() {
	if t.guessed > fewGuesses {
		t.dual.estimateWeights(guessTolerance)
		t.guessed = 0
	}
}

func (t *Tree) pivot(cutOff float64, pivots int) (lp.Status, error) {
	r := t.dual
	r.gain = math.Inf(+1)
	for room := 0.0; r.steps < pivots; {
		if status, err := r.step(); err != nil || status != lp.Unknown {
			return status, err
		}
		t.Work += t.PivotWork()
		if r.gain >= room { // the sum of the gains only says when to look
			room, r.gain = cutOff-t.Objective(), 0
			if room < 0 {
				break
			}
		}
		if r.steps == 10*perturbAfter && !r.perturbed {
			t.perturbFurther()
			t.rebuild()
		} else if t.stale() {
			t.rebuild()
		}
	}
	return lp.Unknown, nil
}

// perturbFurther answers a stall. The first time, the new shifts join the lasting ones: without them
// the basis that they lead to would not be dual feasible, and each return to it would stall again.
// Those of variables with a wide range do not last, since they would undo the margins of [NewTree].
func (t *Tree) perturbFurther() {
	if t.stalled {
		t.dual.perturb()
		return
	}
	t.stalled = true
	before := slices.Clone(t.cost)
	t.dual.perturb()
	for j, cost := range t.cost[:t.n] {
		if t.p.Upper[j]-t.p.Lower[j] <= narrowRange {
			t.perturbedCost[j] += cost - before[j]
		}
	}
}

func (t *Tree) rebuild() {
	t.dual.rebuild()
	t.Work += 1.5*t.sweepWork() + t.factorWork()
}

func (t *Tree) sweepWork() float64 {
	return float64(len(t.p.A.Value) + 6*len(t.x) + 2*t.factors.NonZeros())
}

func (t *Tree) factorWork() float64 { return float64(60*t.m + 50*t.factors.NonZeros()) }

// Objective returns the value of the basic solution for the perturbed costs. While the basis is
// dual feasible, that is a bound on their optimum.
func (t *Tree) Objective() float64 {
	sum := floats.Dot(t.cost, t.x)
	for slot, j := range t.head {
		sum += t.cost[j] * t.basic[slot].value
	}
	return sum
}

// Polish solves the problem for its true costs, with all the care of [Engine.Solve].
// Call [Tree.Perturb] before the next Reoptimize.
func (t *Tree) Polish() (lp.Status, error) {
	copy(t.cost, t.p.Cost)
	before := t.pivots
	status, err := t.Resolve()
	t.Work += 4*t.sweepWork() + t.extraWork // which is that of all the pivots already
	t.extraWork = 0
	t.Work += float64(t.pivots-before) * t.PivotWork()
	t.restoreShiftedBounds()
	t.dualsStale = true
	return status, err
}

// Perturb puts back the lasting perturbation, and no other.
func (t *Tree) Perturb() {
	copy(t.cost, t.perturbedCost)
	t.dualsStale = true
}

// Duals returns the duals of the basis. They last until the next call of any method.
func (t *Tree) Duals() []float64 {
	for slot, j := range t.head {
		t.dense.Value[slot] = t.cost[j]
	}
	t.dense.Reindex()
	t.factors.BTRAN(&t.dense)
	return t.dense.Value
}

// Farkas returns the multipliers of the rows after Infeasible, to be scaled by sign.
// They last until the next call of any method.
func (t *Tree) Farkas() (y []float64, sign float64) {
	return t.InverseRow(t.witness.index).Value, t.witness.sign
}

// InverseRow returns a row of the basis's inverse. It lasts until the next call of any method.
func (t *Tree) InverseRow(slot int) *lu.Vector {
	t.factors.BTRANLeaving(&t.rho, slot)
	return &t.rho
}

// Positions returns the basis, which the caller must not change or keep.
func (t *Tree) Positions() []lp.Position { return t.position }

// Restore goes to a basis that Positions gave earlier. Variables that stay basic keep their
// steepest-edge weights.
func (t *Tree) Restore(basis []lp.Position) {
	t.entering = t.entering[:0]
	for j, wanted := range basis {
		if wanted == lp.Basic && t.position[j] != lp.Basic {
			t.entering = append(t.entering, int32(j))
		}
		t.reposition(j, wanted)
	}
	t.factored = t.factored && len(t.entering) == 0
	t.guessed += len(t.entering)
	next := t.entering
	for slot, j := range t.head {
		if basis[j] != lp.Basic {
			t.head[slot], t.basic[slot].weight, next = next[0], 1, next[1:]
		}
	}
	t.Perturb()
}

// reposition moves j, and keeps the matrix by rows in step.
func (t *Tree) reposition(j int, wanted lp.Position) {
	was := t.position[j]
	if was == wanted {
		return
	}
	if wanted == lp.Basic {
		t.makeBasic(j)
	} else {
		t.makeNonbasic(j, wanted)
	}
	switch {
	case !t.byRow.valid || t.lower[j] == t.upper[j]:
	case wanted == lp.Basic:
		t.byRow.exclude(j)
	case was == lp.Basic:
		t.byRow.include(j)
	}
}

// Mark remembers the state after an optimum, for trials that [Tree.Rewind] undoes.
func (t *Tree) Mark() {
	if t.factors.Updates() > eagerRefactoring {
		t.refactor()
		t.Work += t.factorWork()
	}
	m := &t.mark
	m.position, m.head, m.basic = append(m.position[:0], t.position...), append(m.head[:0], t.head...), append(m.basic[:0], t.basic...)
	m.d, m.cost = append(m.d[:0], t.d...), append(m.cost[:0], t.cost...)
	m.factors.CopyFrom(t.factors)
}

// Rewind goes back to the mark. The bounds must be as they were then.
func (t *Tree) Rewind() {
	m := &t.mark
	for j, wanted := range m.position {
		t.reposition(j, wanted)
	}
	copy(t.head, m.head)
	copy(t.basic, m.basic)
	copy(t.d, m.d)
	copy(t.cost, m.cost)
	t.factors.CopyFrom(m.factors)
	t.factored, t.dualsStale = true, false
	t.Work += float64(3*len(t.x) + 6*t.m + 2*t.factors.NonZeros())
}

// Witness returns the basic variable or logical that cannot reach its bounds, after Infeasible.
func (t *Tree) Witness() int { return t.Head(t.witness.index) }
