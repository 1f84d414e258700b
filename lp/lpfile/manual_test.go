package lpfile_test

import (
	"regexp"
	"strings"
	"testing"

	"lpkit/lp/lpfile"
)

func TestTheModelsInTheManualRead(t *testing.T) {
	manual := strings.ReplaceAll(contents(t, "../../docs/formats.md"), "\r", "")
	blocks := regexp.MustCompile("(?s)```text\n(.*?)```").FindAllStringSubmatch(manual, -1)
	optima := []string{"97/6", "16"} // at x = 3 and y = 1, and in the first z = −1/2
	if len(blocks) != len(optima) {
		t.Fatalf("the page has %d models", len(blocks))
	}
	for k, block := range blocks {
		p, warnings, err := lpfile.Read(strings.NewReader(block[1]))
		check(t, err)
		p.Relax()
		if got := solve(t, p).Objective(); got.RatString() != optima[k] || len(warnings) > 0 {
			t.Errorf("got %v, with the warnings %v, from:\n%s", got, warnings, block[1])
		}
	}
}
