package ampl

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"lpkit/linalg"
)

// A Code is a value of solve_result_num.
type Code int

// Each code is in the range that AMPL gives to its kind of outcome.
const (
	Solved Code = 0
	// Doubtful makes Pyomo show the message, and fail its check for an optimum. So it is kept for an
	// answer that rounded data were shown to have changed.
	Doubtful       Code = 100
	Infeasible     Code = 200
	Unbounded      Code = 300
	Stopped        Code = 400
	StoppedNoPoint Code = 470
)

// A Solution is the content of STUB.sol.
type Solution struct {
	// Options has the numbers on the first line of the model's file, and Rows and Columns are its size.
	Options       []string
	Rows, Columns int

	// Message has lines that are not empty.
	Message []string
	Code    Code
	// Each vector is empty if there is none. ReducedCosts are written as the suffix rc.
	Primal, Dual, ReducedCosts linalg.Vector
}

// Write writes the file as text, which every reader takes whatever the form of the model's file.
func (s *Solution) Write(file io.Writer) error {
	w := bufio.NewWriter(file)
	for _, line := range s.Message {
		fmt.Fprintln(w, safeMessageLine(line))
	}
	options, tolerance := repeatedOptions(s.Options)
	fmt.Fprintf(w, "\nOptions\n%s\n", strings.Join(options, "\n"))
	fmt.Fprintf(w, "%d\n%d\n%d\n%d\n", s.Rows, s.Dual.Len(), s.Columns, s.Primal.Len())
	if tolerance != "" {
		fmt.Fprintln(w, tolerance)
	}
	for _, v := range []linalg.Vector{s.Dual, s.Primal} {
		for k := range v.Len() {
			fmt.Fprintln(w, nearestDouble(v, k))
		}
	}
	fmt.Fprintf(w, "objno 0 %d\n", s.Code)
	writeSuffix(w, "rc", s.ReducedCosts)
	return w.Flush()
}

// writeSuffix writes a real number for each variable, unless values is empty.
func writeSuffix(w io.Writer, name string, values linalg.Vector) {
	const realsOfVariables = 4
	if values.Len() == 0 {
		return
	}
	fmt.Fprintf(w, "suffix %d %d %d 0 0\n%s\n", realsOfVariables, values.Len(), len(name)+1, name)
	for j := range values.Len() {
		fmt.Fprintln(w, j, nearestDouble(values, j))
	}
}

func nearestDouble(v linalg.Vector, k int) string {
	return strconv.FormatFloat(v.Float64(k), 'g', -1, 64)
}

// safeMessageLine keeps a line from ending the message. Pyomo and JuMP end it at a line that starts with
// "Options". AMPL's reader ends it at an empty one, and takes a long line in pieces of 511 bytes.
func safeMessageLine(line string) string {
	if strings.HasPrefix(strings.TrimSpace(line), "Options") {
		line = "./" + line // only the name of a file starts so
	}
	if len(line)%511 == 0 {
		line += " "
	}
	return line
}

// repeatedOptions returns the options of an NL file, after their count, as its solution repeats them.
// If the second is 3, a tolerance follows them, which moves further down and adds 2 to the count.
func repeatedOptions(words []string) (options []string, tolerance string) {
	const least = 3 // that any reader takes
	n := 0
	if len(words) > 0 {
		n, _ = strconv.Atoi(words[0])
	}
	if n < least || n >= len(words) {
		return []string{"3", "1", "1", "0"}, ""
	}
	options = slices.Clone(words[:n+1])
	if options[2] != "3" {
		return options, ""
	}
	options[0], tolerance = strconv.Itoa(n+2), "0"
	if len(words) > n+1 {
		tolerance = words[n+1]
	}
	return options, tolerance
}
