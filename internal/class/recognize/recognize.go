// Package recognize decides whether a graph is in a class, and proves the answer:
// a member gets a model, any other graph a minimal obstruction. It asks the
// recogniser in the class's row of facts.
//
// The class must be defined for the graph, as one-mode or as two-mode.
package recognize

import (
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/class/recognize/certifying"
	"github.com/whittle-solver/whittle/model"
)

// Spend is told of work done, and reports whether to go on.
type Spend = certifying.Spend

// ErrStopped reports that a [Spend] ended the work before there was an answer.
var ErrStopped = certifying.ErrStopped

// Model returns a model of g if g is in the class. Ends, levels and columns are
// numbered from 0 without a gap, and rows lie on side 0 of a chain model.
func Model(g *graph.Graph, c model.Class) (model.Model, bool) {
	m, ok, _ := ModelWithin(g, c, nil)
	return m, ok
}

// ModelWithin is [Model], but gives up with [ErrStopped] when spend says so.
func ModelWithin(g *graph.Graph, c model.Class, spend Spend) (m model.Model, ok bool, err error) {
	return class.Of(c).Recognizer.Model(g, spend)
}

// Obstruction returns, in increasing order, vertices that induce a non-member
// of the class, and a member if any one is left out. It is nil if g is a member.
func Obstruction(g *graph.Graph, c model.Class) []int32 {
	vertices, _ := ObstructionWithin(g, c, nil)
	return vertices
}

// ObstructionWithin is [Obstruction], but gives up with [ErrStopped] when spend says so.
func ObstructionWithin(g *graph.Graph, c model.Class, spend Spend) ([]int32, error) {
	_, vertices, err := Certify(g, c, spend)
	return vertices, err
}

// Certify returns what [Model] or else [Obstruction] would, or [ErrStopped].
func Certify(g *graph.Graph, c model.Class, spend Spend) (m model.Model, obstruction []int32, err error) {
	return class.Of(c).Recognizer.Certify(g, spend)
}

// Name returns the usual name of an obstruction that [Obstruction] found in g
// for the class, or "" if it has none.
func Name(g *graph.Graph, c model.Class, obstruction []int32) string {
	return class.Of(c).Recognizer.Name(g, obstruction)
}
