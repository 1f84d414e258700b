package solution

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lpkit/internal/textio"
	"lpkit/rat"
)

// This file reads the solution files of other solvers.

// A foreignFormat is told from the first line of a file that is not blank.
type foreignFormat struct {
	name   string
	starts func(line string) bool
	read   func(*pointBuilder, *lines) error
}

const cbcObjective = " - objective value"

var foreignFormats = []foreignFormat{
	{"HiGHS", startsWith("Model status"), readHiGHS},
	{"HiGHS", func(line string) bool { return line == "Columns" }, refuseTable},
	{"SCIP", startsWith("solution status:", "objective value:", "no solution available"), readSCIP},
	{"CBC", func(line string) bool { return strings.Contains(line, cbcObjective) }, readCBC},
	{"MIPLIB", startsWith("=obj=", "=infeas="), readPairs},
	{"Gurobi", func(line string) bool { return line[0] == '#' || isPair(line) }, readPairs},
}

func startsWith(prefixes ...string) func(string) bool {
	return func(line string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(line, prefix) })
	}
}

// isPair reports whether a line is a name and a number.
func isPair(line string) bool {
	name, value := cutLast(line)
	_, err := rat.Limits{Digits: 1000, Exponent: 1000}.Parse(value)
	return name != "" && !errors.Is(err, rat.ErrSyntax)
}

// foreignFormatOf returns the format of text, or nil for JSON and for what is none of them.
func foreignFormatOf(text string) *foreignFormat {
	first, found := (&lines{rest: text}).next()
	if !found || first[0] == '{' || first[0] == '[' {
		return nil
	}
	for k := range foreignFormats {
		if foreignFormats[k].starts(first) {
			return &foreignFormats[k]
		}
	}
	return nil
}

// lines gives those of a text that are not blank, trimmed.
type lines struct {
	rest   string
	number int // of the last that was read
}

func (l *lines) next() (line string, found bool) {
	for line == "" && l.rest != "" {
		line, l.rest = textio.CutLine(l.rest)
		line = textio.Trim(line)
		l.number++
	}
	return line, line != ""
}

// all yields the lines that are left.
func (l *lines) all(yield func(string) bool) {
	for {
		line, found := l.next()
		if !found || !yield(line) {
			return
		}
	}
}

// cutLast splits a trimmed line before its last word. Values are cut from the end of a line, since a
// name may hold spaces.
func cutLast(line string) (before, word string) {
	at := strings.LastIndexAny(line, " \t") + 1
	return textio.Trim(line[:at]), line[at:]
}

// setPair reads a name and its value.
func (b *pointBuilder) setPair(line string) error {
	name, value := cutLast(line)
	if name == "" {
		return fmt.Errorf("%s is not a name and a value", textio.Quote(line))
	}
	return b.set(name, value)
}

// setStatus takes the status from the words in which a solver gives it.
func (b *pointBuilder) setStatus(words string) {
	words = strings.ToLower(words)
	switch infeasible, unbounded := strings.Contains(words, "infeasible"), strings.Contains(words, "unbounded"); {
	case strings.HasPrefix(words, "optimal"):
		b.Status = "optimal"
	case infeasible && !unbounded:
		b.Status = "infeasible"
	case unbounded && !infeasible:
		b.Status = "unbounded"
	}
}

var errShort = errors.New("the file ends before the point does, and may be truncated")

// readHiGHS reads the raw style, and the sparse one, which has a negative count and an index on each line.
func readHiGHS(b *pointBuilder, in *lines) error {
	in.next()
	status, _ := in.next()
	b.setStatus(status)
	for line := range in.all {
		objective, isObjective := strings.CutPrefix(line, "Objective ")
		columns, isColumns := strings.CutPrefix(line, "# Columns ")
		switch {
		case line == "None":
			b.Values = nil
			return nil
		case isObjective:
			if err := b.setObjective(objective); err != nil {
				return err
			}
		case isColumns:
			return readHiGHSColumns(b, in, columns)
		}
	}
	return errShort
}

func readHiGHSColumns(b *pointBuilder, in *lines, counted string) error {
	count, err := strconv.Atoi(counted)
	if err != nil {
		return fmt.Errorf("%s is no number of columns", textio.Quote(counted))
	}
	b.Complete = true
	for range max(count, -count) {
		line, found := in.next()
		if !found {
			return errShort
		}
		if count < 0 {
			line, _ = cutLast(line)
		}
		if err := b.setPair(line); err != nil {
			return err
		}
	}
	return nil
}

func refuseTable(_ *pointBuilder, in *lines) error {
	in.next()
	return errors.New("this table of HiGHS has only six digits of each value; have it write its default style, write_solution_style=0")
}

// readSCIP reads a solution, which lists the values that are not 0, or a start, which has no status
// and lists only integers.
func readSCIP(b *pointBuilder, in *lines) (err error) {
	for line := range in.all {
		status, isStatus := strings.CutPrefix(line, "solution status:")
		objective, isObjective := strings.CutPrefix(line, "objective value:")
		switch {
		case isStatus:
			b.setStatus(textio.Trim(status))
			b.Complete = true
		case line == "no solution available":
			b.Values = nil
			return nil
		case isObjective && strings.Contains(objective, "infinity"): // of an unbounded problem
		case isObjective:
			err = b.setObjective(objective)
		default:
			pair, _, _ := strings.Cut(line, "(obj:")
			err = b.setPair(textio.Trim(pair))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// readCBC reads lines of an index, a name, a value and a reduced cost, with "**" before those that
// are out of bounds. On request CBC lists the rows first, and then the index starts again.
func readCBC(b *pointBuilder, in *lines) error {
	head, _ := in.next()
	status, objective, _ := strings.Cut(head, cbcObjective)
	b.setStatus(status)
	if b.Status == "infeasible" { // what follows is the last iterate
		b.Values = nil
		return nil
	}
	b.Complete = true
	if err := b.setObjective(objective); err != nil {
		return err
	}
	last := -1
	for line := range in.all {
		line = strings.TrimLeft(line, "* \t")
		digits, rest, _ := strings.Cut(line, " ")
		index, err := strconv.Atoi(digits)
		if err != nil {
			return fmt.Errorf("%s is no index of a variable", textio.Quote(digits))
		}
		if index <= last {
			clear(b.Values)
			b.Unknown = nil
		}
		last = index
		pair, _ := cutLast(textio.Trim(rest))
		if err := b.setPair(pair); err != nil {
			return err
		}
	}
	return nil
}

// readPairs reads lines of a name and a value. Gurobi gives the objective in a comment, and lists
// every variable unless the file is a start. MIPLIB has "=obj=", and may leave out zeros.
func readPairs(b *pointBuilder, in *lines) (err error) {
	for line := range in.all {
		inComment, isGurobi := strings.CutPrefix(line, "# Objective value =")
		objective, isMIPLIB := strings.CutPrefix(line, "=obj=")
		switch {
		case isGurobi:
			err = b.setObjective(inComment)
		case isMIPLIB:
			b.Format, b.Complete = "MIPLIB", true
			err = b.setObjective(objective)
		case strings.HasPrefix(line, "=infeas="):
			b.Format, b.Status, b.Values = "MIPLIB", "infeasible", nil
			return nil
		case line[0] != '#':
			err = b.setPair(line)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
