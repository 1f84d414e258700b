package main

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"lpkit/mip"
)

// knapsacks returns an integer program that presolve shrinks, and that its root does not settle.
func knapsacks() string {
	sum := func(seed int) (text string) {
		for j := range 16 {
			text += fmt.Sprintf(" + %d x%d", 20+(seed+j)*(seed+3*j+7)%61, j)
		}
		return text
	}
	names := regexp.MustCompile(`\+ \d+`).ReplaceAllString(sum(0), "")
	return fmt.Sprintf("max%s\nst\n%s <= 400\n%s <= 380\n%s <= 410\n x0 + x1 <= 9\nbinary\n%s\nend\n", sum(1), sum(2), sum(5), sum(9), names)
}

var logTime = regexp.MustCompile(`(?m)^ *\d+\.\d\d s  `)

func TestTheLogFollowsASolve(t *testing.T) {
	for model, lines := range map[string][]string{
		knapsacks(): {
			`^model +16 variables \(16 integer\), 4 constraints, 50 nonzeros\n`, `\npresolve +leaves \d+ variables \(\d+ integer\), 3 constraints`,
			`\nroot +\d+ iterations, .*bound \d`, `\ncuts +\d+ cuts? kept`, `\npoint +\d+ nodes?, best \d`, `\nend +optimal, .*gap 0%\n$`,
		},
		contents(t, workshop): {`^model +3 variables`, `\nsolve +iterating \(simplex\)`, `\nsolve +verifying`, `\nend +optimal, \d+ iterations?, objective 2698.52941\n$`},
	} {
		quiet := piped(t, model, "solve", "-")
		log := piped(t, model, "solve", "--log", "-").prints(quiet.out).log
		for _, line := range lines {
			if !regexp.MustCompile(line).MatchString(logTime.ReplaceAllString(log, "")) || quiet.log != "" {
				t.Errorf("nothing matches %q in:\n%s", line, log)
			}
		}
	}
}

func TestTheLogHasEachChangeOnceAndIsNeverSilentForLong(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var text strings.Builder
		log := newSolveLog(&text)
		for _, values := range [][2]int64{{20, 10}, {20, 10}, {20, 15}, {16, 15}, {16, 15}, {16, 15}} {
			log.followSearch(mip.Progress{Phase: mip.InTree, Open: 4, Objective: big.NewRat(values[0], 1), Bound: big.NewRat(values[1], 1)})
			time.Sleep(3 * time.Second)
		}
		const want = "" +
			"    0.00 s  point     0 nodes, best 20, bound 10, gap 50%\n" +
			"    6.00 s  bound     0 nodes, best 20, bound 15, gap 25%\n" +
			"    9.00 s  point     0 nodes, best 16, bound 15, gap 6.25%\n" +
			"   15.00 s  search    0 nodes, best 16, bound 15, gap 6.25%, 4 open\n"
		if text.String() != want {
			t.Errorf("got\n%swant\n%s", &text, want)
		}
	})
}
