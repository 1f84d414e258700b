//go:build unix

package repocheck

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	shellBlock    = regexp.MustCompile("(?s)```sh\n(.*?)```")
	inlineTest    = regexp.MustCompile("`(go test [^`]*-(?:run|bench) [^`]*)`")
	sharedFolder  = regexp.MustCompile(`\.\./shared/data/\w+`)
	chosenByName  = regexp.MustCompile(`-(?:run|bench) '?([A-Z][^' ]*)`)
	packageFolder = regexp.MustCompile(`^\./\w`)
)

// commandsOf returns the lines of a page's shell blocks, and the tests that its prose says to run.
func commandsOf(page string) (commands []string) {
	for _, match := range slices.Concat(shellBlock.FindAllStringSubmatch(page, -1), inlineTest.FindAllStringSubmatch(page, -1)) {
		commands = append(commands, strings.Split(strings.TrimSpace(strings.ReplaceAll(match[1], "\\\n", "")), "\n")...)
	}
	return commands
}

func shell(t *testing.T, dir, line string) string {
	t.Helper()
	return string(outputOf(t, dir, "sh", "-e", "-c", line))
}

// Races run on one small model, and pictures go to another folder. Tests and benchmarks
// are compiled and given their flags, but only listed, since some take minutes.
func TestThePagesCommandsWork(t *testing.T) {
	models, user := t.TempDir(), folderBesideTheModule(t)
	writeFile(t, filepath.Join(models, "small.mps"), "NAME small\nROWS\n N obj\n G r\nCOLUMNS\n x obj 1 r 2\nRHS\n RHS r 1\nENDATA\n")
	for _, page := range pages(t) {
		for _, line := range commandsOf(readFile(t, filepath.Join(root(t), page))) {
			t.Run(page, func(t *testing.T) {
				switch {
				case line == "go test ./...": // it would run this test again
					if !strings.Contains(readFile(t, filepath.Join(root(t), ".ci", "run")), "\n"+line+"\n") {
						t.Errorf(".ci/run does not run %q", line)
					}
				case strings.Contains(line, "go test "):
					checkTestsExist(t, line)
				case strings.HasPrefix(line, "go mod "):
					shell(t, user, line)
				default:
					shell(t, root(t), strings.ReplaceAll(sharedFolder.ReplaceAllLiteralString(line, models), "docs/images", t.TempDir()))
				}
			})
		}
	}
}

// folderBesideTheModule returns a module that imports this one, which is ../lpkit to it, but
// does not yet say so. It has the checksums, so that it needs no network.
func folderBesideTheModule(t *testing.T) string {
	parent := t.TempDir()
	if err := os.Symlink(root(t), filepath.Join(parent, module)); err != nil {
		t.Fatal(err)
	}
	dir := filepath.Join(parent, "user")
	writeFile(t, filepath.Join(dir, "go.sum"), readFile(t, filepath.Join(root(t), "go.sum")))
	writeFile(t, filepath.Join(dir, "user.go"), "package user\n\nimport (\n_ \"lpkit/bubble\"\n_ \"lpkit/mip\"\n)\n")
	shell(t, dir, "go mod init example.com/user")
	return dir
}

// checkTestsExist wants each alternative in the patterns of a go test command to match a name.
func checkTestsExist(t *testing.T, line string) {
	names := strings.Fields(shell(t, root(t), strings.Replace(line, "go test ", "go test -vet=off -list '^(Test|Benchmark)' ", 1)))
	patterns := chosenByName.FindAllStringSubmatch(line, -1)
	if len(patterns) == 0 || !slices.ContainsFunc(strings.Fields(line), packageFolder.MatchString) {
		t.Fatalf("%q names no test, or no package", line)
	}
	for _, pattern := range patterns {
		for alternative := range strings.SplitSeq(pattern[1], "|") {
			if !slices.ContainsFunc(names, regexp.MustCompile(alternative).MatchString) {
				t.Errorf("nothing matches %s in %q", alternative, line)
			}
		}
	}
}
