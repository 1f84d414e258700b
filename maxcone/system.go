package maxcone

import (
	"cmp"
	"fmt"
	"math/big"

	"lpkit/linalg"
	"lpkit/lp"
)

// A system is the paper's problem (P): maximise cᵀx with rows[k]ᵀx ≤ b_k.
type system struct {
	rows []linalg.Vector
	b, c linalg.Vector
}

func newSystem(a linalg.Matrix, b, c linalg.Vector) (system, error) {
	if err := cmp.Or(a.Err(), b.Err(), c.Err()); err != nil {
		return system{}, fmt.Errorf("%w: %w", lp.ErrInvalid, err)
	}
	m, n := a.Dims()
	if b.Len() != m || (c.Len() != n && m > 0) {
		return system{}, fmt.Errorf("%w: %w: A is %d×%d, b has %d entries and c has %d",
			lp.ErrInvalid, linalg.ErrShape, m, n, b.Len(), c.Len())
	}
	s := system{rows: make([]linalg.Vector, m), b: b, c: c}
	for k := range s.rows {
		s.rows[k] = a.Row(k)
	}
	return s, nil
}

// dot returns vᵀw for vectors whose lengths are known to agree.
func dot(v, w linalg.Vector) *big.Rat {
	product, _ := v.Dot(w)
	return product
}
