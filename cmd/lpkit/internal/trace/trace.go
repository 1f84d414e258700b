// Package trace writes a line for each iterate of a paper's method: a CSV row of its main figures, or
// the whole of it in JSON.
package trace

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"math/big"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"lpkit/linalg"
	"lpkit/lp"
)

// digits is the number of significant digits in the numbers of a CSV trace.
const digits = 12

// A Writer writes one trace. It has a method for each paper, which returns the Watch of that paper's
// solver. For a nil Writer that is nil.
type Writer struct {
	w     *bufio.Writer
	table *csv.Writer // nil for JSON
	err   error       // of the first iterate that JSON could not hold

	claims []claimColumn
	runs   int // begun so far
}

// New returns a writer of the format that the file's name asks for.
func New(w io.Writer, path string) *Writer {
	t := &Writer{w: bufio.NewWriter(w)}
	if filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz")) != ".jsonl" {
		t.table = csv.NewWriter(t.w)
	}
	return t
}

// A claimColumn stands for the two columns of a claim, which has the given name and quantity.
type claimColumn struct{ name, quantity string }

// heading returns a word such as claim_10_rounding_loss.
func (c claimColumn) heading() string {
	text := strings.ToLower(strings.ReplaceAll(c.name, "§", "section ") + " " + c.quantity)
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), "_")
}

// figures holds what the five methods' iterates have in common.
type figures struct {
	run, step       int
	quantity, bound string
	length          int
	own             []string // the method's own columns
	exact           bool
	lengthBound     int
	rounding        *lp.Rounding
	claims          []lp.Claim
}

// header names the columns, given the quantity that the paper's analysis follows. The claim on the
// encoding length needs no claimColumn.
func (t *Writer) header(quantity string, own []string, claims []claimColumn) {
	if t.table == nil {
		return
	}
	t.claims = claims
	cells := slices.Concat([]string{"run", "step", quantity, "bound", "encoding_length"}, own, []string{"exact", "length_bound", "grid", "rounding_change"})
	for _, c := range claims {
		cells = append(cells, c.heading(), c.heading()+"_bound")
	}
	_ = t.table.Write(cells) // the writer keeps its first error for flush
}

// record writes an iterate, whose main figures are in row.
func record[Iterate any](t *Writer, it Iterate, row figures) {
	if t.table == nil {
		t.writeObject(row.run, reflect.ValueOf(it))
		return
	}
	cells := slices.Concat(
		[]string{strconv.Itoa(row.run), strconv.Itoa(row.step), row.quantity, row.bound, lengthCell(row.length)}, row.own,
		[]string{boolCell(row.exact), lengthCell(row.lengthBound)}, roundingCells(row.rounding))
	for _, column := range t.claims {
		var claim lp.Claim
		for _, c := range row.claims {
			if c.Quantity == column.quantity {
				claim = c
			}
		}
		cells = append(cells, ratCell(claim.Left), ratCell(claim.Right))
	}
	_ = t.table.Write(cells)
}

// writeObject writes the exported fields of an iterate, after its run. It goes field by field because
// a potential may be infinite, which JSON cannot hold, and which is written as null.
func (t *Writer) writeObject(run int, it reflect.Value) {
	fmt.Fprintf(t.w, `{"Run":%d`, run)
	for field, value := range it.Fields() {
		if !field.IsExported() {
			continue
		}
		fmt.Fprintf(t.w, `,%q:`, field.Name)
		if value.CanFloat() && (math.IsInf(value.Float(), 0) || math.IsNaN(value.Float())) {
			fmt.Fprint(t.w, "null")
			continue
		}
		var text strings.Builder
		encoder := json.NewEncoder(&text)
		encoder.SetEscapeHTML(false) // a relation such as <= stays as it is
		t.err = cmp.Or(t.err, encoder.Encode(value.Interface()))
		fmt.Fprint(t.w, strings.TrimSpace(text.String()))
	}
	fmt.Fprintln(t.w, "}")
}

// Flush ends the trace, and returns the first error of writing it.
func (t *Writer) Flush() error {
	if t.table != nil {
		t.table.Flush()
	}
	return cmp.Or(t.w.Flush(), t.err)
}

// run returns the number of the latest run, which is a new one if it begins here.
func (t *Writer) run(begins bool) int {
	if begins || t.runs == 0 {
		t.runs++
	}
	return t.runs
}

// roundingCells returns the coarsest grid of a rounding, and the most that it changed a number by.
func roundingCells(r *lp.Rounding) []string {
	if r == nil {
		return []string{"", ""}
	}
	var cells []string
	for _, v := range []linalg.Vector{r.Grid, r.After.Sub(r.Before)} {
		var most, entry big.Int
		for j := range v.Len() {
			if v.Num(&entry, j).CmpAbs(&most) > 0 {
				most.Abs(&entry)
			}
		}
		cells = append(cells, ratCell(new(big.Rat).SetFrac(&most, v.Denom())))
	}
	return cells
}

// lengthCell leaves a length of 0 empty, as it is in float64.
func lengthCell(bits int) string {
	if bits == 0 {
		return ""
	}
	return strconv.Itoa(bits)
}

// indexCell leaves an index of −1 empty.
func indexCell(i int) string {
	if i < 0 {
		return ""
	}
	return strconv.Itoa(i)
}

func boolCell(b bool) string {
	if b {
		return "1"
	}
	return "0"
}

func floatCell(x float64) string {
	if x == 0 {
		x = math.Abs(x) // not −0
	}
	return strconv.FormatFloat(x, 'g', digits, 64)
}

// ratCell takes numbers beyond the range of float64 too. It leaves nil empty.
func ratCell(q *big.Rat) string {
	if q == nil {
		return ""
	}
	return new(big.Float).SetPrec(64).SetRat(q).Text('g', digits)
}
