package cholesky

import "slices"

// forward overwrites y with L⁻¹y.
func (f *Factor) forward(y []float64) {
	for k := range f.panels {
		p := &f.panels[k]
		block, own := f.block(p), y[p.first:][:p.width]
		if p.width == 1 {
			own[0] *= block[0]
			x, below := own[0], block[1:len(p.rows)]
			for r, i := range p.rows[1:] {
				y[i] -= x * below[r]
			}
			continue
		}
		for top := 0; top < p.width; top += 4 {
			strip, rows := block[top*p.width:], p.rows[top:min(top+4, len(p.rows))]
			if top > 0 {
				subtractBelow(y, rows, strip, own[:top])
			}
			for c := top; c < min(top+4, p.width); c++ { // on the diagonal
				column := strip[4*c:][:4]
				x := own[c] * column[c&3]
				own[c] = x
				for r := c&3 + 1; r < len(rows); r++ {
					y[rows[r]] -= x * column[r&3]
				}
			}
		}
		if top := padded(p.width); top < len(p.rows) {
			subtractBelow(y, p.rows[top:], block[top*p.width:], own)
		}
	}
}

// forwardFour is forward for the four vectors that are the rows of the strip y. It reads the
// factor once for all of them, and passes over the panels where they are 0.
func (f *Factor) forwardFour(y []float64) {
	for k := range f.panels {
		p := &f.panels[k]
		block, own := f.block(p), y[4*p.first:][:4*p.width]
		if !slices.ContainsFunc(own, func(v float64) bool { return v != 0 }) {
			continue
		}
		for top := 0; top < len(p.rows); top += 4 {
			strip := block[top*p.width:]
			var sums [16]float64 // by row, and then by vector
			if done := 4 * min(top, p.width); done > 0 {
				subtractProducts(sums[:], 0, own, 0, strip[:done], 1)
			}
			for r := top; r < min(top+4, len(p.rows)); r++ {
				to, sum := y[4*p.rows[r]:][:4], sums[4*(r&3):][:4]
				x0, x1, x2, x3 := to[0]+sum[0], to[1]+sum[1], to[2]+sum[2], to[3]+sum[3]
				for c := top; c < min(r, p.width); c++ { // on the diagonal
					l, x := strip[4*c+r&3], own[4*c:][:4]
					x0, x1, x2, x3 = x0-l*x[0], x1-l*x[1], x2-l*x[2], x3-l*x[3]
				}
				scale := 1.0
				if r < p.width {
					scale = strip[4*r+r&3]
				}
				to[0], to[1], to[2], to[3] = x0*scale, x1*scale, x2*scale, x3*scale
			}
		}
	}
}

// backward overwrites y with L⁻ᵀy.
func (f *Factor) backward(y []float64) {
	var allSums [4 * maxWidth]float64
	for k := len(f.panels) - 1; k >= 0; k-- {
		p := &f.panels[k]
		block, own := f.block(p), y[p.first:][:p.width]
		if p.width == 1 {
			x, below := own[0], block[1:len(p.rows)]
			for r, i := range p.rows[1:] {
				x -= y[i] * below[r]
			}
			own[0] = x * block[0]
			continue
		}
		sums, below := allSums[:4*p.width], padded(p.width)
		clear(sums)
		if below < len(p.rows) {
			addColumnSums(sums, block[below*p.width:], y, p.rows[below:])
		}
		for top := below - 4; top >= 0; top -= 4 {
			strip, rows := block[top*p.width:], p.rows[top:min(top+4, len(p.rows))]
			for c := min(top+4, p.width) - 1; c >= top; c-- { // on the diagonal
				column, sum := strip[4*c:][:4], sums[4*c:][:4]
				x := own[c] - ((sum[0] + sum[1]) + (sum[2] + sum[3]))
				for r := c&3 + 1; r < len(rows); r++ {
					x -= y[rows[r]] * column[r&3]
				}
				own[c] = x * column[c&3]
			}
			if top > 0 {
				addColumnSums(sums[:4*top], strip, y, rows)
			}
		}
	}
}
