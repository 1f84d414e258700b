// Package technique names each technique of the integer solver, so that any of them can be
// switched off in one place, and so that each can be told apart in the counts of a solve.
//
// The solver is right without any of them. A new technique gets a name here, runs only through
// [lpkit/mip/internal/effort.Meter.Run] or under [Set.Has], and has a test that fails without it.
package technique

import "iter"

// A Technique is a part of the solver that may be switched off.
type Technique uint8

// The techniques, by the package that has them.
const (
	// In package reformulate.
	ColumnShift Technique = iota
	IntegerEquations
	FreeDirections
	BasisReduction
	HiddenDivisors

	// In package simplify.
	ImpliedBounds
	DualFixing
	SlackColumns
	Substitution
	DualSubstitution
	ParallelRows
	ParallelColumns
	DominatedColumns
	CliqueMerging
	ImpliedIntegers
	TwinRows
	UnaryIntegers
	PartialSums

	// In package bottleneck.
	TargetSearch

	// In package presolve.
	CoefficientTightening
	Probing
	RowLifting

	// In package cuts.
	CoverCuts
	LiftedCoverCuts
	RoundingCuts
	GomoryCuts
	ZeroHalfCuts
	CliqueCuts
	ImpliedBoundCuts
	MixingCuts
	FlowCoverCuts
	FlowPathCuts
	CutSetCuts
	ImpliedIndicators
	TreeCuts
	DroppedCuts

	// In package heuristic.
	Rounding
	Diving
	FixAndPropagate
	ModerateM

	// In package neighbourhood.
	LocalSearch
	RENS
	RINS
	Crossover
	Regions

	// In packages branch, node and search.
	StrongBranching
	SwitchesFirst
	ReducedCostFixing
	Restarts
	BigMRestarts
	StallRestarts
	DepthFirst
	UnroundedCuts
	TieBranching

	// In package conflict.
	ConflictAnalysis
	ClauseSearch

	// In package prove.
	JointBounds
	CoarseMultipliers
	CutOffProofs

	// In package parts.
	Parts

	// In package symmetry.
	Symmetry

	count
)

var names = [count]string{
	ColumnShift:           "column shift",
	IntegerEquations:      "equations in integers",
	FreeDirections:        "free directions",
	BasisReduction:        "basis reduction",
	HiddenDivisors:        "hidden divisors",
	ImpliedBounds:         "implied bounds and redundant rows",
	DualFixing:            "dual fixing",
	SlackColumns:          "slack columns",
	Substitution:          "substitution by equations",
	DualSubstitution:      "substitution by a single lock",
	ParallelRows:          "parallel rows",
	ParallelColumns:       "parallel columns",
	DominatedColumns:      "dominated columns",
	CliqueMerging:         "clique merging",
	ImpliedIntegers:       "implied integers",
	TwinRows:              "twin rows",
	PartialSums:           "partial sums of ordered choices",
	UnaryIntegers:         "integers in unary",
	TargetSearch:          "searches below a bottleneck",
	CoefficientTightening: "coefficient tightening",
	Probing:               "probing",
	RowLifting:            "lifting of rows",
	CoverCuts:             "cover cuts",
	RoundingCuts:          "mixed-integer rounding cuts",
	GomoryCuts:            "Gomory cuts",
	ZeroHalfCuts:          "zero-half cuts",
	CliqueCuts:            "clique cuts",
	ImpliedBoundCuts:      "implied-bound cuts",
	MixingCuts:            "mixing cuts",
	FlowCoverCuts:         "flow cover cuts",
	FlowPathCuts:          "flow path cuts",
	DroppedCuts:           "dropping cuts that are a burden",
	TreeCuts:              "cuts in the tree",
	LiftedCoverCuts:       "lifted covers",
	CutSetCuts:            "cut-set cuts",
	ImpliedIndicators:     "implied indicators",
	Rounding:              "rounding",
	Diving:                "diving",
	FixAndPropagate:       "fixing by propagation",
	LocalSearch:           "local search",
	Crossover:             "crossover",
	Regions:               "regions",
	RENS:                  "RENS",
	RINS:                  "RINS",
	ModerateM:             "search with a moderate M",
	StrongBranching:       "strong branching",
	SwitchesFirst:         "branching on switches before flows",
	ReducedCostFixing:     "reduced-cost fixing",
	Restarts:              "restarts",
	BigMRestarts:          "restarts that lower a big M",
	StallRestarts:         "restart of a stalled tree",
	DepthFirst:            "depth-first search of a large tree",
	UnroundedCuts:         "cuts derived again without rounding",
	TieBranching:          "branches on integers that are nearly whole",
	ConflictAnalysis:      "conflict analysis",
	ClauseSearch:          "search by clause learning",
	JointBounds:           "joint bounds",
	CoarseMultipliers:     "coarse multipliers",
	CutOffProofs:          "contradictions with the cut-off",
	Parts:                 "independent parts",
	Symmetry:              "symmetry",
}

// String returns the technique's usual name.
func (t Technique) String() string { return names[t] }

// Each yields every technique.
func Each() iter.Seq[Technique] {
	return func(yield func(Technique) bool) {
		for t := range count {
			if !yield(t) {
				return
			}
		}
	}
}

// A Set is a set of techniques.
type Set uint64

// All is the set of all techniques.
const All Set = 1<<count - 1

// Of returns the set of the given techniques.
func Of(techniques ...Technique) (s Set) {
	for _, t := range techniques {
		s |= 1 << t
	}
	return s
}

// Has reports whether t is in s.
func (s Set) Has(t Technique) bool { return s>>t&1 != 0 }

// A Tally counts what one technique has done.
type Tally struct {
	Calls int
	// Yield counts what the calls were for: cuts proposed, bounds tightened, or better points.
	Yield int
	// Work is in the units of package effort.
	Work float64
}

// Tallies has the tally of each technique.
type Tallies [count]Tally

// Add adds the counts of other to t.
func (t *Tallies) Add(other *Tallies) {
	for k, o := range other {
		t[k] = Tally{t[k].Calls + o.Calls, t[k].Yield + o.Yield, t[k].Work + o.Work}
	}
}
