package rat

import "math/big"

// EncodingLength returns L(q), the number of bits that write q down. For an
// integer it is 1 + ⌈log₂(|q|+1)⌉, and for s/t in lowest terms L(s) + L(t).
func EncodingLength(q *big.Rat) int {
	if q.IsInt() {
		return 1 + q.Num().BitLen()
	}
	return 2 + q.Num().BitLen() + q.Denom().BitLen()
}
