package localsearch

import (
	"github.com/whittle-solver/whittle/internal/engine/cliquerecursion"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// rules is all that the engine knows of one class.
type rules struct {
	// subgraph is a greedy start that needs no added edge, and supergraph one that needs
	// no deleted edge, or nil if there is none. In editing, either may use both.
	subgraph   func(*problem.Problem, halt) model.Model
	supergraph func(*problem.Problem) model.Model
	// deletion, if not nil, returns a state that is tuned for edge deletion.
	deletion func(*base) state
}

var rulesByClass = map[model.Class]*rules{
	model.Interval: {
		subgraph: swept, supergraph: alongSearch(fitIntervals),
		deletion: func(b *base) state { return newLists(b, model.Interval) },
	},
	model.ProperInterval: {
		subgraph: swept, supergraph: alongSearch(fitProper),
		deletion: func(b *base) state { return newLists(b, model.ProperInterval) },
	},
	model.CircularArc: {
		subgraph: swept, supergraph: alongSearch(fitIntervals),
		deletion: func(b *base) state { return newLists(b, model.CircularArc) },
	},
	model.TriviallyPerfect: {
		subgraph:   func(p *problem.Problem, halted halt) model.Model { return nestedModel(greedyForest(p.Graph, halted)) },
		supergraph: eliminationForest,
		deletion:   func(b *base) state { return newForest(b) },
	},
	model.Threshold: {
		subgraph:   func(p *problem.Problem, _ halt) model.Model { return cliquerecursion.First(p.Graph) },
		supergraph: thresholdSupergraph,
	},
	model.Permutation: {
		subgraph: swept, supergraph: eliminationForest, // nested intervals, read as segments, cross
		deletion: func(b *base) state { return newDiagram(b) },
	},
	model.Circle: {
		subgraph:   greedyChords,
		supergraph: func(p *problem.Problem) model.Model { return asChords(eliminationForest(p)) },
	},
	model.Chain: {subgraph: chainSubgraph, supergraph: chainSupergraph},
	model.Convex: {
		subgraph:   func(p *problem.Problem, _ halt) model.Model { return fitWindows(p, breadthFirst(p.Graph)) },
		supergraph: alongSearch(fitWindows),
	},
}

func rulesOf(c model.Class) (r *rules, known bool) {
	r, known = rulesByClass[c]
	return r, known
}

func swept(p *problem.Problem, halted halt) model.Model {
	return sweep(p.Graph, p.Class, byDegree(p.Graph), halted)
}

func alongSearch(fit func(*problem.Problem, []int32) model.Model) func(*problem.Problem) model.Model {
	return func(p *problem.Problem) model.Model { return fit(p, breadthFirst(p.Graph)) }
}
