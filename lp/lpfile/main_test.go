package lpfile_test

import (
	"flag"
	"log"
	"os"
	"testing"
)

// TestMain makes the property tests repeatable. A -rapid.seed on the command
// line is parsed later, and so wins.
func TestMain(m *testing.M) {
	if os.Getenv("RAPID_SEED") == "" {
		if err := flag.Set("rapid.seed", "1"); err != nil {
			log.Fatal(err)
		}
	}
	m.Run()
}
