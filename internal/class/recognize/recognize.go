// Package recognize decides whether a graph is in a class, and proves the
// answer: a member gets a model, any other graph a minimal obstruction.
//
// One routine does most of the work. It orders the vertices from left to right
// by partition refinement (order.go), and each class reads its model off such
// an order by counting. The order is right whenever the graph is a member, so a
// model that does not fit the graph proves that there is none.
//
// Everything is deterministic, and nothing recurses.
package recognize

import (
	"errors"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

// Spend is told of work done, in units of about a nanosecond, and reports
// whether to go on. A nil Spend never stops.
type Spend func(work int) bool

// ErrStopped reports that a [Spend] ended the work before there was an answer.
var ErrStopped = errors.New("recognition was stopped")

// Model returns a model of g if g is in the class. Its integers are 0 to 2n-1,
// or count from 0 on each line, level or row of columns. Rows lie on side 0 of a
// chain model. The class must be one that is defined for such a graph as g.
func Model(g *graph.Graph, class model.Class) (model.Model, bool) {
	m, ok, _ := ModelWithin(g, class, nil)
	return m, ok
}

// ModelWithin is [Model], but gives up with [ErrStopped] when spend says so.
func ModelWithin(g *graph.Graph, class model.Class, spend Spend) (m model.Model, ok bool, err error) {
	s := newSearch(g, spend)
	defer s.finish(&err)
	m, ok = s.modelOf(s.load(g, table[class]), table[class])
	return m, ok, nil
}

// Obstruction returns, in increasing order, vertices that induce a non-member
// of the class, and a member if any one is left out. It is nil if g is a member.
func Obstruction(g *graph.Graph, class model.Class) []int32 {
	vertices, _ := ObstructionWithin(g, class, nil)
	return vertices
}

// ObstructionWithin is [Obstruction], but gives up with [ErrStopped] when spend says so.
func ObstructionWithin(g *graph.Graph, class model.Class, spend Spend) ([]int32, error) {
	_, vertices, err := Certify(g, class, spend)
	return vertices, err
}

// Certify returns what [Model] or else [Obstruction] would, or [ErrStopped].
func Certify(g *graph.Graph, class model.Class, spend Spend) (m model.Model, obstruction []int32, err error) {
	s := newSearch(g, spend)
	defer s.finish(&err)
	p := s.load(g, table[class])
	if m, ok := s.modelOf(p, table[class]); ok {
		return m, nil, nil
	}
	obstruction = table[class].obstruction(s, p)
	slices.Sort(obstruction)
	return nil, obstruction, nil
}
