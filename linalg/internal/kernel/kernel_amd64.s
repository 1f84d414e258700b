//go:build !purego

#include "textflag.h"

// These use only instructions that every amd64 processor has.

// MULADD adds a×b to the two words hi and lo. It overwrites AX and DX.
#define MULADD(a, b, hi, lo) \
	MOVQ a, AX  \
	MULQ b      \
	ADDQ AX, lo \
	ADCQ DX, hi

// func run(steps []Step, index []int32, value, y []uint64, gap uint64)
TEXT ·run(SB), NOSPLIT, $0-104
	MOVQ steps_base+0(FP), R8
	MOVQ steps_len+8(FP), R9
	LEAQ (R8)(R9*8), R9
	MOVQ index_base+24(FP), SI
	MOVQ value_base+48(FP), DI
	MOVQ y_base+72(FP), BX
	MOVQ gap+96(FP), R13
	SHLQ $4, R13                   // 2^64 modulo the prime
	MOVQ $0x0fffffffffffffff, R14
	JMP  more

step:
	MOVL 4(R8), CX
	XORL R10, R10
	XORL R11, R11

terms:
	MOVL (SI), R12
	MULADD((DI), (BX)(R12*8), R11, R10)
	MOVL 4(SI), R12
	MULADD(8(DI), (BX)(R12*8), R11, R10)
	ADDQ $8, SI
	ADDQ $16, DI
	SUBL $2, CX
	JG   terms

	// Reduce R11:R10 to R10.
	MOVQ    R11, AX
	MULQ    R13
	ADDQ    AX, R10
	ADCQ    $0, DX
	MOVQ    R10, AX
	SHRQ    $60, AX
	SHLQ    $4, DX
	ORQ     AX, DX
	IMULQ   gap+96(FP), DX
	ANDQ    R14, R10
	ADDQ    DX, R10
	MOVQ    gap+96(FP), AX
	LEAQ    -1(R10)(AX*1), AX
	SUBQ    R14, AX           // R10 less the prime
	CMOVQGE AX, R10

	MOVL (R8), R12
	MOVQ R10, (BX)(R12*8)
	ADDQ $8, R8

more:
	CMPQ R8, R9
	JB   step
	RET

// func dot(first uint64, a, x []uint64) (hi, lo uint64)
TEXT ·dot(SB), NOSPLIT, $0-72
	MOVQ first+0(FP), R10
	MOVQ a_base+8(FP), SI
	MOVQ a_len+16(FP), CX
	MOVQ x_base+32(FP), DI
	XORL R11, R11
	JMP  more4

four:
	MULADD((SI), (DI), R11, R10)
	MULADD(8(SI), 8(DI), R11, R10)
	MULADD(16(SI), 16(DI), R11, R10)
	MULADD(24(SI), 24(DI), R11, R10)
	ADDQ $32, SI
	ADDQ $32, DI

more4:
	SUBQ $4, CX
	JGE  four
	ADDQ $4, CX
	JZ   done

one:
	MULADD(-8(SI)(CX*8), -8(DI)(CX*8), R11, R10)
	DECQ CX
	JNZ  one

done:
	MOVQ R11, hi+56(FP)
	MOVQ R10, lo+64(FP)
	RET

// SUBTERM subtracts from R10 the term at the given distance from position CX.
#define SUBTERM(k) \
	MOVL  (4*k)(SI)(CX*4), R12 \
	MOVQ  (8*k)(DI)(CX*8), AX  \
	IMULQ (BX)(R12*8), AX      \
	SUBQ  AX, R10

// func subtractRows(r []int64, start []int, index []int32, value, x []int64)
TEXT ·subtractRows(SB), NOSPLIT, $0-120
	MOVQ r_base+0(FP), R8
	MOVQ r_len+8(FP), R9
	MOVQ start_base+24(FP), R11
	MOVQ index_base+48(FP), SI
	MOVQ value_base+72(FP), DI
	MOVQ x_base+96(FP), BX
	XORL R13, R13
	JMP  more

row:
	MOVQ (R8)(R13*8), R10
	MOVQ (R11)(R13*8), CX
	MOVQ 8(R11)(R13*8), DX
	DECQ DX                // the row's last position
	CMPQ CX, DX
	JGE  last

two:
	SUBTERM(0)
	SUBTERM(1)
	ADDQ $2, CX
	CMPQ CX, DX
	JL   two

last:
	JG store
	SUBTERM(0)

store:
	MOVQ R10, (R8)(R13*8)
	INCQ R13

more:
	CMPQ R13, R9
	JL   row
	RET

// ADDWORD adds word k of x, times BX, and the carry R10 to word k of z.
#define ADDWORD(k) \
	MOVQ (8*k)(SI), AX \
	MULQ BX            \
	ADDQ (8*k)(DI), AX \
	ADCQ $0, DX        \
	ADDQ R10, AX       \
	ADCQ $0, DX        \
	MOVQ AX, (8*k)(DI) \
	MOVQ DX, R10

// func addMul(z, x []big.Word, factor uint) (carry uint)
TEXT ·addMul(SB), NOSPLIT, $0-64
	MOVQ z_base+0(FP), DI
	MOVQ x_base+24(FP), SI
	MOVQ x_len+32(FP), CX
	MOVQ factor+48(FP), BX
	XORL R10, R10
	JMP  more

two:
	ADDWORD(0)
	ADDWORD(1)
	ADDQ $16, SI
	ADDQ $16, DI

more:
	SUBQ  $2, CX
	JGE   two
	TESTQ $1, CX
	JZ    done
	ADDWORD(0)

done:
	MOVQ R10, carry+56(FP)
	RET
