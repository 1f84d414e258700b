package mps

import (
	"errors"
	"fmt"
	"strings"

	"lpkit/internal/textio"
	"lpkit/lp"
	"lpkit/lp/lpfile/internal/model"
)

// An mpsSection is a part of an MPS file.
type mpsSection int

const (
	noSection mpsSection = iota
	nameSection
	senseSection
	objectiveSection
	rowsSection
	columnsSection
	rhsSection
	rangesSection
	boundsSection
	setsSection
	indicatorsSection
	endSection
	quadraticSection
	otherSection // one that no linear model has
)

// mpsHeader returns the section that word opens and, if that is not supported, what
// it holds.
func mpsHeader(word string) (section mpsSection, part string) {
	var buffer [16]byte
	switch string(textio.Keyword(&buffer, word)) {
	case "NAME":
		return nameSection, ""
	case "OBJSENSE", "OBJSENS":
		return senseSection, ""
	case "OBJNAME":
		return objectiveSection, ""
	case "ROWS", "LAZYCONS", "USERCUTS":
		return rowsSection, ""
	case "COLUMNS":
		return columnsSection, ""
	case "RHS":
		return rhsSection, ""
	case "RANGES":
		return rangesSection, ""
	case "BOUNDS":
		return boundsSection, ""
	case "ENDATA":
		return endSection, ""
	case "QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "QUADS", "QUADRATIC", "HESSIAN":
		return quadraticSection, model.Quadratic
	case "CSECTION":
		return quadraticSection, "quadratic cones"
	case "SOS", "SETS":
		return setsSection, ""
	case "INDICATORS":
		return indicatorsSection, ""
	case "GENCONS", "PWLOBJ":
		return otherSection, strings.ToUpper(word) + " sections"
	}
	return noSection, ""
}

// A reader reads one MPS file, in one of the two layouts.
type reader struct {
	model.Builder
	fromLPSolve bool // whether a comment says that lp_solve wrote the file
	fixed       bool
	rest        string // the text after the current line
	section     mpsSection
	scanned     bool // whether scans have run. They run once, or many short sections would each pay for them

	senseLine, objectiveLine int // where OBJSENSE and OBJNAME gave their values
	rows                     []mpsRow
	rowNames                 model.NameIndex
	lastColumn               []int32           // of each row, the last with an entry there, counted from 1
	current                  int               // the column of the last line, or −1
	namingLine               string            // the last line of COLUMNS with a column's name
	integer                  bool              // between integer markers
	inSet                    bool              // between the markers of a special ordered set
	seen                     map[[2]int32]bool // every entry, once a column's lines have come apart
	lastBounded              string            // the column of the last line of BOUNDS
	sets                     [endSection]mpsSet
}

// Read reads text in free format and, failing that, in fixed format. If both fail,
// the reading that got further knows better what is wrong.
func Read(source textio.Text, l textio.Limits) (*lp.Problem, []textio.Warning, error) {
	var failure *textio.Error
	reached := 0
	for _, fixed := range []bool{false, true} {
		r := reader{fixed: fixed, rest: source.Content, current: -1}
		r.Limits, r.Source = l, source
		err := r.read()
		if err == nil {
			return r.Problem()
		}
		if failure == nil || r.Line > reached {
			failure, reached = textio.Located(err, r.Line), r.Line
		}
		if errors.Is(err, textio.ErrLimit) || r.section == endSection {
			break
		}
	}
	return nil, nil, failure
}

func (r *reader) read() (err error) {
	for r.section != endSection {
		switch {
		case r.rest == "":
			return errors.New("the file ends before ENDATA, and may be truncated")
		case r.worthScanning():
			err = r.readScanned()
		default:
			err = r.readNextLine()
		}
		if err != nil {
			return err
		}
	}
	if err := r.checkAfterEnd(); err != nil {
		return err
	}
	return r.finish()
}

func (r *reader) readNextLine() error {
	line := r.nextLine()
	if strings.HasPrefix(line, "*") {
		r.comment(line)
		return nil
	}
	var buffer [7]string // one more than the longest line has
	if words := textio.SplitWords(buffer[:0], line); len(words) > 0 {
		return r.readLine(line, words)
	}
	return nil
}

func (r *reader) nextLine() (line string) {
	line, r.rest = textio.CutLine(r.rest)
	r.Line++
	return line
}

// comment takes from a comment what the programs that write MPS files put there.
func (r *reader) comment(line string) {
	switch {
	case strings.HasPrefix(line, "*SENSE:Max"): // PuLP
		r.Warn(r.Line, "a comment says to maximise, but only OBJSENSE sets the sense")
	case strings.HasPrefix(line, "*<meta creator='lp_solve"):
		r.fromLPSolve = true
	case r.section == boundsSection && textio.Trim(line) == constantComment:
		r.ConstantName = r.lastBounded
	}
}

// checkAfterEnd refuses the quadratic section that some writers put after ENDATA.
func (r *reader) checkAfterEnd() error {
	var buffer [3]string
	for r.rest != "" {
		line := r.nextLine()
		words := textio.SplitWords(buffer[:0], line)
		if len(words) == 0 || len(words) > 2 {
			continue
		}
		if section, part := mpsHeader(words[0]); section == quadraticSection {
			return r.Unsupported(part)
		}
	}
	return nil
}

func (r *reader) readLine(line string, words []string) error {
	// A header is indented only in a file that is so throughout, and no line of data is
	// one word, so a row or a column may have a section's name.
	if !textio.IsBlank(line[0]) || len(words) == 1 || r.section < rowsSection {
		if isHeader, err := r.header(line, words); isHeader {
			return err
		}
	}
	switch r.section {
	case noSection, nameSection:
		if words[0][0] == '*' {
			return nil
		}
		return fmt.Errorf("expected a section such as ROWS, and found %s", textio.Quote(words[0]))
	case senseSection, objectiveSection:
		return r.setting(textio.Trim(line))
	}
	if len(words) == 1 && r.section != setsSection {
		return fmt.Errorf("%s is neither a section nor a whole line of data", textio.Quote(words[0]))
	}
	if r.fixed {
		var ok bool
		if words, ok = fixedFields(words[:0], line); !ok {
			return errors.New("the line does not keep to the columns of fixed format, which names with spaces need")
		}
	}
	return r.data(line, r.withoutComment(line, words))
}

func (r *reader) data(line string, words []string) error {
	switch r.section {
	case rowsSection:
		return r.rowLine(words)
	case columnsSection:
		return r.columnLine(line, words)
	case boundsSection:
		return r.boundLine(words)
	case setsSection:
		return r.setLine(line, words)
	case indicatorsSection:
		return r.indicatorLine(words)
	}
	return r.rowValueLine(line, words)
}

// withoutComment drops a comment, which starts after the first two words with "$" or, in
// a few files, with "*". A declared name is not one.
func (r *reader) withoutComment(line string, words []string) []string {
	for k := 2; k < len(words); k++ {
		if !startsComment(words[k]) || r.rowNames.Has(words[k]) || r.ColumnNames.Has(words[k]) {
			continue
		}
		if r.section == rowsSection && len(strings.TrimRight(line, " ")) <= 4+nameWidth && line[3] == ' ' && words[k] != "$" {
			break // it is a part of a fixed-format name
		}
		if words[k][0] == '*' {
			r.Warn(r.Line, "the rest of the line, from %s, is read as a comment", words[k])
		}
		return words[:k]
	}
	return words
}

func startsComment(word string) bool { return word[0] == '$' || word[0] == '*' }

// header opens the section that the line names, if it does.
func (r *reader) header(line string, words []string) (isHeader bool, err error) {
	section, part := mpsHeader(words[0])
	argument := textio.Trim(textio.Trim(line)[min(len(words[0]), len(textio.Trim(line))):])
	switch {
	case section == noSection, r.section == objectiveSection && r.objectiveLine == 0 && textio.IsBlank(line[0]):
		return false, nil
	case part != "":
		return true, r.Unsupported(part)
	case section == nameSection && r.section < rowsSection:
		r.Name = textio.Trim(strings.TrimSuffix(" "+argument, " FREE")) // COIN-OR's mark of free format
	case section == senseSection && len(words) <= 2, section == objectiveSection && (len(words) <= 2 || r.section < rowsSection):
	case section == rowsSection && r.section == rowsSection && len(words) == 2 && isLaziness(words[1]):
	case len(words) > 1 && section != endSection:
		return false, nil
	case section == nameSection:
		return true, errors.New("NAME must come before ROWS")
	}
	if r.section == senseSection && r.senseLine == 0 || r.section == objectiveSection && r.objectiveLine == 0 {
		return true, errors.New("the OBJSENSE or OBJNAME before this line has no value")
	}
	r.section = section
	if section == rowsSection && r.rows == nil {
		r.reserveRows()
	}
	if section == columnsSection && r.Entries == nil {
		r.Reserve(r.rest, min(2*strings.Count(r.rest, "\n"), len(r.rest)/24))
	}
	if argument != "" && (section == senseSection || section == objectiveSection) {
		return true, r.setting(argument)
	}
	return true, nil
}

// reserveRows makes room for a row on each line up to COLUMNS.
func (r *reader) reserveRows() {
	lines, _, _ := strings.Cut(r.rest, "\nCOLUMNS")
	n := min(strings.Count(lines, "\n")+1, len(lines)/8, 1<<18)
	if len(lines) == len(r.rest) { // the header is spelled in another way
		n = 0
	}
	r.rows, r.lastColumn = make([]mpsRow, 0, n), make([]int32, 0, n)
	r.rowNames.Reserve(n)
}

// isLaziness reports whether word is the degree that Gurobi may give to lazy constraints.
func isLaziness(word string) bool { return word == "1" || word == "2" || word == "3" }

// setting reads the value of OBJSENSE or OBJNAME.
func (r *reader) setting(value string) error {
	line := &r.senseLine
	if r.section == objectiveSection {
		line = &r.objectiveLine
	}
	if *line != 0 {
		return fmt.Errorf("expected a section, and found %s; line %d has given the value", textio.Quote(value), *line)
	}
	*line = r.Line
	if r.section == objectiveSection {
		r.ObjectiveName = value
		return nil
	}
	var ok bool
	if r.Model.Sense, ok = model.SenseNamed(value); !ok {
		return fmt.Errorf("OBJSENSE takes MAX, MAXIMIZE, MIN or MINIMIZE, not %s", textio.Quote(value))
	}
	return nil
}

// StartsWithHeader reports whether the first word of a line opens a section that can come first.
func StartsWithHeader(line string) bool {
	var buffer [1]string
	words := textio.SplitWords(buffer[:0], line)
	if len(words) == 0 {
		return false
	}
	section, _ := mpsHeader(words[0])
	return section != noSection && section <= columnsSection
}
