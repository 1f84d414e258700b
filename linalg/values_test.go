package linalg_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"lpkit/linalg"
	"lpkit/rat"
)

// everyType returns a value of each type that holds numbers, made from a symmetric matrix.
func everyType(ctx context.Context, a linalg.Matrix) []any {
	row, value := a.Row(0), must(rat.Of(a.At(0, 0)))
	return []any{
		a, row, a.Float(), linalg.Matrix64(a.Float()), linalg.ConvertVector[linalg.Vector64](row), a.Sparse(),
		must(a.Sparse().Factor(ctx)), must(a.LDL(ctx)), linalg.Entry{Value: value},
		&linalg.InconsistentError{Witness: row}, &linalg.NoIntegerSolutionError{Witness: row},
	}
}

func TestCmpComparesEveryTypeByValue(t *testing.T) {
	ctx, a := t.Context(), linalg.NewMatrix([][]float64{{1e30, 0.1}, {0.1, 7}})
	again := must(must(a.Mul(ctx, must(a.Inverse(ctx)))).Mul(ctx, a))
	same, other := everyType(ctx, again), everyType(ctx, a.Add(a))
	for k, value := range everyType(ctx, a) {
		if diff := cmp.Diff(value, same[k]); diff != "" || cmp.Diff(value, other[k]) == "" {
			t.Errorf("%T differs from its equal, or equals its double: %s", value, diff)
		}
	}
	empty := must(linalg.NewSparse(0, 0, nil))
	if !empty.Equal(new(linalg.Sparse)) || empty.Equal(nil) || empty.Equal(must(linalg.NewSparse(1, 0, nil))) ||
		!must(empty.Factor(ctx)).Equal(new(linalg.LU)) || new(linalg.LU).Equal(nil) || !must(linalg.Matrix{}.LDL(ctx)).Equal(linalg.LDL{}) {
		t.Error("Equal is wrong on an empty or a nil value")
	}
}

func TestVerbsApplyToEachEntry(t *testing.T) {
	a := linalg.NewMatrix([][]*big.Rat{{big.NewRat(2, 3), new(big.Rat)}, {new(big.Rat), big.NewRat(-5, 1)}})
	for _, c := range []struct {
		format string
		value  fmt.Formatter
		want   string
	}{
		{"%.4f", a.Row(0), "[0.6667 0.0000]"},
		{"%9v", a.Row(0), "  [2/3 0]"},
		{"%q", a.Row(0), `"[2/3 0]"`},
		{"%3d", a, "[[2/3   0] [  0  -5]]"},
		{"%+v", a, "[[2/3 0] [0 -5]]"},
		{"%.1e", a.Sparse(), "2×2[(0,0):6.7e-01 (1,1):-5.0e+00]"},
		{"%.2f", a.Float(), "[[0.67 0.00] [0.00 -5.00]]"},
		{"%.2g", linalg.Matrix64(a.Float()), "[[0.67 0] [0 -5]]"},
		{"%v", linalg.NewVector64(0.5, 0).Neg(), "[-0.5 0]"},
		{"%.1g", must(a.LDL(t.Context())), "{order [0 1] L [[1 0] [0 1]] D [[0.7 0] [0 -5]]}"},
		{"%.2f", a.Row(5), "linalg: dimension mismatch: index 5 with length 2"},
	} {
		if got := fmt.Sprintf(c.format, c.value); got != c.want {
			t.Errorf("%s of a %T gives %s, want %s", c.format, c.value, got, c.want)
		}
	}
}

// mayPanic lists the methods that are documented to panic: they read an entry, or divide by zero.
var mayPanic = []string{
	"Vector.At", "Vector.Cmp", "Vector.Float64", "Vector.Fraction", "Vector.Frexp", "Vector.Num", "Vector.Short", "Vector.Sign",
	"Vector64.At", "Vector64.Float64", "Vector64.Sign", "Matrix.At", "Matrix64.At", "FloatMatrix.At", "Value.Quo",
}

// callEveryMethod calls the methods of the value at pointer, with zero values as their arguments.
func callEveryMethod(t *testing.T, pointer any) {
	receiver := reflect.ValueOf(pointer)
	for method, call := range receiver.Methods() {
		name := receiver.Type().Elem().Name() + "." + method.Name
		if slices.Contains(mayPanic, name) {
			continue
		}
		t.Run(name, func(t *testing.T) {
			if method.Name == "Format" {
				if text := fmt.Sprintf("%f", pointer); strings.Contains(text, "PANIC") {
					t.Error(text)
				}
				return
			}
			var arguments []reflect.Value
			for in := range call.Type().Ins() {
				argument := reflect.Zero(in)
				if in == reflect.TypeFor[context.Context]() {
					argument = reflect.ValueOf(t.Context())
				}
				arguments = append(arguments, argument)
			}
			call.Call(arguments)
		})
	}
}

func TestNoMethodPanicsOnAZeroValue(t *testing.T) {
	for _, value := range append(everyType(t.Context(), linalg.Identity(1)), new(linalg.SingularError), rat.Value{}, rat.Limits{}) {
		callEveryMethod(t, reflect.New(reflect.Indirect(reflect.ValueOf(value)).Type()).Interface())
	}
}

func TestNoMethodPanicsOnAValueThatCarriesAnError(t *testing.T) {
	v := linalg.NewVector(math.NaN())
	a, v64 := v.Reshape(1, 1), linalg.NewVector64(math.NaN())
	for _, pointer := range []any{&v, &a, &v64, a.Sparse(), new(a.Float()), new(v64.Reshape(1, 1))} {
		callEveryMethod(t, pointer)
	}
}

func TestHugeEmptyDimensionsAreRefused(t *testing.T) {
	for _, dims := range [][2]int{{math.MaxInt, 0}, {0, math.MaxInt}, {math.MaxInt32 - 1, 0}, {0, 1e8}, {math.MaxInt, 2}} {
		text := fmt.Appendf(nil, `{"Rows":%d,"Columns":%d,"Entries":[]}`, dims[0], dims[1])
		checkErrors(t, linalg.ErrShape,
			json.Unmarshal(text, new(linalg.Matrix)), json.Unmarshal(text, new(linalg.FloatMatrix)),
			json.Unmarshal(text, new(linalg.Matrix64)), json.Unmarshal(text, new(linalg.Sparse)),
			linalg.Vector{}.Reshape(dims[0], dims[1]).Err(), linalg.Vector64{}.Reshape(dims[0], dims[1]).Err(),
			linalg.NewFloatMatrix(dims[0], dims[1], nil).Err())
	}
	if math.MaxInt > math.MaxInt32 {
		checkErrors(t, linalg.ErrShape, linalg.Zeros(math.MaxInt).Err(), linalg.Vector{}.Scatter(math.MaxInt, nil).Err())
	}
}

func TestHugeResultsOfTinyOperandsAreRefused(t *testing.T) {
	ctx, wide := t.Context(), linalg.Vector{}.Reshape(0, 40_000)
	tall, float := wide.Transpose(), linalg.Matrix64(wide.Float())
	_, _, hermite := tall.Hermite(ctx)
	_, _, lll := tall.LLL(ctx)
	_, _, integer := wide.SolveInteger(ctx, linalg.Vector{})
	checkErrors(t, linalg.ErrShape, hermite, lll, integer,
		errorOf(wide.NullSpace(ctx)), errorOf(tall.Mul(ctx, wide)), errorOf(wide.SolveMatrix(ctx, wide)),
		must(linalg.NewSparse(40_000, 40_000, nil)).Dense().Err(),
		errorOf(float.NullSpace(ctx)), errorOf(float.Transpose().Mul(ctx, float)), errorOf(float.SolveMatrix(ctx, float)))
}

func TestTextAndJSONComeBackWhole(t *testing.T) {
	v, a := linalg.NewVector(big.NewRat(-2, 3), big.NewRat(5, 1)), randomSparse(seeded(1), 4, 3, 9, 7)
	var vector linalg.Vector
	if err := vector.UnmarshalText(must(v.MarshalText())); err != nil || !vector.Equal(v) {
		t.Errorf("%v comes back from text as %v, %v", v, vector, err)
	}
	sparse := new(linalg.Sparse)
	if err := json.Unmarshal(must(json.Marshal(a)), sparse); err != nil || !sparse.Equal(a) {
		t.Errorf("%v comes back from JSON as %v, %v", a, sparse, err)
	}
	checkErrors(t, rat.ErrSyntax, vector.UnmarshalText([]byte("[1 two]")))
	checkErrors(t, rat.ErrNotNumber, json.Unmarshal([]byte("[1, null]"), &vector))
}
