package interior

import "gonum.org/v1/gonum/floats"

// conjugateGradients is the state of the preconditioned method of conjugate gradients. In each step its
// user sets solved from residual, calls turn, sets image from search, and calls advance.
type conjugateGradients struct {
	residual, solved []float64 // the second has the preconditioner applied
	search, image    []float64 // the second is multiplied by the matrix
	product          float64   // of residual and solved at the last step, or 0 to start afresh
}

func newConjugateGradients(size int) conjugateGradients {
	vector := func() []float64 { return make([]float64, size) }
	return conjugateGradients{residual: vector(), solved: vector(), search: vector(), image: vector()}
}

// turn sets the next direction of search.
func (cg *conjugateGradients) turn() {
	product := floats.Dot(cg.residual, cg.solved)
	if cg.product == 0 {
		copy(cg.search, cg.solved)
	} else {
		floats.AddScaledTo(cg.search, cg.solved, product/cg.product, cg.search)
	}
	cg.product = product
}

// advance moves the solution along that direction, and returns by what multiple of it.
func (cg *conjugateGradients) advance(solution []float64) (length float64) {
	length = cg.product / floats.Dot(cg.search, cg.image)
	floats.AddScaled(solution, length, cg.search)
	floats.AddScaled(cg.residual, -length, cg.image)
	return length
}
