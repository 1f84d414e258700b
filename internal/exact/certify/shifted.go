package certify

import (
	"math"
	"math/big"
	"slices"

	"lpkit/internal/float/floatlp"
	"lpkit/internal/float/precise"
	"lpkit/linalg"
	"lpkit/lp"
)

// Each exact vector of a vertex can take more memory than the whole model. So the numbers of the
// shifted problem are computed a few at a time, as they are rounded.

// shifted returns the problem in z − z*, with the costs d*. x and y must be set.
func (v *vertex) shifted(scaling *floatlp.Scaling) precise.Problem {
	z := v.values()
	return precise.Problem{
		Model: v.model, Scaling: scaling, Cost: v.reduced(),
		Lower: &distances{z: z, limit: func(j int) *lp.Limit { return &floatlp.BoundsOf(v.model, j).Lower }},
		Upper: &distances{z: z, limit: func(j int) *lp.Limit { return &floatlp.BoundsOf(v.model, j).Upper }},
	}
}

// A product has the entries of a vector that the basis does not give for nothing. It holds only one
// batch of them, so they should be read in order.
type product struct {
	members []int // ascending
	compute func(members []int) linalg.Vector

	size, first int // of a batch, and of the current one, in members
	batch       linalg.Vector
}

// newProduct returns a product whose entries are about as long as those of factor.
func newProduct(members []int, factor linalg.Vector, compute func([]int) linalg.Vector) *product {
	const batchBits, mostBatches = 1 << 23, 16
	size := max(batchBits/(1+factor.MaxEncodingLength()), len(members)/mostBatches+1)
	return &product{members: members, compute: compute, size: size}
}

// part returns a vector that has the entry of a member, and its place there.
func (p *product) part(member int) (linalg.Vector, int) {
	k, _ := slices.BinarySearch(p.members, member)
	if k < p.first || k >= p.first+p.batch.Len() {
		p.first, p.batch = k, p.compute(p.members[k:min(k+p.size, len(p.members))])
	}
	return p.batch, k - p.first
}

// others lists the numbers below n that are not among some, which ascend.
func others(n int, some []int) []int {
	rest := make([]int, 0, n-len(some))
	for k := range n {
		if len(some) > 0 && some[0] == k {
			some = some[1:]
		} else {
			rest = append(rest, k)
		}
	}
	return rest
}

// zero has the entry that stands for any 0.
var zero = linalg.Zeros(1)

// A point is (x, Ax).
type point struct {
	*vertex
	held  linalg.Vector // the logicals that are not basic, or empty if they are all 0
	basic *product      // the other logicals
}

// values returns the point of v. x must be set.
func (v *vertex) values() point {
	m, n := v.model.A.Dims()
	columns := others(n, nil)
	basic := newProduct(others(m, v.rows), v.x, func(rows []int) linalg.Vector {
		return v.model.A.Submatrix(rows, columns).MulVec(v.x)
	})
	return point{v, heldAt(v.basis[n:], v.model.Rows), basic}
}

// part returns a vector that has entry j, and its place there.
func (p point) part(j int) (linalg.Vector, int) {
	switch n := p.x.Len(); {
	case j < n:
		return p.x, j
	case p.basis[j] == lp.Basic:
		return p.basic.part(j - n)
	case p.held.Len() > 0:
		return p.held, j - n
	}
	return zero, 0
}

// costs has the entries of [vertex.minimizingCosts].
type costs struct {
	*vertex
	nonbasic *product // of the variables
}

// reduced returns the reduced costs of v. y must be set.
func (v *vertex) reduced() costs {
	y := v.y.Select(v.rows)
	return costs{v, newProduct(others(len(v.model.Columns), v.columns), y, func(columns []int) linalg.Vector {
		return v.costsOf(columns).Sub(v.model.A.Submatrix(v.rows, columns).MulVecTransposed(y))
	})}
}

// part is like [point.part], but leaves the sign as it is for the model's own sense.
func (c costs) part(j int) (linalg.Vector, int) {
	switch n := len(c.model.Columns); {
	case j >= n:
		return c.y, j - n
	case c.basis[j] != lp.Basic:
		return c.nonbasic.part(j)
	}
	return zero, 0
}

func (c costs) sign(j int) int {
	part, k := c.part(j)
	if c.model.Sense == lp.Maximize {
		return -part.Sign(k)
	}
	return part.Sign(k)
}

// Fraction implements [precise.Numbers].
func (c costs) Fraction(num, den *big.Int, j int) {
	part, k := c.part(j)
	part.Fraction(num, den, k)
	if c.model.Sense == lp.Maximize {
		num.Neg(num)
	}
}

// distances has how far each variable and logical is below one of its bounds, or 0 if it lacks that one.
type distances struct {
	z       point
	limit   func(j int) *lp.Limit
	scratch big.Int
}

// Fraction implements [precise.Numbers].
func (d *distances) Fraction(num, den *big.Int, j int) {
	limit := d.limit(j)
	part, k := d.z.part(j)
	if !limit.Finite || part.Cmp(k, limit.Value) == 0 {
		num.SetInt64(0)
		den.SetInt64(1)
		return
	}
	part.Fraction(num, den, k)
	if limit.Value.Sign() == 0 {
		num.Neg(num)
		return
	}
	bound := limit.Value.Rat()
	d.scratch.Mul(bound.Num(), den)
	num.Sub(&d.scratch, num.Mul(num, bound.Denom()))
	den.Mul(den, bound.Denom())
}

// A wideFloat is frac × 2^exp, with a frac that is 0 or near 1 in size.
type wideFloat struct {
	frac float64
	exp  int
}

// scaled returns f × 2^exp.
func (f wideFloat) scaled(exp int) float64 { return floatlp.Ldexp(f.frac, f.exp+exp) }

// approximate rounds the first count of some numbers.
func approximate(numbers precise.Numbers, count int) []wideFloat {
	floats := make([]wideFloat, count)
	var num, den big.Int
	for j := range floats {
		numbers.Fraction(&num, &den, j)
		if num.Sign() != 0 {
			above, below := leading(&num), leading(&den)
			frac, exp := math.Frexp(above.frac / below.frac)
			floats[j] = wideFloat{frac, exp + above.exp - below.exp}
		}
	}
	return floats
}

// leading returns the first 62 bits of x, which it spoils.
func leading(x *big.Int) wideFloat {
	excess := max(x.BitLen()-62, 0)
	return wideFloat{float64(x.Rsh(x, uint(excess)).Int64()), excess}
}
