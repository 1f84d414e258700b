//go:build !purego

#include "textflag.h"

// COLUMN adds the strips in Y12 to Y14, times one entry of b, to three sums.
#define COLUMN(offset, s0, s1, s2) \
	VBROADCASTSD offset(DX), Y15; \
	VFMADD231PD  Y12, Y15, s0;    \
	VFMADD231PD  Y13, Y15, s1;    \
	VFMADD231PD  Y14, Y15, s2

// COLUMN_PAIR is COLUMN for two columns at once, one in each half of a register. The strips are in
// Z12 to Z14, and b in Z15.
#define COLUMN_PAIR(lanes, s0, s1, s2) \
	VPERMPD     Z15, lanes, Z20; \
	VFMADD231PD Z12, Z20, s0;    \
	VFMADD231PD Z13, Z20, s1;    \
	VFMADD231PD Z14, Z20, s2

#define ADD_HALVES(whole, half) \
	VEXTRACTF64X4 $1, whole, Y15; \
	VADDPD        Y15, half, half

// firstLanes picks the first entry of each half of a register, for all of that half.
DATA firstLanes<>+0(SB)/8, $0x0404040400000000
GLOBL firstLanes<>(SB), RODATA|NOPTR, $8

#define SUBTRACT(offset, sum) \
	VMOVUPD offset(DI), Y15; \
	VSUBPD  sum, Y15, Y15;   \
	VMOVUPD Y15, offset(DI)

#define SUBTRACT_STRIP(s0, s1, s2, s3) \
	SUBTRACT(0, s0);  \
	SUBTRACT(32, s1); \
	SUBTRACT(64, s2); \
	SUBTRACT(96, s3)

// func subtractProductsAVX2(c *float64, cStride int, a *float64, aStride int, b *float64, columns, strips int, wide bool)
TEXT ·subtractProductsAVX2(SB), NOSPLIT, $0-57
	MOVQ c+0(FP), DI
	MOVQ cStride+8(FP), R10
	MOVQ a+16(FP), SI
	MOVQ aStride+24(FP), R8
	MOVQ b+32(FP), DX
	MOVQ columns+40(FP), CX
	MOVQ strips+48(FP), BX

	// R8 and R9 are the offsets of the second and third strips. A missing one reads the first.
	LEAQ    (R8)(R8*1), R9
	XORQ    AX, AX
	CMPQ    BX, $2
	CMOVQLT AX, R8
	CMOVQLE AX, R9

	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	VXORPD Y4, Y4, Y4
	VXORPD Y5, Y5, Y5
	VXORPD Y6, Y6, Y6
	VXORPD Y7, Y7, Y7
	VXORPD Y8, Y8, Y8
	VXORPD Y9, Y9, Y9
	VXORPD Y10, Y10, Y10
	VXORPD Y11, Y11, Y11

	CMPB wide+56(FP), $0
	JEQ  loop

	PREFETCHT0   (DI)
	PREFETCHT0   64(DI)
	PREFETCHT0   (DI)(R10*8)
	PREFETCHT0   64(DI)(R10*8)
	LEAQ         (DI)(R10*8), AX
	PREFETCHT0   (AX)(R10*8)
	PREFETCHT0   64(AX)(R10*8)
	MOVQ         $1, AX
	VPBROADCASTQ AX, Z20
	VPMOVZXBQ    firstLanes<>(SB), Z16
	VPADDQ       Z20, Z16, Z17
	VPADDQ       Z20, Z17, Z18
	VPADDQ       Z20, Z18, Z19

	PCALIGN $32
pairs:
	VMOVUPD (SI), Z12
	VMOVUPD (SI)(R8*8), Z13
	VMOVUPD (SI)(R9*8), Z14
	VMOVUPD (DX), Z15
	COLUMN_PAIR(Z16, Z0, Z4, Z8)
	COLUMN_PAIR(Z17, Z1, Z5, Z9)
	COLUMN_PAIR(Z18, Z2, Z6, Z10)
	COLUMN_PAIR(Z19, Z3, Z7, Z11)
	ADDQ    $64, SI
	ADDQ    $64, DX
	SUBQ    $2, CX
	CMPQ    CX, $2
	JGE     pairs

	ADD_HALVES(Z0, Y0)
	ADD_HALVES(Z1, Y1)
	ADD_HALVES(Z2, Y2)
	ADD_HALVES(Z3, Y3)
	ADD_HALVES(Z4, Y4)
	ADD_HALVES(Z5, Y5)
	ADD_HALVES(Z6, Y6)
	ADD_HALVES(Z7, Y7)
	ADD_HALVES(Z8, Y8)
	ADD_HALVES(Z9, Y9)
	ADD_HALVES(Z10, Y10)
	ADD_HALVES(Z11, Y11)
	TESTQ CX, CX
	JZ    store

	PCALIGN $32
loop:
	VMOVUPD (SI), Y12
	VMOVUPD (SI)(R8*8), Y13
	VMOVUPD (SI)(R9*8), Y14
	COLUMN(0, Y0, Y4, Y8)
	COLUMN(8, Y1, Y5, Y9)
	COLUMN(16, Y2, Y6, Y10)
	COLUMN(24, Y3, Y7, Y11)
	ADDQ    $32, SI
	ADDQ    $32, DX
	DECQ    CX
	JNZ     loop

store:
	SUBTRACT_STRIP(Y0, Y1, Y2, Y3)
	DECQ BX
	JZ   done
	LEAQ (DI)(R10*8), DI
	SUBTRACT_STRIP(Y4, Y5, Y6, Y7)
	DECQ BX
	JZ   done
	LEAQ (DI)(R10*8), DI
	SUBTRACT_STRIP(Y8, Y9, Y10, Y11)

done:
	VZEROUPPER
	RET

#define TERM(k, sum) \
	VBROADCASTSD (8*k)(DX), Y4; \
	VFMADD231PD  (32*k)(SI), Y4, sum

// SUBTRACT_AT_ROW takes a product from y at one row of a strip, and ends after the last row.
#define SUBTRACT_AT_ROW(offset, product) \
	MOVLQSX offset(R8), AX;  \
	VMOVSD  (DI)(AX*8), X4;  \
	VSUBSD  product, X4, X4; \
	VMOVSD  X4, (DI)(AX*8);  \
	DECQ    R9;              \
	JZ      done

// func subtractBelowAVX2(y *float64, rows *int32, count int, strips, x *float64, columns int)
TEXT ·subtractBelowAVX2(SB), NOSPLIT, $0-48
	MOVQ y+0(FP), DI
	MOVQ rows+8(FP), R8
	MOVQ count+16(FP), R9
	MOVQ strips+24(FP), SI

strip:
	MOVQ x+32(FP), DX
	MOVQ columns+40(FP), CX
	VXORPD Y0, Y0, Y0
	CMPQ   CX, $4
	JLT    one
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3

four:
	TERM(0, Y0)
	TERM(1, Y1)
	TERM(2, Y2)
	TERM(3, Y3)
	ADDQ   $128, SI
	ADDQ   $32, DX
	SUBQ   $4, CX
	CMPQ   CX, $4
	JGE    four
	VADDPD Y1, Y0, Y0
	VADDPD Y3, Y2, Y2
	VADDPD Y2, Y0, Y0
	TESTQ  CX, CX
	JZ     scatter

one:
	TERM(0, Y0)
	ADDQ $32, SI
	ADDQ $8, DX
	DECQ CX
	JNZ  one

scatter:
	VEXTRACTF128 $1, Y0, X2
	VUNPCKHPD    X0, X0, X1
	VUNPCKHPD    X2, X2, X3
	SUBTRACT_AT_ROW(0, X0)
	SUBTRACT_AT_ROW(4, X1)
	SUBTRACT_AT_ROW(8, X2)
	SUBTRACT_AT_ROW(12, X3)
	ADDQ         $16, R8
	JMP          strip

done:
	VZEROUPPER
	RET

// ROW_OR_LAST loads one row of the strip at R8, or the row at R9 if it is past that.
#define ROW_OR_LAST(offset, row) \
	LEAQ    offset(R8), row; \
	CMPQ    row, R9;         \
	CMOVQHI R9, row;         \
	MOVLQSX (row), row

// func addColumnSumsAVX2(sums, strips *float64, columns int, y *float64, rows *int32, count int)
TEXT ·addColumnSumsAVX2(SB), NOSPLIT, $0-48
	MOVQ sums+0(FP), DI
	MOVQ strips+8(FP), SI
	MOVQ columns+16(FP), CX
	MOVQ y+24(FP), DX
	MOVQ rows+32(FP), R8
	MOVQ count+40(FP), R9
	SHLQ $5, CX
	LEAQ -4(R8)(R9*4), R9

strip:
	// The padding of the last strip is 0, so any row will do for it.
	ROW_OR_LAST(0, AX)
	ROW_OR_LAST(4, BX)
	ROW_OR_LAST(8, R10)
	ROW_OR_LAST(12, R11)
	VMOVSD      (DX)(AX*8), X0
	VMOVHPD     (DX)(BX*8), X0, X0
	VMOVSD      (DX)(R10*8), X1
	VMOVHPD     (DX)(R11*8), X1, X1
	VINSERTF128 $1, X1, Y0, Y0
	XORQ        AX, AX

column:
	VMOVUPD     (DI)(AX*1), Y1
	VFMADD231PD (SI)(AX*1), Y0, Y1
	VMOVUPD     Y1, (DI)(AX*1)
	ADDQ        $32, AX
	CMPQ        AX, CX
	JLT         column
	ADDQ        CX, SI
	ADDQ        $16, R8
	CMPQ        R8, R9
	JLS         strip
	VZEROUPPER
	RET

// COLUMN_ADDRESS finds the target's column for the source's row AX + lane. If that row is not
// between R14 and CX, it takes the nearest that is.
#define COLUMN_ADDRESS(lane, address) \
	LEAQ    lane(AX), address;        \
	CMPQ    address, R14;     \
	CMOVQLT R14, address;     \
	CMPQ    address, CX;              \
	CMOVQGT CX, address;              \
	MOVLQSX (R12)(address*4), address; \
	SUBQ    BX, address;     \
	SHLQ    $5, address;              \
	ADDQ    SI, address

#define SUBTRACT_AT(column, product) \
	VMOVSD (column)(AX*8), X7; \
	VSUBSD product, X7, X7;    \
	VMOVSD X7, (column)(AX*8)

// SCATTER_ROW takes the products of row BX from the target, and goes on to the next row.
#define SCATTER_ROW(products, low) \
	MOVLQSX      (R12)(BX*4), AX;  \
	MOVLQSX      (R13)(AX*4), AX;  \
	VANDPD       Y8, products, products; \
	VEXTRACTF128 $1, products, X5; \
	VUNPCKHPD    low, low, X4;     \
	VUNPCKHPD    X5, X5, X6;       \
	SUBTRACT_AT(R8, low);          \
	SUBTRACT_AT(R9, X4);           \
	SUBTRACT_AT(R10, X5);          \
	SUBTRACT_AT(R11, X6);          \
	INCQ         BX;               \
	CMPQ         BX, R15; \
	JEQ          nextColumns

#define ROW_TERM(offset, sum) \
	VBROADCASTSD offset(SI), Y5; \
	VFMADD231PD  Y4, Y5, sum

DATA laneNumbers<>+0(SB)/4, $0x03020100
GLOBL laneNumbers<>(SB), RODATA|NOPTR, $4

// func scatterProductsAVX2(target *float64, first int, start *int32, source *float64, rows *int32, height, width, from, to int)
// It takes four columns at a time, from the strip at DI, through all the strips from that one down.
TEXT ·scatterProductsAVX2(SB), NOSPLIT, $8-72
	VPMOVZXBQ    laneNumbers<>(SB), Y11
	MOVQ         start+16(FP), R13
	MOVQ         rows+32(FP), R12
	MOVQ         height+40(FP), R15
	MOVQ         width+48(FP), DX
	MOVQ         from+56(FP), R14
	VPBROADCASTQ from+56(FP), Y9
	VPBROADCASTQ to+64(FP), Y10
	MOVQ         from+56(FP), AX
	ANDQ         $~3, AX
	MOVQ         AX, DI
	IMULQ        DX, DI
	SHLQ         $3, DI
	ADDQ         source+24(FP), DI
	SHLQ         $5, DX

columns:
	// AX is the first of four rows. Y8 masks those that are columns of the update.
	MOVQ         AX, left-8(SP)
	VPBROADCASTQ left-8(SP), Y0
	VPADDQ       Y11, Y0, Y0
	VPCMPGTQ     Y0, Y9, Y1
	VPCMPGTQ     Y0, Y10, Y8
	VPANDN       Y8, Y1, Y8
	MOVQ         to+64(FP), CX
	DECQ         CX
	MOVQ         first+8(FP), BX
	MOVQ         target+0(FP), SI
	COLUMN_ADDRESS(0, R8)
	COLUMN_ADDRESS(1, R9)
	COLUMN_ADDRESS(2, R10)
	COLUMN_ADDRESS(3, R11)
	MOVQ         DI, SI
	MOVQ         AX, BX
	CMPQ         BX, R14
	CMOVQLT      R14, BX

strip:
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	XORQ   CX, CX

term:
	VMOVUPD (DI)(CX*1), Y4
	ROW_TERM(0, Y0)
	ROW_TERM(8, Y1)
	ROW_TERM(16, Y2)
	ROW_TERM(24, Y3)
	ADDQ    $32, SI
	ADDQ    $32, CX
	CMPQ    CX, DX
	JLT     term

	// Only in the first strip can the row BX be other than the first.
	MOVQ BX, AX
	ANDQ $3, AX
	JZ   row0
	CMPQ AX, $2
	JLT  row1
	JEQ  row2
	JMP  row3

row0:
	SCATTER_ROW(Y0, X0)

row1:
	SCATTER_ROW(Y1, X1)

row2:
	SCATTER_ROW(Y2, X2)

row3:
	SCATTER_ROW(Y3, X3)
	JMP strip

nextColumns:
	ADDQ DX, DI
	MOVQ left-8(SP), AX
	ADDQ $4, AX
	CMPQ AX, to+64(FP)
	JLT  columns
	VZEROUPPER
	RET
