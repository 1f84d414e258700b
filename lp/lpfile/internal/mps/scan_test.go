package mps

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lpkit/internal/textio"
)

// columnsLine draws a line that is mostly ordinary, for the column of the given number or one near it.
func columnsLine(t *rapid.T, column int) string {
	entry := func() string {
		value := rapid.SampledFrom([]string{"1", "-2.5", "0", "1/3", "1e30"}).Draw(t, "value")
		return fmt.Sprintf(" r%d %s", rapid.IntRange(0, 29).Draw(t, "row"), value)
	}
	name := fmt.Sprint(" x", column)
	return rapid.SampledFrom([]string{
		name + entry(), name + entry() + entry(), name + entry(), name + entry() + entry(),
		name[1:] + entry(), "    " + entry(), name + entry() + " $ note", name + entry() + " * note", " x0" + entry(),
		"", "* comment", " m 'MARKER' 'INTORG'", " m 'MARKER' 'INTEND'", fmt.Sprintf("ROWS\n G new%d\nCOLUMNS", column),
	}).Draw(t, "line")
}

func TestScanningAheadChangesNoOutcome(t *testing.T) {
	defer func(size int) { scanSize = size }(scanSize)
	head := "NAME\nROWS\n N r0\n"
	for i := 1; i < 30; i++ {
		head += fmt.Sprintf(" G r%d\n", i)
	}
	outcome := func(text string, size int) string {
		scanSize = size
		p, warnings, err := Read(textio.Text{Content: text}, textio.Limits{})
		if err != nil {
			return err.Error()
		}
		return fmt.Sprint(p, warnings)
	}
	rapid.Check(t, func(t *rapid.T) {
		lines := []string{head + "COLUMNS"}
		for k := range 12 {
			lines = append(lines, columnsLine(t, 2*k/3))
		}
		lines = append(lines, rapid.SampledFrom([]string{"RHS\n set r1 4\nENDATA\n", "ENDATA", " y r1 1", " y r1 one\nENDATA", " y none 1\nENDATA"}).Draw(t, "end"))
		text := strings.Join(lines, "\n")
		if got, want := outcome(text, rapid.IntRange(1, 20).Draw(t, "size")), outcome(text, len(text)); got != want {
			t.Fatalf("got\n%s\nwant\n%s\nfor\n%s", got, want, text)
		}
	})
}
