package ampl_test

import (
	"flag"
	"fmt"
	"log"
	"os"
	"strings"
	"testing"

	"lpkit/cmd/lpkit/internal/ampl"
	"lpkit/linalg"
)

func Example() {
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	nodes, relax := flags.Int("node-limit", 0, ""), flags.Bool("relax", false, "")
	if err := ampl.SetOptions(flags, "node_limit = 5 relax", []string{"node_limit=7"}); err != nil {
		log.Fatal(err)
	}
	s := ampl.Solution{Rows: 1, Columns: 2, Message: []string{fmt.Sprint(*nodes, *relax)}, Primal: linalg.NewVector(2.5, 4)}
	if err := s.Write(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 7 true
	//
	// Options
	// 3
	// 1
	// 1
	// 0
	// 1
	// 0
	// 2
	// 2
	// 2.5
	// 4
	// objno 0 0
}

func TestALineThatFillsItsLastPieceDoesNotEndTheMessage(t *testing.T) {
	var file strings.Builder
	s := ampl.Solution{Message: []string{strings.Repeat("7", 2*511)}}
	if err := s.Write(&file); err != nil || !strings.HasPrefix(file.String(), s.Message[0]+" \n") {
		t.Errorf("got %q and %v", file.String(), err)
	}
}
