package interior

import (
	"math/bits"

	"lpkit/internal/technique"
)

// When to stop.
const (
	// tolerance is the relative error at which the method stops. A tenth of the simplex
	// method's leaves its clean-up nothing to do.
	tolerance = 1e-9
	// The method also goes on until what crossover drops is under tolerance/dropShare. That
	// takes about two more iterations, and saves hundreds of clean-up pivots.
	dropShare = 0.01
	// looseTolerance is what a stalled run must have reached for crossover to be worth trying.
	looseTolerance = 1e-6
	// Iterates have diverged once their objective is this many times the size of the data. Real
	// models have solutions of 10⁸ times theirs.
	diverged = 1e9

	// A run has stalled after so many iterations without progress.
	idleIterations, idleNearOptimum = 20, 3
	maxIterations                   = 400
)

// The normal equations.
const (
	// regularization is added to each 1/Θ. Times a step, it is an error in a reduced cost, so
	// it must stay far under tolerance.
	regularization = 1e-12
	// The factor has broken down if a step would multiply the primal error, taken as harmlessError
	// at least, by breakdownGrowth. The regularisation then goes to firstRaised, and after that up
	// by raiseFactor. Above mostRegularization the steps are too short to reach the optimum.
	breakdownGrowth, harmlessError               = 10, 1e-8
	firstRaised, raiseFactor, mostRegularization = 1e-7, 100, 1e-5
	// mostFreeRegularization caps the 1/Θ of a free variable while μ is large.
	mostFreeRegularization = 1e-4
	// lift raises the diagonal by a few units in its last place, so that rounding seldom takes
	// a pivot below 0.
	lift = 1e-15
	// A direction is refined until its error is this share of the residual that it is to remove.
	refineShare                     = 0.05
	maxRefinements, idleRefinements = 15, 3

	// leastDependentShare is the share of the rows from which the dependent ones are left out of a dear factor.
	leastDependentShare = 0.02

	// maxEntries caps the factor at 4 GiB, or at 512 MiB where addresses have 32 bits.
	maxEntries = 1 << (23 + 3*(bits.UintSize/32))
)

// The step. On Netlib the total work changes by under 5% when any of these is halved or doubled.
const (
	// startFloor is the least that the starting point is shifted, relative to its size.
	startFloor = 0.1
	// A centrality corrector aims at a step that is longer by aspiration, with every product
	// within a factor centralRange of the target. Another follows if the product of the two
	// step lengths grew by leastGain, until both are longEnough.
	aspiration, centralRange, leastGain, longEnough = 0.25, 10, 1.05, 0.9
	// A step goes between these shares of the way to the boundary, so as to leave the blocking
	// product at blockingShare of the mean.
	leastStepShare, mostStepShare, blockingShare = 0.9, 0.9999, 0.05
)

// Conjugate gradients in place of the factor.
const (
	// They are tried if a factorisation costs as much as so many of their steps.
	leastProductsPerFactor = 300
	// These are shares of the work of a factorisation. On the diagonal, each iteration takes about twice the
	// steps of the last, so that is given up after one that reaches lastShare. Either preconditioner is given
	// up at once on reaching mostShare, or mostStartShare for the starting point.
	lastShare, mostShare, mostStartShare = 0.4, 0.8, 0.1
	// A solve brings the residual down to leastReduction of the right-hand side at least. The primal
	// residual of the iterates stays ahead of μ by the factor residualLead.
	leastReduction, residualLead = 0.02, 0.3
	// iterativeCorrectors is how many of Gondzio's correctors to try meanwhile.
	iterativeCorrectors = 2
)

// The partial factor.
const (
	// It has so many columns for each row. With only as many as a basis, the solves take twice the steps.
	partialColumns = 1.15
	// It is tried once an iteration on the diagonal takes partialFromShare of the work of the whole
	// factor, and is used while its own takes at most mostPartialShare.
	partialFromShare, mostPartialShare = 0.1, 0.4
	// It is expected to serve for so many iterations, with so many solves in each.
	partialIterations, partialSolves = 12, 12
	// selectionWork is the work of choosing the heaviest columns, for each column.
	selectionWork = 100
)

// A run on a face.
const (
	// It keeps the order of its problem's rows if it has sameOrderShare of the entries.
	sameOrderShare = 0.75
	// Its first complementarity products lie between 1 and 1 + costSpread.
	costSpread = 8
)

// A part of a sweep is long enough to be worth waking a core for. Each adds a vector that one core must sum.
const leastPartWork, maxParts = 2e5, 4

// wellSharedWork is the work from which a second core nearly halves the time of a factorisation.
const wellSharedWork = 2e6

// productWork is the work of one step of conjugate gradients.
func (f *form) productWork() float64 {
	return 1.1*float64(len(f.a.Index)) + 2*float64(len(f.c)) + 3*float64(len(f.b))
}

// A usual solve has so many iterations, with so many solves in each. Hardly any has under fewIterations.
const usualIterations, usualSolves, fewIterations = 30, 5, 8

// sweepWork is the work of one product with A and one with Aᵀ, and of the loops around them.
func sweepWork(rows, variables, entries int) float64 {
	return 1.4*float64(entries) + 10*float64(variables) + 4*float64(rows)
}

func (f *form) sweepWork() float64 { return sweepWork(len(f.b), len(f.c)+len(f.u), len(f.a.Index)) }

// solveWork is the work of finding one direction.
func (p *Plan) solveWork() float64 { return p.sweepWork() + p.analysis.SolveWork() }

// correctors returns how many of Gondzio's correctors to try: the more, the dearer a
// factorisation is beside a solve.
func (r *run) correctors() int {
	switch {
	case !r.without.Allows(technique.GondzioCorrectors):
		return 0
	case r.iterative != nil:
		return iterativeCorrectors
	}
	return min(6, 1+bits.Len(uint(min(r.analysis.ComputeWork()/r.solveWork(), 1000)/2)))
}
