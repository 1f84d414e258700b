package linalg

import (
	"cmp"

	"lpkit/rat"
)

// Sparse returns a as a sparse matrix.
func (a Matrix) Sparse() *Sparse {
	s := allocSparse(a.rows, a.columns, 0)
	s.err = a.Err()
	for j := range a.columns {
		for i := range a.rows {
			if a.row(i)[j].Sign() != 0 {
				s.index, s.code = append(s.index, int32(i)), append(s.code, s.addNumber(valueOf(a.At(i, j))))
			}
		}
		s.start[j+1] = len(s.index)
	}
	return s
}

// Dense returns a as a dense matrix.
func (a *Sparse) Dense() Matrix {
	if err := cmp.Or(a.err, checkGrowth(a.rows, a.columns, a.NonZeros())); err != nil {
		return failedMatrix(err)
	}
	places := make([]int, 0, a.NonZeros())
	for j := range a.columns {
		for i := range a.Column(j) {
			places = append(places, i*a.columns+j)
		}
	}
	return vectorOf(a.appendValues(nil, 0, a.NonZeros())).Scatter(a.rows*a.columns, places).Reshape(a.rows, a.columns)
}

// EncodingLength returns the sum of [rat.EncodingLength] over all entries. As
// in a dense matrix, each zero counts 1.
func (a *Sparse) EncodingLength() int {
	total := a.rows*a.columns - a.NonZeros()
	for _, code := range a.code {
		total += rat.EncodingLength(a.numbers[code].Rat())
	}
	return total
}
