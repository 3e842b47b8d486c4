// Package class holds what is known of each class, as one row of facts. The
// planner's reductions follow from these rows alone.
//
// Every class is hereditary: an induced subgraph of a member is a member.
package class

import (
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class/recognize/certifying"
	"github.com/whittle-solver/whittle/model"
)

// Closure is a set of operations that take members of a class to members.
type Closure uint8

// The operations.
const (
	DisjointUnion   Closure = 1 << iota
	TrueTwins               // copying a vertex, adjacent to the original
	FalseTwins              // copying a vertex, apart from the original
	UniversalVertex         // adding a vertex adjacent to all
	Complement
	Gluing // identifying a vertex of one member with a vertex of another
)

// Modes is a set of the kinds of graph that a class is defined for.
type Modes uint8

// The kinds of graph.
const (
	OneMode Modes = 1 << iota
	TwoMode
)

// Facts is the row of one class.
type Facts struct {
	Modes Modes
	// Recognizer finds a model, or else a minimal obstruction.
	Recognizer *certifying.Recognizer
	Closure    Closure
	// Within lists the least classes that contain this one.
	Within []model.Class
	// Geometry says how its models are laid out.
	Geometry *Geometry
	// Special, if not nil, is a subclass that often has the same optimum.
	Special *Subclass
}

// Subclass is a class whose models are also models of a larger one.
type Subclass struct {
	Class model.Class
	// Suffices reports whether every spanning subgraph of g that is in the
	// larger class is in this one. It holds for any disconnected graph.
	Suffices func(g *graph.Graph) bool
}

var table = [...]Facts{
	model.Interval: {
		Modes: OneMode, Recognizer: certifying.Interval, Closure: DisjointUnion | TrueTwins | UniversalVertex,
		Within: []model.Class{model.CircularArc}, Geometry: Intervals,
	},
	model.ProperInterval: {
		Modes: OneMode, Recognizer: certifying.ProperInterval, Closure: DisjointUnion | TrueTwins,
		Within: []model.Class{model.Interval, model.Circle}, Geometry: ProperIntervals,
	},
	model.TriviallyPerfect: {
		Modes: OneMode, Recognizer: certifying.TriviallyPerfect, Closure: DisjointUnion | TrueTwins | UniversalVertex,
		Within: []model.Class{model.Interval, model.Permutation}, Geometry: Intervals,
	},
	model.Threshold: {
		Modes: OneMode, Recognizer: certifying.Threshold, Closure: UniversalVertex | Complement,
		Within: []model.Class{model.TriviallyPerfect}, Geometry: Intervals,
	},
	model.Permutation: {
		Modes: OneMode, Recognizer: certifying.Permutation, Closure: DisjointUnion | TrueTwins | FalseTwins | UniversalVertex | Complement,
		Within: []model.Class{model.Circle}, Geometry: Segments,
	},
	model.CircularArc: {
		Modes: OneMode, Recognizer: certifying.CircularArc, Closure: TrueTwins | UniversalVertex, Geometry: Arcs,
		Special: &Subclass{Class: model.Interval, Suffices: cannotCoverCircle},
	},
	model.Circle: {
		Modes: OneMode, Recognizer: certifying.Circle, Closure: DisjointUnion | TrueTwins | FalseTwins | Gluing, Geometry: Chords,
	},
	model.Chain: {
		Modes: OneMode | TwoMode, Recognizer: certifying.Chain, Closure: FalseTwins,
		Within: []model.Class{model.Permutation, model.Convex}, Geometry: Levels,
	},
	model.Convex: {
		Modes: TwoMode, Recognizer: certifying.Convex, Closure: DisjointUnion | FalseTwins, Geometry: Windows,
	},
}

// Of returns the row of a valid class.
func Of(c model.Class) *Facts { return &table[c] }

// ClosedUnder reports whether the class is closed under all the operations.
func (f *Facts) ClosedUnder(operations Closure) bool { return f.Closure&operations == operations }

// Contains reports whether every member of inner is a member of outer.
func Contains(outer, inner model.Class) bool {
	return outer == inner || slices.ContainsFunc(Of(inner).Within, func(c model.Class) bool { return Contains(outer, c) })
}
