package paper

import (
	"fmt"

	"lpkit/lp"
)

// Names lists the names of a setting's values, which count from 0.
type Names[T ~int] []string

// Of returns the name of v, or its type and number if it has none.
func (n Names[T]) Of(v T) string {
	if !n.has(v) {
		return fmt.Sprintf("%T(%d)", v, int(v))
	}
	return n[v]
}

// Check returns an error that wraps lp.ErrInvalid and names the setting, unless v is one of its values.
func (n Names[T]) Check(setting string, v T) error {
	if !n.has(v) {
		return fmt.Errorf("%w: unknown %s %d", lp.ErrInvalid, setting, int(v))
	}
	return nil
}

func (n Names[T]) has(v T) bool { return v >= 0 && int(v) < len(n) }
