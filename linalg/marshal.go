package linalg

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"lpkit/rat"
)

// MarshalText returns the text of [Vector.String], or the error that v carries.
func (v Vector) MarshalText() ([]byte, error) {
	if v.err != nil {
		return nil, v.err
	}
	return []byte(v.String()), nil
}

// UnmarshalText reads a vector such as [1 -2/3 0.5].
func (v *Vector) UnmarshalText(text []byte) error {
	inner, opened := strings.CutPrefix(strings.TrimSpace(string(text)), "[")
	inner, closed := strings.CutSuffix(inner, "]")
	if !opened || !closed {
		return fmt.Errorf("linalg: %w: a vector stands in brackets", rat.ErrSyntax)
	}
	var values []rat.Value
	for field := range strings.FieldsSeq(inner) {
		value, err := rat.Parse(field)
		if err != nil {
			return fmt.Errorf("linalg: entry %d: %w", len(values), err)
		}
		values = append(values, value)
	}
	*v = NewVector(values...)
	return nil
}

// MarshalJSON returns an array of strings such as "-2/3", or the error that v carries.
func (v Vector) MarshalJSON() ([]byte, error) {
	if v.err != nil {
		return nil, v.err
	}
	entries := make([]string, v.Len())
	for i := range entries {
		entries[i] = v.At(i).RatString()
	}
	return json.Marshal(entries)
}

// UnmarshalJSON reads an array of such strings, or of numbers, exactly.
func (v *Vector) UnmarshalJSON(data []byte) error {
	var entries []*rat.Value
	if err := json.Unmarshal(data, &entries); err != nil || entries == nil {
		return err
	}
	values := make([]rat.Value, len(entries))
	for i, entry := range entries {
		if entry == nil {
			return fmt.Errorf("linalg: entry %d: null is %w", i, rat.ErrNotNumber)
		}
		values[i] = *entry
	}
	*v = NewVector(values...)
	return nil
}

// A matrixJSON is a matrix of any kind as JSON has it. The dimensions stand apart, since a
// matrix without rows still has columns.
type matrixJSON[E Vector | []float64 | []Entry] struct {
	Rows, Columns int
	Entries       E
}

// MarshalJSON returns an object with Rows, Columns, and the Entries row by row, or the error
// that a carries.
func (a Matrix) MarshalJSON() ([]byte, error) {
	return json.Marshal(matrixJSON[Vector]{a.rows, a.columns, a.Entries()})
}

// UnmarshalJSON reads what [Matrix.MarshalJSON] wrote.
func (a *Matrix) UnmarshalJSON(data []byte) error {
	var m *matrixJSON[Vector]
	if err := json.Unmarshal(data, &m); err != nil || m == nil {
		return err
	}
	read := m.Entries.Reshape(m.Rows, m.Columns)
	if read.Err() == nil {
		*a = read
	}
	return read.Err()
}

// MarshalJSON is like [Matrix.MarshalJSON].
func (a FloatMatrix) MarshalJSON() ([]byte, error) {
	if a.err != nil {
		return nil, a.err
	}
	return json.Marshal(matrixJSON[[]float64]{a.rows, a.columns, a.entries})
}

// UnmarshalJSON reads what [FloatMatrix.MarshalJSON] wrote.
func (a *FloatMatrix) UnmarshalJSON(data []byte) error {
	var m *matrixJSON[[]float64]
	if err := json.Unmarshal(data, &m); err != nil || m == nil {
		return err
	}
	read := NewFloatMatrix(m.Rows, m.Columns, m.Entries)
	if read.err == nil {
		*a = read
	}
	return read.err
}

// MarshalJSON is like [FloatMatrix.MarshalJSON].
func (a Matrix64) MarshalJSON() ([]byte, error) { return FloatMatrix(a).MarshalJSON() }

// UnmarshalJSON reads what [Matrix64.MarshalJSON] wrote.
func (a *Matrix64) UnmarshalJSON(data []byte) error { return (*FloatMatrix)(a).UnmarshalJSON(data) }

// MarshalJSON returns an array of numbers, or the error that v carries.
func (v Vector64) MarshalJSON() ([]byte, error) {
	if v.err != nil {
		return nil, v.err
	}
	return json.Marshal(v.Float64s())
}

// UnmarshalJSON reads what [Vector.UnmarshalJSON] does, and rounds it.
func (v *Vector64) UnmarshalJSON(data []byte) error {
	exact := ConvertVector[Vector](*v)
	if err := exact.UnmarshalJSON(data); err != nil {
		return err
	}
	read := ConvertVector[Vector64](exact)
	if read.err == nil {
		*v = read
	}
	return read.err
}

func (m *matrixJSON[E]) checkEmptyLines(entries int) error {
	if max(m.Rows, m.Columns)-entries > maxEmptyLines {
		return shapeError("a %d×%d matrix with %d entries is too sparse for JSON", m.Rows, m.Columns, entries)
	}
	return nil
}

// MarshalJSON returns an object with Rows, Columns, and an [Entry] for each nonzero, or the
// error that a carries. It also fails if a has over 2²⁴ more rows or columns than nonzeros.
func (a *Sparse) MarshalJSON() ([]byte, error) {
	m := matrixJSON[[]Entry]{a.rows, a.columns, a.entries()}
	if err := errors.Join(a.err, m.checkEmptyLines(a.NonZeros())); err != nil {
		return nil, err
	}
	return json.Marshal(m)
}

// UnmarshalJSON reads what [Sparse.MarshalJSON] wrote. Since a problem may share a matrix,
// which is immutable, a must be the zero Sparse.
func (a *Sparse) UnmarshalJSON(data []byte) error {
	var m *matrixJSON[[]Entry]
	if err := json.Unmarshal(data, &m); err != nil || m == nil {
		return err
	}
	if a.start != nil || a.err != nil {
		return errors.New("linalg: a Sparse is immutable, and only a zero one can be unmarshalled into")
	}
	if err := m.checkEmptyLines(len(m.Entries)); err != nil {
		return err
	}
	read, err := NewSparse(m.Rows, m.Columns, m.Entries)
	if err == nil {
		*a = Sparse{rows: read.rows, columns: read.columns, start: read.start, index: read.index, code: read.code, numbers: read.numbers}
	}
	return err
}
