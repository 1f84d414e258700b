package lpfile

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A nameSet hands out names that differ from one another.
type nameSet struct {
	given []string       // names that are taken from the start
	next  map[string]int // for each name taken, the last suffix tried; made on first use
}

// fresh takes and returns name, with a suffix if it is taken already.
func (s *nameSet) fresh(name string) string {
	if s.next == nil {
		s.next = make(map[string]int, len(s.given))
		for _, name := range s.given {
			s.next[name] = 1
		}
	}
	candidate := name
	for s.next[candidate] != 0 {
		s.next[name]++
		candidate = name + "_" + strconv.Itoa(s.next[name])
	}
	s.next[candidate] = 1
	return candidate
}

// A renamer changes the names that a format cannot hold, and reports each.
type renamer struct {
	format   string
	mend     func(name string) string // returns a good name as it is; a suffix keeps it good
	warnings []Warning
}

// rename mends names in place, keeping them distinct, and returns the set of them.
func (r *renamer) rename(kind string, names []string) *nameSet {
	set := &nameSet{given: names}
	for k, name := range names {
		if mended := r.mend(name); mended != name {
			names[k] = set.fresh(mended)
			r.report(kind, name, names[k])
		}
	}
	return set
}

func (r *renamer) report(kind, name, written string) {
	if name != written {
		r.warnings = append(r.warnings, Warning{
			Message: fmt.Sprintf("%s %q is written as %q, since %s cannot hold its name", kind, name, written, r.format),
		})
	}
}

// title returns a problem's name as it can stand at the end of a line.
func (r *renamer) title(name string) string {
	mended := strings.TrimSpace(withUnderscores(name, func(r rune) bool { return strings.ContainsRune(typographic, r) }))
	if mended == "FREE" || strings.HasSuffix(mended, " FREE") { // COIN-OR's mark of free format
		mended += "_"
	}
	r.report("the problem", name, mended)
	return mended
}

// withUnderscores replaces the characters that are bad, or do not print.
func withUnderscores(name string, bad func(rune) bool) string {
	return strings.Map(func(r rune) rune {
		if r == utf8.RuneError || !strconv.IsPrint(r) || bad(r) {
			return '_'
		}
		return r
	}, name)
}

// asWord returns name without white space or control characters.
func asWord(name string) string { return withUnderscores(name, func(r rune) bool { return r == ' ' }) }
