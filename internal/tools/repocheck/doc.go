// Package repocheck holds the tests of the repository as a whole: that the exported API
// is the one listed in api.txt, that imports point down the layers, and that the
// Markdown pages compile, print what they show, give commands that work, and link to
// things that exist.
//
// After exporting a new name, add it to the list with
//
//	go test ./internal/tools/repocheck -run API -update
//
// That never removes a line, since a program written for a release must keep working.
package repocheck
