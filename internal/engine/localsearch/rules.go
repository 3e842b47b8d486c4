package localsearch

import (
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine/cliquerecursion"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// rules is all that the engine knows of one class. One without a row gets only a first solution: see [recognized].
type rules struct {
	// subgraph is a greedy start that needs no added edge, and supergraph one that needs
	// no deleted edge, or nil if there is none. In editing, either may use both.
	subgraph   func(*problem.Problem, halt) model.Model
	supergraph func(*problem.Problem) model.Model
	// backbone says that a sweep along the edges in many triangles is a further start.
	backbone bool
	// overlaps says that two hubs can share some neighbours and each keep others.
	overlaps bool
	// apart returns a model without an edge, with each vertex at the given place.
	apart func(g *graph.Graph, places []int) model.Model
	// fit, if not nil, returns a good model that has its vertices in a given order.
	fit func(*problem.Problem, []int32) model.Model
	// layout serves the annealing of any problem.
	layout func(*values) layout
	// spans says that completion can be annealed as an order alone.
	spans bool
	// inner, if not nil, is a class inside this one whose search is faster on a large graph.
	inner *inner
	// deletion, if not nil, returns a state that is tuned for edge deletion.
	deletion func(*base) state
}

type inner struct {
	class   model.Class
	convert func(model.Model) model.Model
	// forHubs says that it pays only around hubs, but there even beside a state for edge deletion.
	forHubs bool
}

// nested is inside the classes whose moves trade hubs less easily than those of a forest.
var nested = &inner{model.TriviallyPerfect, slices.Clone[model.Model], true}

var rulesByClass = map[model.Class]*rules{
	model.Interval: {
		apart: dots, fit: fitIntervals, layout: newIntervals(false), spans: true, inner: nested,
		subgraph: swept, backbone: true, overlaps: true, supergraph: alongSearch(fitIntervals),
		deletion: func(b *base) state { return newLists(b, model.Interval) },
	},
	model.ProperInterval: {
		apart: dots, fit: fitProper, layout: newIntervals(true),
		subgraph: swept, backbone: true, overlaps: true, supergraph: alongSearch(fitProper),
		deletion: func(b *base) state { return newLists(b, model.ProperInterval) },
	},
	model.CircularArc: {
		apart: dots, fit: fitIntervals, layout: newArcs, inner: &inner{model.Interval, slices.Clone[model.Model], false},
		subgraph: swept, backbone: true, overlaps: true, supergraph: alongSearch(fitIntervals),
		deletion: func(b *base) state { return newLists(b, model.CircularArc) },
	},
	model.TriviallyPerfect: {
		apart: dots, layout: newTree,
		subgraph:   func(p *problem.Problem, halted halt) model.Model { return nestedModel(greedyForest(p.Graph, halted)) },
		supergraph: eliminationForest,
		deletion:   func(b *base) state { return newForest(b) },
	},
	model.Threshold: {
		apart: dots, layout: newLevels(true),
		subgraph:   func(p *problem.Problem, _ halt) model.Model { return cliquerecursion.First(p.Graph) },
		supergraph: thresholdSupergraph,
	},
	model.Permutation: {
		apart: dots, layout: newChords(true), inner: nested,
		subgraph: swept, backbone: true, overlaps: true, supergraph: eliminationForest, // nested intervals, read as segments, cross
		deletion: func(b *base) state { return newDiagram(b) },
	},
	model.Circle: {
		apart: dots, layout: newChords(false), inner: &inner{model.Permutation, asChords, false},
		subgraph:   greedyChords,
		supergraph: func(p *problem.Problem) model.Model { return asChords(eliminationForest(p)) },
	},
	model.Chain: {
		apart: levelsApart, layout: newLevels(false),
		subgraph: chainSubgraph, supergraph: chainSupergraph,
	},
	model.Convex: {
		apart: windowsApart, fit: fitWindows, layout: newWindows, spans: true,
		subgraph:   func(p *problem.Problem, _ halt) model.Model { return fitWindows(p, breadthFirst(p.Graph)) },
		supergraph: alongSearch(fitWindows),
	},
}

func swept(p *problem.Problem, halted halt) model.Model {
	return sweep(p.Graph, p.Class, byDegree(p.Graph), halted)
}

func alongSearch(fit func(*problem.Problem, []int32) model.Model) func(*problem.Problem) model.Model {
	return func(p *problem.Problem) model.Model { return fit(p, breadthFirst(p.Graph)) }
}

func eachAt(places []int, object func(v, place int) model.Object) model.Model {
	m := make(model.Model, len(places))
	for v, place := range places {
		m[v] = object(v, place)
	}
	return m
}

func dots(_ *graph.Graph, places []int) model.Model {
	return eachAt(places, func(_, place int) model.Object { return model.Object{2 * place, 2*place + 1} })
}

func levelsApart(g *graph.Graph, places []int) model.Model {
	return eachAt(places, func(v, place int) model.Object {
		if v < g.NumRows() || !g.TwoMode() && place%2 == 0 {
			return model.Object{0, len(places) + place}
		}
		return model.Object{1, place}
	})
}

func windowsApart(g *graph.Graph, places []int) model.Model {
	return eachAt(places, func(v, place int) model.Object {
		if v < g.NumRows() {
			return windowObject(0, 0)
		}
		return model.Object{place, place}
	})
}
