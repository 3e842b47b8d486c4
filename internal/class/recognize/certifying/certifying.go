// Package certifying holds a certifying algorithm for each class: a member gets a
// model, any other graph a minimal obstruction.
//
// Four classes order their vertices from left to right by partition refinement
// (order.go), and read a model off that order by counting. The order is right
// whenever the graph is a member, so a model that does not fit proves that there is
// none. Circle and convex graphs grow a tree of all their models (package
// labelledtree). The other three need one pass in order of degree.
//
// Everything is deterministic, and nothing recurses.
package certifying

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

// Recognizer decides membership in one class.
type Recognizer struct {
	model func(*search, piece) (model.Model, bool)
	// obstruction returns the input's vertices of a minimal obstruction in a non-member.
	obstruction func(*search, piece) []int32
	// name returns the usual name of a minimal obstruction, or "".
	name func(*search, piece) string
	// onePass says that one pass over the graph decides, so that renumbering it would not pay.
	onePass bool
}

// The recognisers.
var (
	Interval         = intervals(false)
	ProperInterval   = intervals(true)
	TriviallyPerfect = inOnePass(func(s *search, p piece) (model.Model, []int32) { return s.nestedModel(p.adjacency, false) })
	Threshold        = inOnePass(func(s *search, p piece) (model.Model, []int32) { return s.nestedModel(p.adjacency, true) })
	Permutation      = &Recognizer{model: (*search).permutationModel, obstruction: (*search).permutationObstruction, name: (*search).nameOrComplement}
	CircularArc      = &Recognizer{model: (*search).arcModel, obstruction: (*search).arcObstruction, name: (*search).arcName}
	Circle           = &Recognizer{model: (*search).circleModel, obstruction: (*search).circleObstruction, name: (*search).circleName}
	Chain            = inOnePass((*search).chainModel)
	Convex           = &Recognizer{model: (*search).convexModel, obstruction: (*search).convexObstruction, name: (*search).tuckerName}
)

// Model returns a model of g if g is in the class.
func (r *Recognizer) Model(g *graph.Graph, spend Spend) (m model.Model, ok bool, err error) {
	s := newSearch(g, spend)
	defer s.finish(&err)
	m, ok = s.modelOf(s.load(g, r), r)
	return m, ok, nil
}

// Certify returns a model of g, or else a minimal obstruction in increasing order.
func (r *Recognizer) Certify(g *graph.Graph, spend Spend) (m model.Model, obstruction []int32, err error) {
	s := newSearch(g, spend)
	defer s.finish(&err)
	p := s.load(g, r)
	if m, ok := s.modelOf(p, r); ok {
		return m, nil, nil
	}
	obstruction = r.obstruction(s, p)
	slices.Sort(obstruction)
	return nil, obstruction, nil
}

// Name returns the usual name of a minimal obstruction in g, or "" if it has none.
func (r *Recognizer) Name(g *graph.Graph, obstruction []int32) string {
	if len(obstruction) == 0 {
		return ""
	}
	s := newSearch(g, nil)
	return r.name(s, s.pick(whole(adjacencyOf(g)), obstruction))
}

func intervals(proper bool) *Recognizer {
	return &Recognizer{
		model:       func(s *search, p piece) (model.Model, bool) { return s.intervalModel(p.adjacency, proper) },
		obstruction: func(s *search, p piece) []int32 { return s.intervalObstruction(p, proper) },
		name:        func(_ *search, p piece) string { return intervalName(p.adjacency) },
	}
}

// inOnePass returns the recogniser of a class with a few small obstructions, one of which certify returns if there is no model.
func inOnePass(certify func(*search, piece) (model.Model, []int32)) *Recognizer {
	return &Recognizer{
		model: func(s *search, p piece) (model.Model, bool) {
			m, obstruction := certify(s, p)
			return m, obstruction == nil
		},
		obstruction: func(s *search, p piece) []int32 {
			_, obstruction := certify(s, p)
			return p.originals(obstruction)
		},
		name:    func(_ *search, p piece) string { return smallName(p.adjacency) },
		onePass: true,
	}
}
