package mps

import (
	"slices"
	"strings"
	"sync"

	"lpkit/internal/textio"
	"lpkit/lp/lpfile/internal/model"
	"lpkit/rat"
)

// Nearly all of a large file is COLUMNS, and most of the work on a line there does not depend on
// the lines before it. So other goroutines scan ahead of the reader: they split the lines, find the
// rows and parse the numbers. Any line that is out of the ordinary, or wrong, they leave to the reader.

// scanSize is the length of the text of one scan, whose lines should stay in the processor's cache.
// Only tests change it.
var scanSize = 64 << 10

// scansAhead is how many scans are under way at once.
const scansAhead = 4

// A scan is some whole lines.
type scan struct {
	lines   []scannedLine
	columns []string // the name on each line that starts a column
	done    sync.WaitGroup
}

// A scannedLine has its entries if it is ordinary, and otherwise none.
type scannedLine struct {
	text, column string
	startsColumn bool
	count        int
	rows         [2]int
	values       [2]rat.Value
}

// worthScanning reports whether the reader is in a long COLUMNS section in free format.
func (r *reader) worthScanning() bool {
	return r.section == columnsSection && !r.fixed && !r.scanned && len(r.rest) > scansAhead*scanSize
}

// readScanned reads on until the section or the text ends.
func (r *reader) readScanned() error {
	var scans [scansAhead]scan
	defer func() { // the next section may add rows
		for k := range scans {
			scans[k].done.Wait()
		}
	}()
	r.scanned = true
	ahead := r.rest
	for k := range scans {
		ahead = r.startScan(&scans[k], ahead)
	}
	for k := 0; r.rest != ""; k = (k + 1) % scansAhead {
		if err := r.readScan(&scans[k]); err != nil || r.section != columnsSection {
			return err
		}
		ahead = r.startScan(&scans[k], ahead)
	}
	return nil
}

// startScan has s scan the first lines of text, and returns the others.
func (r *reader) startScan(s *scan, text string) (rest string) {
	_, rest = textio.CutLine(text[min(scanSize, len(text)):])
	text = text[:len(text)-len(rest)]
	s.done.Go(func() { r.scan(s, text) })
	return rest
}

// scan fills s. It reads only what no line of COLUMNS changes.
func (r *reader) scan(s *scan, text string) {
	lines, columns, column := slices.Grow(s.lines[:0], strings.Count(text, "\n")+1), s.columns[:0], ""
	for text != "" {
		lines = append(lines, scannedLine{})
		line := &lines[len(lines)-1]
		line.text, text = textio.CutLine(text)
		r.scanLine(line)
		if line.count > 0 && line.column != column {
			column, line.startsColumn = line.column, true
			columns = append(columns, column)
		}
	}
	s.lines, s.columns = lines, columns
}

func (r *reader) scanLine(line *scannedLine) {
	var buffer [6]string
	words := textio.SplitWords(buffer[:0], line.text)
	if len(words) != 3 && len(words) != 5 || !textio.IsBlank(line.text[0]) || isMarker(words[len(words)-2]) {
		return
	}
	count := len(words) / 2
	for k := range count {
		var declared, short bool
		line.rows[k], declared = r.rowNames.Find(words[2*k+1])
		line.values[k], short = r.ShortNumber(words[2*k+2])
		if !declared || !short {
			return
		}
	}
	line.column, line.count = words[0], count
}

// readScan reads the lines of s, which are the next, as far as the section goes.
func (r *reader) readScan(s *scan) error {
	s.done.Wait()
	started := 0
	for k := 0; k < len(s.lines) && r.section == columnsSection; k++ {
		line := &s.lines[k]
		if line.startsColumn {
			if started%model.PrefetchedNames == 0 {
				r.ColumnNames.Prefetch(s.columns[started:])
			}
			started++
		}
		if err := r.readScannedLine(line); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) readScannedLine(line *scannedLine) error {
	if line.count == 0 {
		return r.readNextLine()
	}
	r.rest, r.namingLine = r.rest[min(len(line.text)+1, len(r.rest)):], line.text
	r.Line++
	err := r.enterColumn(line.column)
	for k := 0; k < line.count && err == nil; k++ {
		err = r.addEntry(line.rows[k], line.values[k])
	}
	return err
}
