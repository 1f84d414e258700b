package harness

import (
	"flag"
	"log"
	"os"
	"testing"

	_ "pgregory.net/rapid" // it defines the flag
)

// Main is the TestMain of a package with property tests, which it makes repeatable. A
// -rapid.seed on the command line is parsed later, and so wins.
func Main(m *testing.M) {
	if os.Getenv("RAPID_SEED") == "" {
		if err := flag.Set("rapid.seed", "1"); err != nil {
			log.Fatal(err)
		}
	}
	m.Run()
}

// Repeats returns how many like cases a test takes: n, or an eighth of that in a short run, which
// is for the race detector.
func Repeats(n uint64) uint64 {
	if testing.Short() {
		return max(n/8, 1)
	}
	return n
}

// SkipIfShort leaves out of a short run a long test that only measures, and reaches no code that
// the quick ones do not.
func SkipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("this long test is left out by -short")
	}
}
