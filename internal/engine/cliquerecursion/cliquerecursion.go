// Package cliquerecursion solves deletion to threshold and chain graphs exactly.
//
// A threshold graph with an edge has a vertex adjacent to every vertex that is
// not isolated. Keeping all its edges costs nothing, and every other kept edge
// lies inside its neighbourhood. So the heaviest threshold subgraph on S is
//
//	best(S) = max over v in S of weight(v, S) + best(S ∩ N(v)),
//
// and a solution is just an ordered clique. threshold.go walks these cliques depth
// first, and chain.go the bicliques that take their place in a chain graph.
// complement.go turns completion into deletion. induced.go walks the same hubs to
// delete vertices, and finds the rest of each solution in independent.go.
//
// An edge that must stay is known only by its penalty in [problem.Problem.Graph].
package cliquerecursion

import (
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// rules is what the recursion knows of a class.
type rules struct {
	// keepEdges finds the heaviest subgraph of g, which is the job's graph or, for a completion, its complement.
	keepEdges func(job *engine.Job, g *graph.Graph)
	// sides is 1 if the hubs of an induced member are a clique, and 2 if a biclique.
	sides int
}

var rulesOf = map[model.Class]rules{
	model.Threshold: {keepEdges: keepThreshold, sides: 1},
	model.Chain:     {keepEdges: keepChain, sides: 2},
}

// Engine takes deletion, and completion where that is deletion in a complement of fair size.
var Engine = engine.Engine{
	Name: "clique-recursion",
	Takes: func(p *problem.Problem) bool {
		_, known := rulesOf[p.Class]
		if p.Kind == model.Completion {
			return known && class.Of(p.Class).ClosedUnder(class.Complement) && hasSmallComplement(p.Graph)
		}
		return known && !p.Kind.AddsEdges()
	},
	Suits: func(p *problem.Problem) bool { return !p.Kind.DeletesVertices() || p.Graph.NumVertices() <= maxInduced },
	Run:   Run,
	Share: func(s engine.Standing) float64 {
		if s.Problem.Kind == model.EdgeDeletion {
			return 4
		}
		return s.AsSearch(3)
	},
}

// Run takes any graph, connected or not.
func Run(job *engine.Job) {
	g, r := job.Graph, rulesOf[job.Class]
	if job.Kind == model.Completion {
		g = complement(job)
	}
	switch {
	case g == nil || !job.Reserve(int64(128*g.NumVertices()+16*g.NumEdges())):
	case job.Kind.DeletesVertices():
		keepInduced(job, r.sides)
	default:
		r.keepEdges(job, g)
	}
}
