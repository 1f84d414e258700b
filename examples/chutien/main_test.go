package main

import (
	"flag"
	"os"
	"strings"
	"testing"
)

var all = flag.Bool("all", false, "rerun every family, and not only the two that are quick")

// The table in the documentation is the expected output.
func TestTheDocumentedTableIsTheOutput(t *testing.T) {
	page, err := os.ReadFile("../../docs/papers/maxcone.md")
	if err != nil {
		t.Fatal(err)
	}
	chosen := families
	if !*all {
		chosen = families[len(families)-2:]
	}
	var table strings.Builder
	if err := report(&table, chosen); err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(table.String()) {
		if !strings.Contains(string(page), strings.TrimSpace(line)) {
			t.Errorf("docs/papers/maxcone.md does not hold this line:\n%s", line)
		}
	}
}
