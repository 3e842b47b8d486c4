package packing

import (
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// rules says which obstructions a class has. One that has no row gets all its obstructions from recognition.
type rules struct {
	// patterns are tried in a window, in order.
	patterns []func(*window, *relation) bool
	// complete says that a graph without those patterns is in the class, so that recognition is of no use.
	complete bool
	// small says that they have four vertices, so that large windows are of no use.
	small bool
	// ring says that they hold only if some vertex is apart from all of theirs.
	ring bool
	// longestCycle is the length of the longest induced cycle in the class, or 0 if it has all.
	// A class with a ring has one longer cycle besides.
	longestCycle int
	spider       spiderRule
	// matching says that the class has no two edges apart from each other.
	matching bool
}

type patterns = []func(*window, *relation) bool

var oneModeRules = map[model.Class]rules{
	model.Interval: {
		patterns: patterns{(*window).hole, (*window).orderReversal}, complete: true,
		longestCycle: 3, spider: spiderRule{spare: 2, feet: true, private: true},
	},
	model.ProperInterval: {
		patterns: patterns{(*window).claw, (*window).hole, (*window).orderReversal}, complete: true,
		longestCycle: 3, spider: spiderRule{spare: 2},
	},
	model.TriviallyPerfect: {
		patterns: patterns{(*window).path}, complete: true, small: true,
		longestCycle: 3, spider: spiderRule{spare: 1, feet: true},
	},
	model.Threshold: {
		patterns: patterns{(*window).alternatingCycle}, complete: true, small: true,
		longestCycle: 3, matching: true,
	},
	model.Permutation: {
		patterns: patterns{(*window).edgeReversal, (*window).orderReversal}, complete: true,
		longestCycle: 4, spider: spiderRule{spare: 2, feet: true, private: true},
	},
	model.CircularArc: {
		patterns: patterns{(*window).hole, (*window).orderReversal}, ring: true,
		longestCycle: 3, spider: spiderRule{spare: 2, feet: true, private: true},
	},
	model.Chain: {
		patterns:     patterns{(*window).triangle, (*window).separateEdges},
		longestCycle: 4, matching: true,
	},
}

var twoModeRules = map[model.Class]rules{
	model.Chain: {
		patterns: patterns{(*window).alternatingCycle}, complete: true, small: true,
		longestCycle: 4, matching: true,
	},
	model.Convex: {
		patterns: patterns{(*window).orderReversal}, complete: true,
		longestCycle: 4, spider: spiderRule{spare: 2, feet: true, private: true},
	},
}

func rulesFor(p *problem.Problem) rules {
	if p.Graph.TwoMode() {
		return twoModeRules[p.Class]
	}
	return oneModeRules[p.Class]
}
