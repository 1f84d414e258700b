package ampl

import (
	"flag"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Variable is the environment variable in which a modelling language passes options.
const Variable = "lpkit_options"

// An option gives a value to the flag of its name.
type option struct{ name, value string }

// SetOptions sets flags from the text of [Variable] and from the arguments. Pyomo sends each
// option in both ways, and the arguments win.
func SetOptions(flags *flag.FlagSet, variable string, args []string) error {
	given := pairOptions(flags, args)
	inherited := slices.DeleteFunc(pairOptions(flags, splitOptions(variable)), func(o option) bool {
		return slices.ContainsFunc(given, func(g option) bool { return g.name == o.name })
	})
	for _, o := range slices.Concat(inherited, given) {
		if flags.Lookup(o.name) == nil {
			return fmt.Errorf(`there is no option %q: the options are the flags that "lpkit help solve" lists`, o.name)
		}
		err := flags.Set(o.name, o.value)
		if err != nil && isSwitch(flags, o.name) {
			return fmt.Errorf("invalid value %q for the option %s: it must be 1, 0, true or false", o.value, o.name)
		}
		if err != nil {
			return fmt.Errorf("invalid value %q for the option %s: %w", o.value, o.name, err)
		}
	}
	return nil
}

// splitOptions returns the words of text, in which a value may be quoted and "=" may stand
// between spaces.
func splitOptions(text string) (words []string) {
	word := regexp.MustCompile(`(?:([^\s="']+)(?:\s+(=)\s*|(=)))?(?:"([^"]*)"|'([^']*)'|(\S*))`)
	for _, parts := range word.FindAllStringSubmatch(text, -1) {
		if parts[0] != "" {
			words = append(words, strings.Join(parts[1:], ""))
		}
	}
	return words
}

// pairOptions reads "name=value", "name value", and the name of a switch alone.
func pairOptions(flags *flag.FlagSet, words []string) (options []option) {
	for len(words) > 0 {
		name, value, hasValue := strings.Cut(words[0], "=")
		name = strings.ToLower(strings.ReplaceAll(strings.TrimLeft(name, "-"), "_", "-"))
		words = words[1:]
		next := len(words) > 0 && !hasValue
		switch {
		case next && (!isSwitch(flags, name) || words[0] == "0" || words[0] == "1"):
			value, words = words[0], words[1:]
		case value == "" && isSwitch(flags, name):
			value = "true"
		}
		options = append(options, option{name, value})
	}
	return options
}

// isSwitch reports whether the named flag needs no value.
func isSwitch(flags *flag.FlagSet, name string) bool {
	f := flags.Lookup(name)
	if f == nil {
		return false
	}
	b, ok := f.Value.(interface{ IsBoolFlag() bool })
	return ok && b.IsBoolFlag()
}
