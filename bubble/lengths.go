package bubble

import (
	"math"
	"math/big"
	"math/bits"

	"lpkit/internal/paper"
	"lpkit/internal/paper/enclosure"
	"lpkit/internal/paper/ratvec"
	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/rat"
)

// A lengths tells how long the numbers of a call are before common factors cancel, without
// writing them out.
//
// Let u = (g/c)·p for integers p, and let C be A with two more rows: the direction q of the weights,
// and the inequality of the next step. By Cramer's rule λ, z and ‖z‖²_D, before that step and after
// it, are integers over det(C·diag(p)²·Cᵀ) times 2nc or n²g². By Hadamard's inequality each new row
// multiplies the determinant by at most its squared length. While r is inside the bubble, the
// numerators exceed that bound by no more than the factor 40n·max(u_j, 1/u_j).
type lengths struct {
	pBits []int
	rest  int // all that does not depend on q
}

func newLengths(space *enclosure.Space, u linalg.Vector, rows int) lengths {
	n, p := u.Len(), ratvec.Numerators(u.Primitive())
	unit := new(big.Rat).Quo(u.At(0), new(big.Rat).SetInt(&p[0]))
	l, spread := lengths{pBits: make([]int, n)}, 0.0
	for j := range p {
		l.pBits[j], spread = p[j].BitLen(), max(spread, math.Abs(ratvec.Log2(u, j)))
	}
	nBits := bits.Len(uint(n))
	det := int(space.Log2Det()-2*float64(rows)*ratvec.Ln(unit)/math.Ln2) + 2
	factor := max(1+nBits+unit.Denom().BitLen(), 2*(nBits+unit.Num().BitLen()))
	l.rest = 2*(det+factor+nBits+2*ratvec.Longest(p)) + bits.Len(uint(40*n)) + int(spread) + 4
	return l
}

// longest returns the encoding length of the longest number in the state of w, or in a step from it.
func (l lengths) longest(w weights) int {
	finest, row := w.finest(), 0
	for j := range w.units {
		if w.units[j].Sign() != 0 {
			row = max(row, w.units[j].BitLen()+finest-w.exponents[j]+l.pBits[j])
		}
	}
	return l.rest + 4*row
}

// checkLength records the length of the state that a step led to, and holds its weights to
// Claim 11. It measures them only if someone watches, or if their length before cancelling does
// not settle the claim.
func (c *call) checkLength(reached func() (state, error)) error {
	longest := c.lengths.longest(c.weights)
	c.RecordLength(longest)
	unrounded := c.precision == lp.Unrounded
	if !unrounded && !c.claims.Watched && int64(longest) <= c.check.weightLength(c.step) {
		return nil
	}
	t, err := reached()
	if err != nil {
		return err
	}
	length := t.weights().MaxEncodingLength()
	if unrounded {
		return paper.CheckUnrounded(int64(length))
	}
	return c.check.checkLength(c.step, length)
}

// recordCut records the length of a cut, as the caller sees it.
func (e *exact) recordCut(c *Cut) {
	e.RecordLength(max(e.multipliers(c.V).MaxEncodingLength(), c.W.MaxEncodingLength()))
}

// encodingLength returns that of f in lowest terms.
func (f fraction) encodingLength() int { return rat.EncodingLength(f.rat()) }
