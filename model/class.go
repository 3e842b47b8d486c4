package model

import (
	"fmt"
	"slices"
	"strings"
)

// Class is a family of intersection graphs. The zero value is [Interval].
type Class uint8

// The classes. Each comment says what the two integers of an [Object] mean.
const (
	Interval         Class = iota // left and right end; all ends differ
	ProperInterval                // the same, and no interval lies inside another
	TriviallyPerfect              // the same, and intervals are nested or disjoint
	Threshold                     // nested too, and the graph is a threshold graph
	Permutation                   // position on the top line and on the bottom line
	CircularArc                   // start and end, clockwise; start > end wraps
	Circle                        // the two ends of a chord; chords that cross are adjacent
	Chain                         // side, 0 or 1, and level; side 0 meets the higher levels of side 1
	Convex                        // of a two-mode graph: a column's position twice, a row's first and last position
)

// classNames lists each class's own name first, then its other names.
var classNames = [...][]string{
	Interval:         {"interval"},
	ProperInterval:   {"proper-interval", "unit-interval", "indifference", "proper"},
	TriviallyPerfect: {"trivially-perfect", "quasi-threshold", "nested-interval"},
	Threshold:        {"threshold"},
	Permutation:      {"permutation"},
	CircularArc:      {"circular-arc"},
	Circle:           {"circle"},
	Chain:            {"chain", "difference", "nested"},
	Convex:           {"convex", "consecutive-ones"},
}

// Classes returns the six classes from [Interval] to [CircularArc]. The list
// never grows, so a program that loops over it meets no model that it does not know.
func Classes() []Class { return slices.Clip(AllClasses()[:CircularArc+1]) }

// AllClasses returns every class. Later releases may add more.
func AllClasses() []Class {
	classes := make([]Class, len(classNames))
	for i := range classes {
		classes[i] = Class(i)
	}
	return classes
}

// ParseClass finds a class by any of its usual names, in any case and with
// hyphens, underscores or spaces.
func ParseClass(name string) (Class, error) {
	i, err := lookUp("class", name, classNames[:])
	return Class(i), err
}

// lookUp returns the row that has the name.
func lookUp(what, name string, rows [][]string) (int, error) {
	plain := strings.NewReplacer("_", "-", " ", "-").Replace(strings.ToLower(name))
	var known []string
	for i, names := range rows {
		if slices.Contains(names, plain) {
			return i, nil
		}
		known = append(known, names[0])
	}
	return 0, fmt.Errorf("unknown %s %q: use one of %s", what, name, strings.Join(known, ", "))
}

// Valid reports whether c is one of [AllClasses].
func (c Class) Valid() bool { return int(c) < len(classNames) }

// String returns the name used in results and on the command line.
func (c Class) String() string {
	if !c.Valid() {
		return fmt.Sprintf("Class(%d)", uint8(c))
	}
	return classNames[c][0]
}

// MarshalText returns the name of c.
func (c Class) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText reads a name as [ParseClass] does.
func (c *Class) UnmarshalText(text []byte) (err error) {
	*c, err = ParseClass(string(text))
	return err
}
