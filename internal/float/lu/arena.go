package lu

// An arena hands out slices from a few blocks, which the next factorisation reuses.
type arena[T entry | int32] struct {
	blocks [][]T
	next   int // the first block that is not in use
	free   []T // what is left of the one before it
	size   int // of all blocks
}

// reset takes back every slice.
func (a *arena[T]) reset() { a.next, a.free = 0, nil }

// withRoom returns s, moved if need be so that it can take extra more elements.
func (a *arena[T]) withRoom(s []T, extra int) []T {
	size := len(s) + extra
	if size <= cap(s) {
		return s
	}
	size += size/2 + 2
	for len(a.free) < size {
		a.takeBlock(size)
	}
	moved := a.free[:len(s):size]
	a.free = a.free[size:]
	copy(moved, s)
	return moved
}

// takeBlock moves on to the next block. A new one has room for several slices of the given size.
func (a *arena[T]) takeBlock(size int) {
	if a.next == len(a.blocks) {
		block := make([]T, a.size/4+16*size)
		a.blocks, a.size = append(a.blocks, block), a.size+len(block)
	}
	a.free = a.blocks[a.next]
	a.next++
}
