// Package technique names the techniques of the float64 solver, and has the one switch of each.
//
// A technique saves work and never changes the outcome, so any of them can be off. A test passes a
// [Set] to turn some off for one solve, and requires the counted work to rise. To measure a
// technique throughout the library, name it in the constant disabled.
package technique

// A Set is a set of techniques. Each constant is a set of one, and | joins them.
type Set uint64

// disabled is off in every solve.
const disabled Set = 0

// Allows reports whether t may be used by a solve that goes without the techniques of s.
func (s Set) Allows(t Set) bool { return (s|disabled)&t == 0 }

// The techniques, by the package of internal/float that has them.
const (
	// Equilibration scales the largest entry of each row and column to about 1 (floatlp).
	Equilibration Set = 1 << iota
	// GeometricScaling centres the entries of each row and column on 1 (floatlp).
	GeometricScaling

	// Dualizing solves a problem with many more rows than columns through its dual (strategy).
	Dualizing
	// Sifting solves a problem with many more columns than rows on a working set (strategy).
	Sifting
	// Racing runs the interior-point method beside the simplex method (strategy).
	Racing
	// FaceVertex finds a vertex of a large optimal face by the interior-point method, before crossover (strategy).
	FaceVertex

	// Presolve is all of the reductions together (presolve).
	Presolve
	// SingletonRows turns a row with one entry into bounds (presolve).
	SingletonRows
	// RedundantRows drops a row that cannot bind (presolve).
	RedundantRows
	// ImpliedRows drops a row that cannot bind within the bounds that other rows imply (presolve).
	ImpliedRows
	// ForcingRows fixes the variables of a row that can only just be met (presolve).
	ForcingRows
	// DoubletonEquations eliminates one variable of an equation in two (presolve).
	DoubletonEquations
	// DoubletonInequalities makes an equation of a row in two variables that must bind (presolve).
	DoubletonInequalities
	// DominatedColumns fixes a variable that its cost and its rows all push one way (presolve).
	DominatedColumns
	// SingletonColumns removes a variable that is only the slack of its row (presolve).
	SingletonColumns
	// ImpliedFreeSubstitution eliminates a variable whose bounds cannot bind (presolve).
	ImpliedFreeSubstitution
	// DualBoundFixing fixes a variable or a row whose multiplier cannot be 0 (presolve).
	DualBoundFixing
	// ParallelRows merges rows that are multiples of each other (presolve).
	ParallelRows
	// ParallelColumns fixes a variable that is a dearer multiple of another (presolve).
	ParallelColumns

	// CrashBasis starts with variables in place of the logicals of equations (simplex).
	CrashBasis
	// DualSteepestEdge prices the rows by their weights, and not by violation alone (simplex).
	DualSteepestEdge
	// SparseRowsFirst favours the rows whose pivots are cheap, in a matrix of ±1 (simplex).
	SparseRowsFirst
	// WeightEstimates corrects all the weights of a first basis at once (simplex).
	WeightEstimates
	// BoundFlipping is the long-step dual ratio test (simplex).
	BoundFlipping
	// CostPerturbation breaks ties in the dual ratio test (simplex).
	CostPerturbation
	// BoundPerturbation breaks ties in the primal ratio test (simplex).
	BoundPerturbation
	// Devex prices the columns by their weights, and not by reduced cost alone (simplex).
	Devex
	// PartialPricing looks for the best row or column only in a short list (simplex).
	PartialPricing
	// SparsePivotRow builds a pivot row without a scan of all the columns (simplex).
	SparsePivotRow
	// PartialPivotRow leaves columns with large reduced costs out of a short dual step (simplex).
	PartialPivotRow
	// QuickResolve goes on after an edit without factoring the basis again (simplex).
	QuickResolve
	// DualPushes makes the first basis of crossover dual feasible (simplex).
	DualPushes
	// Settling ends a long clean-up after crossover at a basis that is nearly optimal (simplex).
	Settling

	// ForrestTomlin updates the factors after a pivot, and does not compute them again (lu).
	ForrestTomlin
	// SingletonPivots takes the triangular part of a basis before any search for pivots (lu).
	SingletonPivots
	// HypersparseSolves visits only the nonzeros of an FTRAN or a BTRAN (lu).
	HypersparseSolves
	// DenseCorner finishes an elimination that has filled in as a dense one (lu).
	DenseCorner
	// DenseRuns solves with the dense corner without reading indices (lu).
	DenseRuns

	// MehrotraCorrector takes the predictor's second-order error off the direction (interior).
	MehrotraCorrector
	// GondzioCorrectors lengthens a step by moving it toward the central path (interior).
	GondzioCorrectors
	// DirectionRefinement corrects a direction by conjugate gradients (interior).
	DirectionRefinement
	// IterativeSolves does without the factor in the first iterations, if that is dear (interior).
	IterativeSolves
	// PartialFactor preconditions them by a factor of the heaviest columns, if that is far cheaper (interior).
	PartialFactor
	// DroppedRows leaves the dependent rows out of a dear factor (interior).
	DroppedRows
	// RaisedRegularization rejects a step from a factor that has broken down, and caps the weights lower (interior).
	RaisedRegularization

	// MinimumFill orders the normal equations by approximate minimum fill (cholesky).
	MinimumFill
	// NestedDissection orders them by separators, where that is better (cholesky).
	NestedDissection
	// DenseColumns keeps long columns out of the sparse factor (cholesky).
	DenseColumns
	// Supernodes computes the columns of the factor that share a pattern together (cholesky).
	Supernodes
	// PackedColumns forms the normal equations of a full matrix by the dense kernel (cholesky).
	PackedColumns

	// EarlyRefinement mends a basis whose errors float64 can see, before its exact solve (internal/exact/certify).
	EarlyRefinement

	// PreciseSteepestEdge prices by weights in the higher precisions (precise).
	PreciseSteepestEdge
	// GreatestImprovement solves a full matrix on its tableau, by the pivots that gain most (precise).
	GreatestImprovement
)
