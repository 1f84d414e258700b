package linalg

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"

	"lpkit/rat"
)

// A FloatMatrix is the float64 counterpart of a [Matrix]: immutable, dense, with
// the same methods, and carrying errors in the same way. Its results are
// approximate. Its factorisations run on gonum, and cannot be interrupted.
//
// A singular value counts as zero if it is at most max(rows, columns)×2⁻⁵² times
// the largest, so the rows and columns should be of comparable size.
type FloatMatrix struct {
	rows, columns int
	entries       []float64 // row by row
	err           error
}

// NewFloatMatrix returns the matrix that has a copy of the given entries, row by row.
func NewFloatMatrix(rows, columns int, entries []float64) FloatMatrix {
	if err := cmp.Or(checkDims(rows, columns), checkFloats(entries, rows*columns)); err != nil {
		return FloatMatrix{err: err}
	}
	return FloatMatrix{rows: rows, columns: columns, entries: slices.Clone(entries)}
}

// Float returns the matrix of the float64 values nearest to a's entries.
func (a Matrix) Float() FloatMatrix {
	if a.Err() != nil {
		return FloatMatrix{err: a.Err()}
	}
	return NewFloatMatrix(a.rows, a.columns, a.entries.Float64s())
}

// checkFloats returns an error unless x holds n finite numbers.
func checkFloats(x []float64, n int) error {
	if len(x) != n {
		return shapeError("%d entries where %d are needed", len(x), n)
	}
	for i, f := range x {
		if math.IsNaN(f) || math.IsInf(f, 0) {
			return fmt.Errorf("linalg: entry %d: %v is %w", i, f, rat.ErrNotNumber)
		}
	}
	return nil
}

// Err returns the first error met in computing a, or nil.
func (a FloatMatrix) Err() error { return a.err }

// Dims returns the numbers of rows and columns.
func (a FloatMatrix) Dims() (rows, columns int) { return a.rows, a.columns }

// At returns entry (i, j).
func (a FloatMatrix) At(i, j int) float64 { return a.row(i)[j] }

// Entries returns a copy of the entries, row by row.
func (a FloatMatrix) Entries() []float64 { return slices.Clone(a.entries) }

func (a FloatMatrix) row(i int) []float64 { return a.entries[i*a.columns : (i+1)*a.columns] }

// dense returns a view of a, which must not be empty, for gonum.
func (a FloatMatrix) dense() *mat.Dense { return mat.NewDense(a.rows, a.columns, a.entries) }

func tabulate(rows, columns int, at func(i, j int) float64) FloatMatrix {
	if err := checkDims(rows, columns); err != nil {
		return FloatMatrix{err: err}
	}
	a := FloatMatrix{rows: rows, columns: columns, entries: make([]float64, rows*columns)}
	for k := range a.entries {
		a.entries[k] = at(k/columns, k%columns)
	}
	return a
}

// Transpose returns aᵀ.
func (a FloatMatrix) Transpose() FloatMatrix {
	if a.err != nil {
		return a
	}
	return tabulate(a.columns, a.rows, func(i, j int) float64 { return a.At(j, i) })
}

// MulVec returns ax.
func (a FloatMatrix) MulVec(x []float64) ([]float64, error) {
	if err := cmp.Or(a.err, checkFloats(x, a.columns)); err != nil {
		return nil, err
	}
	return a.mulVec(x), nil
}

func (a FloatMatrix) mulVec(x []float64) []float64 {
	y := make([]float64, a.rows)
	for i := range y {
		y[i] = floats.Dot(a.row(i), x)
	}
	return y
}

// Mul returns the product ab.
func (a FloatMatrix) Mul(b FloatMatrix) (FloatMatrix, error) {
	if err := cmp.Or(a.err, b.err, checkDims(a.rows, b.columns)); err != nil {
		return FloatMatrix{}, err
	}
	if a.columns != b.rows {
		return FloatMatrix{}, shapeError("a %d×%d matrix times a %d×%d one", a.rows, a.columns, b.rows, b.columns)
	}
	product := FloatMatrix{rows: a.rows, columns: b.columns, entries: make([]float64, a.rows*b.columns)}
	if len(a.entries) > 0 && len(b.entries) > 0 {
		product.dense().Mul(a.dense(), b.dense())
	}
	return product, checkFloats(product.entries, len(product.entries))
}

func (a FloatMatrix) checkSquare() error {
	if a.rows != a.columns {
		return shapeError("a %d×%d matrix is not square", a.rows, a.columns)
	}
	return a.err
}

// Det returns the determinant of a square matrix.
func (a FloatMatrix) Det() (float64, error) {
	if err := a.checkSquare(); err != nil {
		return 0, err
	}
	if a.rows == 0 {
		return 1, nil
	}
	return mat.Det(a.dense()), nil
}

// Inverse returns a⁻¹. If a is singular to working precision, the error is [ErrSingular].
func (a FloatMatrix) Inverse() (FloatMatrix, error) {
	if err := a.checkSquare(); err != nil || a.rows == 0 {
		return FloatMatrix{}, err
	}
	var inverse mat.Dense
	if inverse.Inverse(a.dense()) != nil {
		return FloatMatrix{}, ErrSingular
	}
	return tabulate(a.rows, a.rows, inverse.At), nil
}

// A decomposition is a = UΣVᵀ, with its numerical rank. An empty matrix has rank
// 0 and no factors.
type decomposition struct {
	mat.SVD
	rank int
}

var errNoConvergence = errors.New("linalg: the singular value decomposition did not converge")

func (a FloatMatrix) decompose(kind mat.SVDKind) (*decomposition, error) {
	d := new(decomposition)
	if len(a.entries) == 0 {
		return d, a.err
	}
	if !d.Factorize(a.dense(), kind) {
		return nil, errNoConvergence
	}
	d.rank = d.Rank(float64(max(a.rows, a.columns)) * 0x1p-52)
	return d, nil
}

// Rank returns the numerical rank of a.
func (a FloatMatrix) Rank() (int, error) {
	d, err := a.decompose(mat.SVDNone)
	if err != nil {
		return 0, err
	}
	return d.rank, nil
}

// IndependentRows returns a largest set of independent rows, in ascending order.
// They are chosen for stability, by QR with pivoting, and need not be the earliest.
func (a FloatMatrix) IndependentRows() ([]int, error) {
	rank, err := a.Rank()
	if rank == 0 {
		return nil, err
	}
	columns := a.Transpose().dense().RawMatrix()
	order, tau := slices.Repeat([]int{-1}, a.rows), make([]float64, min(a.rows, a.columns))
	work := make([]float64, 3*a.rows+1)
	lapack64.Geqp3(columns, order, tau, work, len(work))
	slices.Sort(order[:rank])
	return order[:rank], nil
}

// NullSpace returns a matrix whose columns are an orthonormal basis of {x : ax = 0}.
func (a FloatMatrix) NullSpace() (FloatMatrix, error) {
	d, err := a.decompose(mat.SVDFullV)
	if err != nil {
		return FloatMatrix{}, err
	}
	if d.rank == 0 {
		identity := Identity(a.columns).Float()
		return identity, identity.err
	}
	var v mat.Dense
	d.VTo(&v)
	return tabulate(a.columns, a.columns-d.rank, func(i, j int) float64 { return v.At(i, d.rank+j) }), nil
}
