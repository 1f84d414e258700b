package modular

import "context"

// eliminateDense factors what is left of the matrix, column by column. In this
// left-looking order every entry is one dot product, with one reduction.
func (e *elimination) eliminateDense(ctx context.Context) {
	rows, columns, entries := e.gatherDense()
	size := len(rows)
	lower := make([][]uint64, size) // the rows of the corner, as they are exchanged
	all := make([]uint64, size*size)
	for i := range lower {
		lower[i] = all[i*size : (i+1)*size]
	}
	inverses := make([]uint64, 0, size)
	for j := 0; j < len(columns) && ctx.Err() == nil; j++ {
		x, rank := entries[j*size:(j+1)*size], len(inverses)
		pivot := none
		for i, row := range lower {
			x[i] = e.Dot(x[i], row[:min(i, rank)], x)
			if pivot == none && i >= rank && x[i] != 0 {
				pivot = i
			}
		}
		if pivot == none {
			continue
		}
		if pivot != rank {
			rows[rank], rows[pivot] = rows[pivot], rows[rank]
			lower[rank], lower[pivot] = lower[pivot], lower[rank]
			for later := entries[j*size:]; len(later) > 0; later = later[size:] {
				later[rank], later[pivot] = later[pivot], later[rank]
			}
		}
		e.place(rows[rank], columns[j], x[rank])
		inverses = append(inverses, e.Neg(e.Inv(x[rank])))
		for i, row := range lower {
			row[rank] = e.Mul(x[i], inverses[min(i, rank)])
		}
	}
	if len(e.pivots) == len(e.rows) {
		e.corner, e.cornerSize = entries, size
		for i, row := range lower {
			copy(e.corner[i*size:], row)
		}
	}
}

// gatherDense returns the active rows that are not zero, the active columns that
// are not zero, and their entries column by column.
func (e *elimination) gatherDense() (rows, columns []int32, entries []uint64) {
	left := len(e.rows) - len(e.pivots)
	if left == 0 {
		return nil, nil, nil
	}
	position := make([]int32, len(e.rows))
	for i, row := range e.rows {
		if len(row) > 0 {
			rows = append(rows, int32(i))
		}
		for _, x := range row {
			position[x.column] = 1
		}
	}
	for j, used := range position {
		if used != 0 {
			position[j], columns = int32(len(columns)), append(columns, int32(j))
		}
	}
	entries = make([]uint64, len(rows)*len(columns))
	for k, i := range rows {
		for _, x := range e.rows[i] {
			entries[int(position[x.column])*len(rows)+k] = x.value
		}
	}
	return rows, columns, entries
}
