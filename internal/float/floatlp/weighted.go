package floatlp

// These are the products around the normal equations A·diag(weight)·Aᵀ. Each runs through
// the entries in one loop, since most columns are too short to pay for slicing them.

// Slice returns the columns from one up to another, which share a's storage. It is only for Column, and
// for the products in this file.
func (a *Matrix) Slice(from, to int) Matrix {
	return Matrix{Rows: a.Rows, Columns: to - from, Start: a.Start[from : to+1], Index: a.Index, Value: a.Value}
}

// AddProduct adds Ax to y.
func (a *Matrix) AddProduct(y, x []float64) {
	index, value, k := a.Index, a.Value[:len(a.Index)], int(a.Start[0])
	for j, end := range a.Start[1:] {
		for factor := x[j]; k < int(end); k++ {
			y[index[k]] += factor * value[k]
		}
	}
}

// SubtractTransposed sets x to base − Aᵀy.
func (a *Matrix) SubtractTransposed(x, base, y []float64) {
	index, value, k := a.Index, a.Value[:len(a.Index)], int(a.Start[0])
	for j, end := range a.Start[1:] {
		sum := base[j]
		for ; k < int(end); k++ {
			sum -= value[k] * y[index[k]]
		}
		x[j] = sum
	}
}

// AddWeighted adds A·diag(weight)·x to y.
func (a *Matrix) AddWeighted(y, x, weight []float64) {
	index, value, k := a.Index, a.Value[:len(a.Index)], int(a.Start[0])
	for j, end := range a.Start[1:] {
		for factor := weight[j] * x[j]; k < int(end); k++ {
			y[index[k]] += factor * value[k]
		}
	}
}

// WeighTransposed sets x to diag(weight)·(Aᵀy − offset). The offset may be x itself.
func (a *Matrix) WeighTransposed(x, y, offset, weight []float64) {
	index, value, k := a.Index, a.Value[:len(a.Index)], int(a.Start[0])
	for j, end := range a.Start[1:] {
		sum := -offset[j]
		for ; k < int(end); k++ {
			sum += value[k] * y[index[k]]
		}
		x[j] = weight[j] * sum
	}
}

// AddNormal adds A·diag(weight)·Aᵀy to image.
func (a *Matrix) AddNormal(image, y, weight []float64) {
	index, value, start := a.Index, a.Value[:len(a.Index)], int(a.Start[0])
	image = image[:len(y)]
	for j, end := range a.Start[1:] {
		sum := 0.0
		for k := start; k < int(end); k++ {
			sum += value[k] * y[index[k]]
		}
		for factor := weight[j] * sum; start < int(end); start++ {
			image[index[start]] += factor * value[start]
		}
	}
}

// AddNormalDiagonal adds the diagonal of A·diag(weight)·Aᵀ to diagonal.
func (a *Matrix) AddNormalDiagonal(diagonal, weight []float64) {
	index, value, k := a.Index, a.Value[:len(a.Index)], int(a.Start[0])
	for j, end := range a.Start[1:] {
		for ; k < int(end); k++ {
			diagonal[index[k]] += weight[j] * value[k] * value[k]
		}
	}
}
