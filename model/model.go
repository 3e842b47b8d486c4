// Package model defines the graph classes, the geometric models that witness
// membership in them, and the kinds of change that lead there.
package model

import "math"

// Object is the interval, segment or arc of one vertex. Its [Class] says what
// the two integers mean.
type Object [2]int

// Model holds one object for each vertex. Two vertices are adjacent exactly
// when their objects meet.
type Model []Object

// Removed returns what a model holds for a deleted vertex.
func Removed() Object { return Object{math.MinInt, math.MinInt} }

// IsRemoved reports whether o stands for a deleted vertex.
func (o Object) IsRemoved() bool { return o == Removed() }

// Meet reports whether two objects of one model of class c intersect. Neither
// may be [Removed]. For [Convex], one must be a row and the other a column.
func (c Class) Meet(a, b Object) bool {
	switch c {
	case Permutation:
		return (a[0] < b[0]) != (a[1] < b[1])
	case Circle:
		return a.covers(b[0]) != a.covers(b[1])
	case Chain:
		return a[0] != b[0] && (a[0] < b[0]) == (a[1] < b[1])
	case Convex:
		return max(a[0], b[0]) <= min(a[1], b[1])
	}
	return a.covers(b[0]) || b.covers(a[0])
}

func (o Object) covers(point int) bool {
	if o[0] < o[1] {
		return o[0] < point && point < o[1]
	}
	return o[0] < point || point < o[1]
}
