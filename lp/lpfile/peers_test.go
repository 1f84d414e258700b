package lpfile_test

import (
	"context"
	"flag"
	"io"
	"math"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"lpkit"
	"lpkit/internal/testmodels"
	"lpkit/lp"
	"lpkit/lp/lpfile"
)

var (
	withPeers    = flag.Bool("peers", false, "exchange files with whichever of glpsol, clp, esolver and viprchk are on PATH")
	peerNonZeros = flag.Int("peers.nonzeros", 10_000, "solve only the models with at most this many nonzeros; larger ones are just read")
)

func needPeer(t *testing.T, program string) {
	if !*withPeers {
		t.Skip("pass -peers to run other programs")
	}
	if _, err := exec.LookPath(program); err != nil {
		t.Skip(err)
	}
}

func runPeer(t tester, program string, args ...string) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	defer cancel()
	out, err := exec.CommandContext(ctx, program, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", program, args, err, tail(string(out)))
	}
	return string(out)
}

func tail(text string) string { return text[max(len(text)-600, 0):] }

// eachNetlibModel gives test a model, and a folder that holds it as ours.mps and ours.lp.
func eachNetlibModel(t *testing.T, program string, test func(t *testing.T, m exchange)) {
	needPeer(t, program)
	for _, name := range testmodels.Netlib.Names(t) {
		t.Run(name, func(t *testing.T) {
			m := exchange{testmodels.Netlib.Load(t, name), testmodels.Optimum(t, name), t.TempDir()}
			for _, file := range []string{"ours.mps", "ours.lp"} {
				_, err := lpfile.WriteFile(m.path(file), m.problem)
				check(t, err)
			}
			test(t, m)
		})
	}
}

type exchange struct {
	problem *lp.Problem
	testmodels.Facts
	dir string
}

func (m exchange) path(file string) string { return filepath.Join(m.dir, file) }
func (m exchange) small() bool             { return m.NonZeros <= *peerNonZeros }

func (m exchange) constant(t *testing.T) float64 {
	data, err := m.problem.Matrices()
	check(t, err)
	return data.Constant.Float64()
}

func (m exchange) load(t *testing.T, file string) *lp.Problem {
	t.Helper()
	p, _, err := lpfile.ReadFile(m.path(file))
	check(t, err)
	return p
}

// checkOptimum wants pattern to find, in a program's output, the optimum plus offset.
func (m exchange) checkOptimum(t *testing.T, output, pattern string, offset float64) {
	t.Helper()
	found := regexp.MustCompile(pattern).FindStringSubmatch(output)
	if found == nil {
		t.Fatalf("no optimum in:\n%s", tail(output))
	}
	value, ok := new(big.Rat).SetString(found[1])
	if !ok {
		t.Fatalf("%q is not a number", found[1])
	}
	if got, _ := value.Float64(); math.Abs(got-offset-m.Decimal) > 1e-6*(1+math.Abs(m.Decimal)) {
		t.Errorf("the optimum is %v, want %v", got-offset, m.Decimal)
	}
}

// checkSame wants a peer's MPS file to hold exactly the problem, in the same order.
func (m exchange) checkSame(t *testing.T, file string) {
	t.Helper()
	if describe(t, m.load(t, file), false) != describe(t, m.problem, false) {
		m.checkEquivalent(t, file, 0)
		t.Logf("%s is not the very same problem", file)
	}
}

// checkEquivalent is for files in which a peer has rounded, reordered or added variables.
func (m exchange) checkEquivalent(t *testing.T, file string, offset float64) {
	t.Helper()
	if p := m.load(t, file); m.small() {
		r := solve(t, p)
		if r.Status != lp.Optimal {
			t.Fatalf("%s is %v", file, r.Status)
		}
		m.checkOptimum(t, r.Objective().RatString(), `(.+)`, offset)
	}
}

func TestExchangeWithGLPK(t *testing.T) {
	eachNetlibModel(t, "glpsol", func(t *testing.T, m exchange) {
		runPeer(t, "glpsol", "--mps", m.path("ours.mps"), "--check", "--wmps", m.path("fixed.mps"), "--wfreemps", m.path("free.mps"), "--wlp", m.path("their.lp"))
		runPeer(t, "glpsol", "--lp", m.path("ours.lp"), "--check")
		m.checkSame(t, "fixed.mps")
		m.checkSame(t, "free.mps")
		m.checkEquivalent(t, "their.lp", -m.constant(t)) // it leaves the constant in a comment
		if !m.small() {
			return
		}
		// GLPK does not negate the objective's right-hand side.
		for format, offset := range map[string]float64{"mps": -2 * m.constant(t), "lp": 0} {
			runPeer(t, "glpsol", "--"+format, m.path("ours."+format), "-w", m.path("solution"))
			m.checkOptimum(t, contents(t, m.path("solution")), `s bas \d+ \d+ f f (\S+)`, offset)
		}
	})
}

func contents(t tester, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	check(t, err)
	return string(data)
}

func TestExchangeWithClp(t *testing.T) {
	const optimum = `Optimal objective (\S+)`
	eachNetlibModel(t, "clp", func(t *testing.T, m exchange) {
		runPeer(t, "clp", m.path("ours.mps"), "-presolve", "off", "-export", m.path("their.mps"))
		m.checkSame(t, "their.mps")
		if !m.small() {
			return
		}
		m.checkOptimum(t, runPeer(t, "clp", m.path("ours.lp"), "-solve"), optimum, 0)
		m.checkOptimum(t, runPeer(t, "clp", m.path("ours.mps"), "-solve", "-basisO", m.path("their.bas")), optimum, 0)

		basis, warnings, err := lpfile.ReadBasis(strings.NewReader(contents(t, m.path("their.bas"))), m.problem)
		check(t, err)
		warm, err := lpkit.Solver{Start: basis}.Solve(t.Context(), m.problem)
		check(t, err)
		// Clp's basis is optimal only within its tolerances, and ours only without them.
		few := 2 + m.Rows/50
		if len(warnings) > 0 || warm.Stats.Iterations > few {
			t.Errorf("from Clp's basis: %d iterations, and the warnings %v", warm.Stats.Iterations, warnings)
		}
		check(t, lpfile.Save(m.path("ours.bas"), func(w io.Writer) error {
			_, err := lpfile.WriteBasis(w, m.problem, solve(t, m.problem).Basis())
			return err
		}))
		out := runPeer(t, "clp", m.path("ours.mps"), "-presolve", "off", "-basisI", m.path("ours.bas"), "-primalS")
		m.checkOptimum(t, out, optimum, 0)
		if steps, _ := strconv.Atoi(regexp.MustCompile(`(\d+) iterations`).FindStringSubmatch(out)[1]); steps > few {
			t.Errorf("Clp takes %d iterations from our basis", steps)
		}
	})
}

func TestExchangeWithQSopt(t *testing.T) {
	eachNetlibModel(t, "esolver", func(t *testing.T, m exchange) {
		if !m.small() {
			t.Skip("esolver cannot read a model without solving it")
		}
		const optimum = `Value = (\S+)`
		runPeer(t, "esolver", "-O", m.path("lp.sol"), "-L", m.path("ours.lp"))
		m.checkOptimum(t, contents(t, m.path("lp.sol")), optimum, 0)
		if slices.ContainsFunc(m.problem.Constraints(), func(c lp.Constraint) bool { return strings.Contains(c.Name(), " ") }) {
			return // it reads no fixed format
		}
		runPeer(t, "esolver", "-O", m.path("mps.sol"), m.path("ours.mps"))
		m.checkOptimum(t, contents(t, m.path("mps.sol")), optimum, -m.constant(t)) // it drops the constant
	})
}

func checkCertificate(t tester, path string, p *lp.Problem) {
	t.Helper()
	if r := solve(t, p); r.Status != lp.Unbounded {
		check(t, lpfile.Save(path, func(w io.Writer) error {
			_, err := lpfile.WriteVIPR(w, p, r)
			return err
		}))
		if out := runPeer(t, "viprchk", path); !strings.Contains(out, "Successfully verified") && !strings.Contains(out, "Infeasibility verified") {
			t.Fatalf("viprchk says:\n%s\nof:\n%s", tail(out), tail(contents(t, path)))
		}
	}
}

func TestExchangeWithVIPR(t *testing.T) {
	needPeer(t, "viprchk")
	path := filepath.Join(t.TempDir(), "proof.vipr")
	rapid.Check(t, func(t *rapid.T) {
		p := anyProblem(t)
		p.Relax()
		checkCertificate(t, path, p)
	})
	for _, set := range []testmodels.Set{testmodels.Netlib, testmodels.Infeasible} {
		for _, name := range set.Names(t) {
			t.Run(name, func(t *testing.T) {
				p := set.Load(t, name)
				if m, _ := p.Matrices(); m.A.NonZeros() > *peerNonZeros {
					t.Skip("the model is large")
				}
				checkCertificate(t, path, p)
			})
		}
	}
}
