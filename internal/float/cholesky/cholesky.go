// Package cholesky solves the normal equations A W Aᵀ y = r of an interior-point
// method, for a sparse A and many diagonal matrices W of positive weights.
//
// [Analyze] does what depends on the pattern alone. It sets the dense columns of A aside,
// orders the rows to reduce fill (order.go), and groups the factor's columns into supernodes,
// here called panels (layout.go). [Factor.Compute] then factorises for one W, on all cores
// (numeric.go, parallel.go), and brings the dense columns back as rank-one updates in product
// form. It can do the same for a few columns whose weights would drown all the others.
//
// A caller that works on the matrix in the factor's order can also have its columns sorted (permute.go).
//
// A may have dependent rows, and W may make rows dependent to working precision. The
// pivot of such a row is dropped, which sets its unknown to zero.
package cholesky

import (
	"context"
	"fmt"
	"slices"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/technique"
	"lpkit/lp"
)

// An Analysis is the part of a factorisation that does not depend on the weights. Only
// [Factor.ComputeUnweighted] and [Analysis.AssumeIndependent] change it, so factors on several goroutines may share one.
type Analysis struct {
	layout
	order      []int32        // order[k] is the row of A that is eliminated kth
	a          floatlp.Matrix // A with its rows in that order, ascending in each column
	byRow      []rowEntry     // the entries of a, without the dense columns and the packed ones
	rowStart   []int32
	dense      []int
	packed     []packedPanel
	packedSize int
	tiny       []float64 // the share of its diagonal entry up to which each pivot is dropped
	dependent  []int     // the rows that depend on others even with the dense columns
	formWork   float64
}

// usualEntries caps the factors of Analyze, at 512 MiB.
const usualEntries = 1 << 26

func tooLarge(maxEntries int) error {
	return fmt.Errorf("%w: its Cholesky factor would have over %d entries", lp.ErrTooLarge, maxEntries)
}

// Analyze prepares to factorise A W Aᵀ, and finds the dependent rows. The error is that of
// ctx, or wraps lp.ErrTooLarge if the factor would not fit in memory.
func Analyze(ctx context.Context, a *floatlp.Matrix) (*Analysis, error) {
	s, err := AnalyzePattern(ctx, a, usualEntries, func(float64) {}, 0)
	if err != nil {
		return nil, err
	}
	return s, s.NewFactor().ComputeUnweighted(ctx)
}

// AnalyzePattern is [Analyze] without any arithmetic, for a caller that wants to know the cost
// first. Its first factorisation must be [Factor.ComputeUnweighted]. It refuses a factor of
// over maxEntries entries, and tells charge of its work as it goes.
func AnalyzePattern(ctx context.Context, a *floatlp.Matrix, maxEntries int, charge func(work float64), without technique.Set) (*Analysis, error) {
	return analyze(ctx, a, maxEntries, charge, without, func(g graph) (ordering, error) {
		return chooseOrdering(ctx, g, maxEntries, charge, without)
	})
}

// AnalyzeInOrder is [AnalyzePattern] for a caller that has a good order of the rows already.
func AnalyzeInOrder(ctx context.Context, a *floatlp.Matrix, order []int32, maxEntries int, charge func(work float64), without technique.Set) (*Analysis, error) {
	return analyze(ctx, a, maxEntries, charge, without, func(g graph) (ordering, error) {
		charge(shapeWork(g))
		return newOrdering(g, order), nil
	})
}

func analyze(ctx context.Context, a *floatlp.Matrix, maxEntries int, charge func(work float64), without technique.Set, choose func(graph) (ordering, error)) (*Analysis, error) {
	s, isDense := &Analysis{formWork: FormWork(a)}, denseColumns(a)
	if !without.Allows(technique.DenseColumns) {
		clear(isDense)
	}
	charge(3 * s.formWork)
	g, err := rowGraph(ctx, a, isDense, maxEntries, charge)
	if err != nil {
		return nil, err
	}
	o, err := choose(g)
	if err != nil {
		return nil, err
	}
	if entries, _ := o.cost(); entries > float64(maxEntries) {
		return nil, tooLarge(maxEntries)
	}
	s.order, s.layout = o.order, newLayout(g, o, without)
	for j, dense := range isDense {
		if dense {
			s.dense = append(s.dense, j)
		}
	}
	if without.Allows(technique.PackedColumns) {
		s.packColumns(a.Start, isDense)
	}
	s.permuteRows(a)
	s.indexRows()
	return s, ctx.Err()
}

// Size returns the number of entries that a factor stores.
func (s *Analysis) Size() int { return s.size + 2*len(s.dense)*len(s.order) }

// A Factor is L L₁ … Lₖ D Lₖᵀ … L₁ᵀ Lᵀ, where L is sparse and each Lᵢ stands for one
// dense or heavy column. It is for one goroutine at a time.
type Factor struct {
	*Analysis
	// Lift raises each diagonal entry by that share of itself. If it outweighs the
	// rounding errors, a solution errs only by being too short, and refinement converges.
	Lift float64
	// SplitHeavy treats a few columns whose weights would drown all the others like dense
	// ones. That saves digits, and can double the cost of a solve.
	SplitHeavy bool
	// SpareCores is the number of cores that Compute leaves to others. It never changes the result.
	SpareCores int

	values   []float64 // the panels of L, and then the packed ones
	diagonal []float64 // D, which is 0 where a pivot was dropped
	rankOnes []rankOne
	scratch  []float64
	strip    []float64 // four vectors, for solveColumns
	workers  []*worker
}

// NewFactor returns room for a factorisation, which [Factor.Compute] fills.
func (s *Analysis) NewFactor() *Factor { return s.factorIn(make([]float64, s.size+s.packedSize)) }

// ReplaceFactor is NewFactor for one of a series of analyses of about the same size. It takes over the
// memory of the last one's factor, which may be nil.
func (s *Analysis) ReplaceFactor(last *Factor) *Factor {
	size := s.size + s.packedSize
	if last == nil || cap(last.values) < size {
		return s.factorIn(make([]float64, size, size+size/8))
	}
	values := last.values[:size]
	clear(values[s.size:]) // the zeros of the packed panels are never written
	return s.factorIn(values)
}

func (s *Analysis) factorIn(values []float64) *Factor {
	return &Factor{Analysis: s, values: values, diagonal: make([]float64, len(s.order)), scratch: make([]float64, len(s.order))}
}

// Compute factorises A W Aᵀ, given a weight for each column of A. The only error is
// that of ctx.
func (f *Factor) Compute(ctx context.Context, weights []float64) error {
	light := f.lighten(weights)
	if err := f.computePanels(ctx, light); err != nil {
		return err
	}
	return f.addColumns(ctx, weights, light, tinyEntry)
}

// ComputeUnweighted is Compute for W = I, where a dependent row stands out. It also drops such
// rows from all later factors of the analysis, since under weights of all sizes their pivots
// would be rounding error that looks like a number.
func (f *Factor) ComputeUnweighted(ctx context.Context) error {
	ones := slices.Repeat([]float64{1}, f.a.Columns)
	light := f.lighten(ones)
	f.tiny = slices.Repeat([]float64{dependentPivot}, len(f.order))
	if err := f.computePanels(ctx, light); err != nil {
		return err
	}
	for k, d := range f.diagonal {
		f.tiny[k] = tinyPivot
		if d == 0 {
			f.tiny[k] = 2 // no pivot exceeds its diagonal entry
		}
	}
	f.dependent = nil
	if err := f.addColumns(ctx, ones, light, dependentEntry); err != nil {
		return err
	}
	for k, d := range f.diagonal {
		if d == 0 {
			f.dependent = append(f.dependent, k)
		}
	}
	return nil
}

// AssumeIndependent takes the place of [Factor.ComputeUnweighted] if the rows are known to be independent.
func (s *Analysis) AssumeIndependent() { s.tiny = slices.Repeat([]float64{tinyPivot}, len(s.order)) }

// Dependent returns the rows of [Analysis.Reordered] that [Factor.ComputeUnweighted] found to depend on
// earlier ones.
func (s *Analysis) Dependent() []int { return s.dependent }

// Solve overwrites r with a solution y of A W Aᵀ y = r.
func (f *Factor) Solve(r []float64) {
	y := f.scratch
	for k, i := range f.order {
		y[k] = r[i]
	}
	f.SolveReordered(y)
	for k, i := range f.order {
		r[i] = y[k]
	}
}

// Reordered returns A with row order[k] as its row k. Neither may be changed. A caller that
// works on this matrix needs no copy of its own.
func (s *Analysis) Reordered() (a floatlp.Matrix, order []int32) { return s.a, s.order }

// SolveReordered is Solve for the matrix of [Analysis.Reordered].
func (f *Factor) SolveReordered(y []float64) {
	f.forward(y)
	forwardAll(f.rankOnes, y)
	for k, d := range f.diagonal {
		if d == 0 {
			y[k] = 0
		} else {
			y[k] /= d
		}
	}
	backwardAll(f.rankOnes, y)
	f.backward(y)
}
