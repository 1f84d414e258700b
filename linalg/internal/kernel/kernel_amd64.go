//go:build !purego

package kernel

import "math/big"

//go:noescape
func run(steps []Step, index []int32, value, y []uint64, gap uint64)

//go:noescape
func dot(first uint64, a, x []uint64) (hi, lo uint64)

//go:noescape
func subtractRows(r []int64, start []int, index []int32, value, x []int64)

//go:noescape
func addMul(z, x []big.Word, factor uint) (carry uint)
