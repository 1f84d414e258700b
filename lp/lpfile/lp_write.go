package lpfile

import (
	"bufio"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"lpkit/linalg"
	"lpkit/lp"
	"lpkit/rat"
)

// Not every program reads a two-sided row or a constant in the objective, so they are
// written as two rows and as a fixed variable. These comments let the reader undo that.
const (
	rangeNote    = "lpkit: the upper limit of the row above"
	constantNote = "lpkit: the objective's constant"
	problemNote  = "Problem name:"
)

// lineWidth is where a long sum is broken.
const lineWidth = 78

type lpWriter struct {
	lp.Matrices
	w        *bufio.Writer
	byRows   *linalg.Sparse
	rowNames *nameSet
	constant string // the variable that stands for it, if any
	width    int    // of the line so far
}

func writeLP(w io.Writer, p *lp.Problem, m lp.Matrices) ([]Warning, error) {
	names := renamer{format: "LP format", mend: lpName}
	title, objective := names.title(p.Name), p.ObjectiveName
	columnNames := names.rename("variable", m.ColumnNames)
	out := lpWriter{Matrices: m, byRows: m.A.Transpose(), rowNames: names.rename("constraint", m.RowNames)}
	if objective != "" {
		objective = lpName(objective)
		names.report("the objective", p.ObjectiveName, objective)
	}
	if m.Constant.Sign() != 0 {
		out.constant = columnNames.fresh("constant")
	}
	return names.warnings, buffered(w, func(w *bufio.Writer) {
		if out.w = w; title != "" {
			put(w, `\ `, problemNote, " ", title, "\n")
		}
		out.writeObjective(objective)
		out.writeRows()
		out.writeBounds()
		out.writeIntegers()
		put(w, "End\n")
	})
}

// lpName returns name as LP format can hold it.
func lpName(name string) string {
	// Few programs read square brackets, so they are kept only as a subscript's.
	stray := strings.Count(name, "[") != strings.Count(name, "]")
	name = withUnderscores(name, func(r rune) bool {
		if r < utf8.RuneSelf {
			return endsName[r] || stray && (r == '[' || r == ']')
		}
		return strings.ContainsRune(typographic, r)
	})
	reserved := lpKeyword(name) != notKeyword || isInfinity(name) ||
		slices.ContainsFunc([]string{"free", "nan", "constraints"}, func(word string) bool { return strings.EqualFold(name, word) })
	if reserved || isDigit(name[0]) || strings.IndexByte(".,/([", name[0]) >= 0 {
		return "_" + name
	}
	return name
}

// add writes words after a space, on a new line if they do not fit this one.
func (w *lpWriter) add(words ...string) {
	n := 0
	for _, word := range words {
		n += 1 + len(word)
	}
	if w.width > 0 && w.width+n > lineWidth {
		put(w.w, "\n  ")
		w.width = 2
	}
	for _, word := range words {
		put(w.w, " ", word)
	}
	w.width += n
}

func (w *lpWriter) endLine(note string) {
	if note != "" {
		put(w.w, "\n \\ ", note) // GLPK allows no comment on the line itself
	}
	put(w.w, "\n")
	w.width = 0
}

func (w *lpWriter) term(coefficient rat.Value, name string, first bool) {
	words := make([]string, 0, 3)
	if coefficient.Sign() < 0 {
		words = append(words, "-")
	} else if !first {
		words = append(words, "+")
	}
	if size := numberText(coefficient.Abs()); size != "1" {
		words = append(words, size)
	}
	w.add(append(words, name)...)
}

func (w *lpWriter) writeObjective(name string) {
	put(w.w, map[lp.Sense]string{lp.Minimize: "Minimize\n", lp.Maximize: "Maximize\n"}[w.Sense])
	if name != "" {
		w.add(name + ":")
	}
	first, listed := true, w.columnsToList()
	for j, cost := range w.Cost {
		if cost.Sign() != 0 || j < listed {
			w.term(cost, w.ColumnNames[j], first)
			first = false
		}
	}
	if w.constant != "" {
		w.term(w.Constant, w.constant, first)
	}
	w.endLine("")
}

// columnsToList returns how many variables the objective must name even at no cost. A
// reader orders variables by their first mention, and some refuse an empty objective.
func (w *lpWriter) columnsToList() int {
	listed, later := min(len(w.Cost), 1), len(w.Rows)
	for j := len(w.Cost) - 1; j >= listed; j-- {
		firstRow := len(w.Rows) + 1
		for firstRow = range w.A.Column(j) {
			break
		}
		if w.Cost[j].Sign() != 0 || firstRow > later {
			return j + 1
		}
		later = firstRow
	}
	return listed
}

func (w *lpWriter) writeRows() {
	put(w.w, "Subject To\n")
	for i, b := range w.Rows {
		switch name := w.RowNames[i]; {
		case b.Fixed():
			w.writeRow(i, name, "=", numberText(b.Lower.Value), "")
		case b.Lower.Finite:
			if w.writeRow(i, name, ">=", numberText(b.Lower.Value), ""); b.Upper.Finite {
				w.writeRow(i, w.rowNames.fresh(name+"_upper"), "<=", numberText(b.Upper.Value), rangeNote)
			}
		case b.Upper.Finite:
			w.writeRow(i, name, "<=", numberText(b.Upper.Value), "")
		default:
			w.writeRow(i, name, "<=", noLimit, "")
		}
	}
}

func (w *lpWriter) writeRow(i int, name, relation, limit, note string) {
	w.add(name + ":")
	first := true
	for j, value := range w.byRows.Column(i) {
		w.term(value, w.ColumnNames[j], first)
		first = false
	}
	if first {
		w.add(append([]string{"0"}, w.ColumnNames[:min(len(w.ColumnNames), 1)]...)...)
	}
	w.add(relation, limit)
	w.endLine(note)
}

func (w *lpWriter) writeBounds() {
	header := "Bounds\n"
	line := func(note string, words ...string) {
		put(w.w, header)
		header = ""
		w.add(words...)
		w.endLine(note)
	}
	for j, b := range w.Columns {
		switch name := w.ColumnNames[j]; {
		case b.Fixed():
			line("", name, "=", numberText(b.Lower.Value))
		case b.Lower.Finite && b.Upper.Finite:
			line("", numberText(b.Lower.Value), "<=", name, "<=", numberText(b.Upper.Value))
		case b.Upper.Finite:
			line("", "-inf", "<=", name, "<=", numberText(b.Upper.Value))
		case !b.Lower.Finite:
			line("", name, "free")
		case b.Lower.Value.Sign() != 0:
			line("", numberText(b.Lower.Value), "<=", name) // QSopt_ex reads no ">=" here
		}
	}
	if w.constant != "" {
		line(constantNote, w.constant, "=", "1")
	}
}

func (w *lpWriter) writeIntegers() {
	if !slices.Contains(w.Integer, true) {
		return
	}
	put(w.w, "Generals\n")
	for j, name := range w.ColumnNames {
		if w.Integer[j] {
			w.add(name)
		}
	}
	w.endLine("")
}
