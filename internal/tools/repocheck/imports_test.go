package repocheck

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// layers lists the trees of packages from the bottom up, as docs/architecture.md does.
var layers = [][]string{
	{"lpkit/rat"},
	{"lpkit/internal/buckets"},
	{"lpkit/linalg"},
	{"lpkit/internal/lpview", "lpkit/internal/rounded"},
	{"lpkit/lp"},
	{"lpkit/internal/textio"},
	{"lpkit/internal/viprtext"},
	{"lpkit/lp/lpfile"},
	{"lpkit/internal/testing/expect"},
	{"lpkit/lp/lptest"},
	{"lpkit/internal/technique"},
	{"lpkit/internal/monitor"},
	{"lpkit/internal/float"},
	{"lpkit/internal/exact"},
	{"lpkit/internal/paper"},
	papers,
	{"lpkit"},
	{"lpkit/mip"},
	{"lpkit/cmd", "lpkit/examples"},
	{"lpkit/internal/testing"},
	{"lpkit/internal/tools"},
}

// papers are the trees of the five methods.
var papers = []string{"lpkit/bubble", "lpkit/ellipsoid", "lpkit/influence", "lpkit/karmarkar", "lpkit/maxcone"}

// place returns the layer and the tree of a package, or −1 for one that is in none. Of two
// trees that hold the package, the inner one counts.
func place(path string) (layer int, tree string) {
	layer = -1
	for k, trees := range layers {
		for _, candidate := range trees {
			holds := path == candidate || candidate != module && within(path, candidate)
			if holds && len(candidate) > len(tree) {
				layer, tree = k, candidate
			}
		}
	}
	return layer, tree
}

func TestImportsPointDownTheLayers(t *testing.T) {
	for _, p := range listPackages(t) {
		layer, tree := place(p.ImportPath)
		if layer < 0 {
			t.Errorf("%s is in no layer", p.ImportPath)
		}
		for _, imported := range p.Imports {
			importedLayer, importedTree := place(imported)
			switch {
			case !inModule(imported) || importedTree == tree:
			case importedLayer >= layer:
				t.Errorf("%s imports %s, which is not below it", p.ImportPath, imported)
			case (tree == "lpkit/cmd" || tree == "lpkit/examples") && strings.Contains(imported, "/internal"):
				t.Errorf("%s imports %s, which is not public", p.ImportPath, imported)
			case importedTree == "lpkit/internal/paper" && !slices.Contains(papers, tree) && tree != "lpkit/internal/testing":
				t.Errorf("%s imports %s, which is only for the papers", p.ImportPath, imported)
			case tree == module && slices.Contains(papers, importedTree):
				t.Errorf("the default solver imports the paper %s", imported)
			}
		}
	}
}

// innerLayers lists the packages of each tree that has an order of its own, from the bottom up.
// Those on one line do not import one another.
var innerLayers = map[string][]string{
	"lpkit/mip/internal": {
		"proof technique knapsack logic",
		"vipr effort model plan lazy derivation",
		"domain network pseudocost start reduction",
		"relax rational",
		"prove",
		"node local",
		"neighbourhood flow implication",
		"presolve cuts heuristic branch conflict miptest",
		"tree",
		"search",
		"relay",
		"simplify bottleneck parts reformulate symmetry diagnose",
		"layers",
	},
	"lpkit/internal/float":     {"floatlp multi", "cholesky lu precise presolve", "interior simplex", "strategy"},
	"lpkit/internal/exact":     {"ratio reoptimize repair", "certify", "conflict ranging"},
	"lpkit/internal/paper":     {"ratvec rankone", "reduce rowspace enclosure", "floatrun purify", "canonical primaldual"},
	"lpkit/lp/lpfile/internal": {"model solution", "cplex lpsolve mps nl vipr"},
}

func TestImportsPointDownWithinATree(t *testing.T) {
	for tree, lines := range innerLayers {
		line := func(path string) int {
			name := strings.TrimPrefix(path, tree+"/")
			return slices.IndexFunc(lines, func(line string) bool { return slices.Contains(strings.Fields(line), name) })
		}
		for _, p := range listPackages(t) {
			if p.ImportPath == tree || !within(p.ImportPath, tree) {
				continue
			}
			if line(p.ImportPath) < 0 {
				t.Errorf("%s is on no line of its tree", p.ImportPath)
				continue
			}
			for _, imported := range p.Imports {
				if within(imported, tree) && line(imported) >= line(p.ImportPath) {
					t.Errorf("%s imports %s, which is not below it", p.ImportPath, imported)
				}
			}
		}
	}
}

func TestTheArchitecturePageNamesEveryInnerPackage(t *testing.T) {
	var listed []string
	for _, block := range fencedBlock.FindAllString(readFile(t, filepath.Join(root(t), "docs", "architecture.md")), -1) {
		for line := range strings.Lines(block) {
			for _, word := range strings.Fields(line) { // the names come first, with commas between them
				name, more := strings.CutSuffix(word, ",")
				listed = append(listed, name)
				if !more {
					break
				}
			}
		}
	}
	for tree, lines := range innerLayers {
		for _, name := range strings.Fields(strings.Join(lines, " ")) {
			if !slices.Contains(listed, name) {
				t.Errorf("docs/architecture.md lacks %s, of %s", name, tree)
			}
		}
	}
}

func TestTheCheckerOfIntegerProofsImportsNoSolver(t *testing.T) {
	trusted := []string{"lpkit/mip/internal/proof", "lpkit/mip/internal/vipr", "lpkit/mip/internal/logic"}
	allowed := []string{"lpkit/lp", "lpkit/rat", "lpkit/mip/internal/proof", "lpkit/linalg", "lpkit/internal/textio", "lpkit/internal/viprtext"}
	for _, p := range listPackages(t) {
		for _, imported := range p.Imports {
			if slices.Contains(trusted, p.ImportPath) && inModule(imported) && !slices.Contains(allowed, imported) {
				t.Errorf("%s imports %s", p.ImportPath, imported)
			}
		}
	}
}

// outsiders gives the tree that alone may import each of these, outside tests.
var outsiders = map[string]string{
	"C":                          "no package",
	"gonum.org/v1/plot":          "lpkit/examples",
	"github.com/ALTree/bigfloat": "lpkit/rat",
}

func TestDependenciesStayWhereTheyBelong(t *testing.T) {
	for _, p := range listPackages(t) {
		for outsider, tree := range outsiders {
			if !within(p.ImportPath, tree) && slices.ContainsFunc(p.Imports, func(path string) bool { return within(path, outsider) }) {
				t.Errorf("%s imports %s, which is for %s", p.ImportPath, outsider, tree)
			}
		}
	}
}
