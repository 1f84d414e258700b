package symmetric

import (
	"context"
	"math/big"
	"math/bits"
	"sync"

	"lpkit/linalg/internal/crt"
	"lpkit/linalg/internal/modular"
	"lpkit/linalg/internal/split"
)

// modularFrom is the order from which elimination modulo primes is the quicker: see BenchmarkFinish.
const modularFrom = 24

// finishModuloPrimes eliminates a fresh matrix modulo one prime after another, and rebuilds each
// entry by the Chinese remainder theorem. It does nothing and returns false if the first prime
// divides a leading principal minor, as it does one that is zero.
func (e *Elimination) finishModuloPrimes(ctx context.Context) bool {
	n, lengths := len(e.Lower), e.minorLengths()
	rebuilt, residues := triangle[big.Int](n), triangle[uint64](n)
	modulus, open := big.NewInt(1), 0 // the columns from open on need more primes
	for k := 0; open < n && ctx.Err() == nil; k++ {
		f := nthField(k)
		if !e.eliminateModulo(ctx, f, residues) {
			if k == 0 {
				return false
			}
			continue
		}
		addPrime(rebuilt, residues, open, modulus, f)
		modulus.Mul(modulus, new(big.Int).SetUint64(f.P))
		for open < n && modulus.BitLen() > lengths[open]+1 {
			open++
		}
	}
	e.Lower = rebuilt
	for k := range n {
		e.advance(1, &rebuilt[k][k])
	}
	return true
}

// fields keeps the primes found so far, since finding one takes longer than a small elimination.
var fields = struct {
	sync.Mutex
	known []modular.Field
}{known: []modular.Field{modular.First}}

func nthField(k int) modular.Field {
	fields.Lock()
	defer fields.Unlock()
	for len(fields.known) <= k {
		fields.known = append(fields.known, fields.known[len(fields.known)-1].Next())
	}
	return fields.known[k]
}

func triangle[T big.Int | uint64](n int) [][]T {
	rows := make([][]T, n)
	for i := range rows {
		rows[i] = make([]T, i+1)
	}
	return rows
}

// minorLengths bounds the bits of the entries of each eliminated column j. They are minors of
// columns 0 to j, so by Hadamard's inequality at most the product of the norms of those.
func (e *Elimination) minorLengths() []int {
	lengths, bound := make([]int, len(e.Lower)), crt.NewHadamard()
	for j := range lengths {
		for i := range e.Lower {
			bound.Add(e.at(i, j))
		}
		bound.EndRow()
		lengths[j] = bound.Bits()
	}
	return lengths
}

// eliminateModulo sets residues to those of the finished elimination, unless a pivot is zero in f.
func (e *Elimination) eliminateModulo(ctx context.Context, f modular.Field, residues [][]uint64) bool {
	// Row i of residues first becomes that of LD, and row i of negated that of −L.
	n := len(residues)
	negated, inverses := triangle[uint64](n), make([]uint64, n)
	for i, row := range residues {
		for j := range row {
			row[j] = f.Dot(f.OfInt(&e.Lower[i][j]), row[:j], negated[j])
			negated[i][j] = f.Neg(f.Mul(row[j], inverses[j]))
		}
		if row[i] == 0 || ctx.Err() != nil {
			return false
		}
		inverses[i] = f.Inv(row[i])
	}
	minor := uint64(1)
	for j := range n {
		for _, row := range residues[j:] {
			row[j] = f.Mul(row[j], minor)
		}
		minor = residues[j][j]
	}
	return true
}

// addPrime makes each entry from column first on congruent to its residue in f too, by adding the
// least multiple of modulus, the product of the earlier primes.
func addPrime(entries [][]big.Int, residues [][]uint64, first int, modulus *big.Int, f modular.Field) {
	n, inverse := len(entries)-first, f.Inv(f.OfInt(modulus))
	split.Range(n, int64(n)*int64(n)*int64(callCost+2*modulus.BitLen()/bits.UintSize), func(lo, hi int) {
		var digit, step big.Int
		for i := first + lo; i < first+hi; i++ {
			for j := first; j <= i; j++ {
				x := &entries[i][j]
				digit.SetInt64(f.Balance(f.Mul(f.Add(residues[i][j], f.Neg(f.OfInt(x))), inverse)))
				x.Add(x, step.Mul(modulus, &digit))
			}
		}
	})
}
