package main

import (
	"bufio"
	"strconv"
	"strings"
	"unicode/utf8"
)

// shownName quotes a name that could pass for anything else on a terminal.
func shownName(name string) string {
	if !utf8.ValidString(name) || strings.ContainsFunc(name, func(r rune) bool { return r == ' ' || r == '"' || !strconv.IsPrint(r) }) {
		return strconv.Quote(name)
	}
	return name
}

// printable escapes the characters of a message that a terminal would act on.
func printable(message string) string {
	var text strings.Builder
	for _, r := range message {
		if strconv.IsPrint(r) {
			text.WriteRune(r)
		} else {
			text.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return text.String()
}

// count returns "1 thing" or "n things".
func count(n int, thing string) string {
	if n != 1 {
		thing += "s"
	}
	return strconv.Itoa(n) + " " + thing
}

// alternatives returns "a, b or c".
func alternatives(names []string) string {
	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " or " + names[last]
}

// printTable prints a title, and then rows in aligned columns. Unlike text/tabwriter it
// lets one very long cell stick out, and does not pad every other row to match it.
func printTable(w *bufio.Writer, title string, rows [][]string) {
	const widest = 48
	var widths []int
	for _, row := range rows {
		for k, cell := range row {
			if k == len(widths) {
				widths = append(widths, 0)
			}
			if n := utf8.RuneCountInString(cell); n <= widest {
				widths[k] = max(widths[k], n)
			}
		}
	}
	line := []byte("\n" + title + "\n")
	for _, row := range rows {
		gap := 0
		for k, cell := range row {
			if cell != "" {
				line = append(append(line, strings.Repeat(" ", gap+2)...), cell...)
				gap = max(widths[k]-utf8.RuneCountInString(cell), 0)
			} else {
				gap += widths[k] + 2
			}
		}
		_, _ = w.Write(append(line, '\n')) // w keeps its error
		line = line[:0]
	}
	_, _ = w.Write(line)
}
