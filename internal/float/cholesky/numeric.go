package cholesky

import (
	"context"
	"math"
)

// A pivot that cancellation has brought below these shares of its diagonal entry is
// dropped: for good if the weights were equal, and otherwise for one factorisation.
const (
	dependentPivot = 1e-12
	tinyPivot      = 1e-15
)

func (f *Factor) block(p *panel) []float64 { return f.values[p.offset : p.offset+p.size()] }

// A worker is what one core needs to compute panels.
type worker struct {
	*Factor
	start   []int32 // by row of the factor: where it starts in the current panel
	offsets []int32 // the same, by row of the current update's source
}

// computePanel is one step of the left-looking supernodal factorisation (Ng and Peyton,
// 1993). It calls ready before it reads another panel, and gives up if that fails.
func (w *worker) computePanel(ctx context.Context, k int32, weights []float64, ready func(source int32) bool) bool {
	p := &w.panels[k]
	for r, i := range p.rows {
		w.start[i] = int32(p.at(r))
	}
	w.assemble(p, weights)
	for _, u := range w.updatesOf(k) {
		if !ready(u.source) || w.panels[u.source].width == maxWidth && ctx.Err() != nil {
			return false
		}
		w.subtract(p, &w.panels[u.source], int(u.from), int(u.to))
	}
	w.finish(p)
	return true
}

// assemble fills p with its part of A W Aᵀ, and notes the diagonal.
func (w *worker) assemble(p *panel, weights []float64) {
	block, start, index, value := w.block(p), w.start, w.a.Index, w.a.Value[:len(w.a.Index)]
	clear(block)
	w.addPacked(p)
	for c := range p.width {
		i, column := p.first+c, block[4*c:]
		for _, e := range w.byRow[w.rowStart[i]:w.rowStart[i+1]] {
			scale := weights[e.column] * value[e.at]
			for k, end := e.at, w.a.Start[e.column+1]; k < end; k++ {
				column[start[index[k]]] += scale * value[k]
			}
		}
		column[p.at(c)] *= 1 + w.Lift
		w.diagonal[i] = column[p.at(c)]
	}
}

// subtract takes an update from p: the product of the source's rows from one on with those
// of them, up to another, that are columns of p.
func (w *worker) subtract(p, source *panel, from, to int) {
	rows, l, block := source.rows, w.block(source), w.block(p)
	if source.width <= scatterWidth {
		scatterProducts(block, p.first, w.start, l, rows, source.width, from, to)
		return
	}
	offsets := w.offsets[:len(rows)]
	for r := from; r < len(rows); r++ {
		offsets[r] = w.start[rows[r]]
	}
	stride := 4 * source.width
	for top := from &^ 3; top < len(rows); top += tileRows {
		first, end := max(top, from), min(top+tileRows, len(rows))
		strips := (end - top + 3) / 4
		inStep := first == top && inStep(offsets[top:end], 4*p.width)
		for left := from &^ 3; left < min(to, end); left += 4 {
			a, b := l[top*source.width:], l[left*source.width:][:stride]
			if inStep && left >= from && left+4 <= to && rows[left+3] == rows[left]+3 {
				subtractProducts(block[int(offsets[top])+4*(int(rows[left])-p.first):], 4*p.width, a, stride, b, strips)
				continue
			}
			var tile [4 * tileRows]float64
			subtractProducts(tile[:], 16, a, stride, b, strips)
			columns := rows[max(left, from):min(left+4, to)]
			addTile(block, &tile, offsets[first:end], first-top, columns, max(left, from)-left, int32(p.first))
		}
	}
}

// inStep reports whether the offsets are those of whole, consecutive strips.
func inStep(offsets []int32, stride int) bool {
	return len(offsets) == tileRows && offsets[0]&3 == 0 && int(offsets[tileRows-1]-offsets[0]) == 2*stride+3
}

// addTile adds part of a tile, from its row top and its column left, to the given rows and
// columns of a block whose first column is first.
func addTile(block []float64, tile *[4 * tileRows]float64, offsets []int32, top int, columns []int32, left int, first int32) {
	if len(columns) == 4 {
		c0, c1, c2, c3 := 4*(columns[0]-first), 4*(columns[1]-first), 4*(columns[2]-first), 4*(columns[3]-first)
		for r, offset := range offsets {
			row := tile[(top+r)&^3*4+(top+r)&3:][:13]
			block[offset+c0] += row[0]
			block[offset+c1] += row[4]
			block[offset+c2] += row[8]
			block[offset+c3] += row[12]
		}
		return
	}
	for c, j := range columns {
		column, sums := block[4*(j-first):], tile[4*(left+c):]
		for r, offset := range offsets {
			column[offset] += sums[(top+r)&^3*4+(top+r)&3]
		}
	}
}

// finish factorises p once every update is in, a tile at a time. The diagonal of L is stored
// inverted. A dropped pivot leaves a unit column in L and 0 in D, and any other leaves 1 in D.
func (w *worker) finish(p *panel) {
	block, stride := w.block(p), 4*p.width
	for top := 0; top < len(p.rows); {
		strips := 1 // on the diagonal, each strip needs the one before
		if top >= p.width {
			strips = min(tileRows/4, (len(p.rows)-top+3)/4)
		}
		rows := block[top*p.width:]
		for left := 0; left < min(p.width, top+4); left += 4 {
			count := min(4, p.width-left)
			subtractLeft(rows, stride, block[left*p.width:], left, count, strips)
			corner, d := block[left*p.width+4*left:][:4*count], w.diagonal[p.first+left:][:count]
			if left == top {
				factorCorner(corner, d, w.tiny[p.first+left:])
				continue
			}
			for s := range strips {
				solveStrip(rows[s*stride+4*left:], corner, d)
			}
		}
		top += 4 * strips
	}
}

// subtractLeft updates count columns of some strips, from column left on, by the columns before
// them. The pivot strip holds the rows of those count columns.
func subtractLeft(rows []float64, stride int, pivotStrip []float64, left, count, strips int) {
	if left == 0 {
		return
	}
	if count == 4 {
		subtractProducts(rows[4*left:], stride, rows, stride, pivotStrip[:4*left], strips)
		return
	}
	var tile [4 * tileRows]float64
	subtractProducts(tile[:], 16, rows, stride, pivotStrip[:4*left], strips)
	for s := range strips {
		for k, sum := range tile[16*s:][:4*count] {
			rows[s*stride+4*left+k] += sum
		}
	}
}

// factorCorner factorises up to four columns within the strip that holds their diagonal.
func factorCorner(corner, d, tiny []float64) {
	for c := range d {
		column := corner[4*c:][:4]
		for k := range c {
			for r := c; r < 4; r++ {
				column[r] -= corner[4*k+r] * corner[4*k+c]
			}
		}
		if column[c] > d[c]*tiny[c] {
			column[c], d[c] = 1/math.Sqrt(column[c]), 1
		} else {
			column[c], d[c] = 1, 0
		}
		for r := c + 1; r < 4; r++ {
			column[r] *= column[c] * d[c]
		}
	}
}

// solveStrip finishes the columns of a corner in a strip below it.
func solveStrip(strip, corner, d []float64) {
	for c := range d {
		column := strip[4*c:][:4]
		x0, x1, x2, x3 := column[0], column[1], column[2], column[3]
		for k := range c {
			l, earlier := corner[4*k+c], strip[4*k:][:4]
			x0, x1, x2, x3 = x0-l*earlier[0], x1-l*earlier[1], x2-l*earlier[2], x3-l*earlier[3]
		}
		scale := corner[4*c+c] * d[c]
		column[0], column[1], column[2], column[3] = x0*scale, x1*scale, x2*scale, x3*scale
	}
}
