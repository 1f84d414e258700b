package main

import (
	"os"
	"strings"
	"testing"
)

// The table in the documentation is the expected output.
func TestTheDocumentedTableIsTheOutput(t *testing.T) {
	page, err := os.ReadFile("../../docs/papers/maxcone.md")
	if err != nil {
		t.Fatal(err)
	}
	chosen, end := families, "\n" // a blank line ends the table
	if testing.Short() {
		chosen, end = families[:1], ""
	}
	var table strings.Builder
	if err := report(&table, chosen); err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(strings.ReplaceAll(string(page), "\r\n", "\n"), table.String()+end) {
		t.Errorf("docs/papers/maxcone.md does not hold this table:\n%s", &table)
	}
}
