package repocheck

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "lpkit"

// root returns the folder of the module.
func root(t *testing.T) string {
	t.Helper()
	dir, err := filepath.Abs(filepath.Join("..", "..", ".."))
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

// goCommand runs the go command in dir, and returns its standard output.
func goCommand(t *testing.T, dir string, args ...string) []byte {
	t.Helper()
	return outputOf(t, dir, "go", args...)
}

// outputOf runs a program that is or calls the go command, and returns its standard output.
func outputOf(t *testing.T, dir, program string, args ...string) []byte {
	t.Helper()
	if testing.Short() {
		t.Skip("it runs the go command")
	}
	var stderr bytes.Buffer
	command := exec.CommandContext(t.Context(), program, args...)
	command.Dir, command.Stderr, command.Env = dir, &stderr, append(os.Environ(), "GOWORK=off")
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s %s: %v\n%s%s", program, strings.Join(args, " "), err, output, &stderr)
	}
	return output
}

// A goPackage is what "go list" says of one package.
type goPackage struct {
	ImportPath, Name, Dir, Export string
	GoFiles, Imports              []string
}

func (p goPackage) internal() bool {
	return slices.Contains(strings.Split(p.ImportPath, "/"), "internal")
}

func (p goPackage) public() bool { return inModule(p.ImportPath) && p.Name != "main" && !p.internal() }

func inModule(path string) bool { return within(path, module) }

func within(path, tree string) bool { return path == tree || strings.HasPrefix(path, tree+"/") }

// listPackages lists the packages of the module, with the given flags of "go list".
func listPackages(t *testing.T, flags ...string) []goPackage {
	t.Helper()
	args := slices.Concat([]string{"list", "-json"}, flags, []string{"./..."})
	var packages []goPackage
	for decoder := json.NewDecoder(bytes.NewReader(goCommand(t, root(t), args...))); decoder.More(); {
		var p goPackage
		if err := decoder.Decode(&p); err != nil {
			t.Fatal(err)
		}
		packages = append(packages, p)
	}
	return packages
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}
