// Package cliquerecursion solves edge deletion to threshold and chain graphs
// exactly, at any size.
//
// A threshold graph with an edge has a vertex adjacent to every vertex that is
// not isolated. Keeping all its edges costs nothing, and every other kept edge
// lies inside its neighbourhood. So the heaviest threshold subgraph on S is
//
//	best(S) = max over v in S of weight(v, S) + best(S ∩ N(v)),
//
// and a solution is just an ordered clique. threshold.go walks these cliques depth
// first, and chain.go the bicliques that take their place in a chain graph.
// complement.go turns completion into deletion.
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

// searchOf holds the search for each class. It finds the heaviest subgraph of g, which
// is the job's graph or, for a completion, its complement.
var searchOf = map[model.Class]func(job *engine.Job, g *graph.Graph){
	model.Threshold: keepThreshold,
	model.Chain:     keepChain,
}

// Engine takes edge deletion, and completion where that is deletion in a complement of fair size.
var Engine = engine.Engine{
	Name: "clique-recursion",
	Takes: func(p *problem.Problem) bool {
		return searchOf[p.Class] != nil && (p.Kind == model.EdgeDeletion || p.Kind == model.Completion &&
			class.Of(p.Class).ClosedUnder(class.Complement) && hasSmallComplement(p.Graph))
	},
	Run:   Run,
	Share: func(s engine.Standing) float64 { return 4 },
}

// Run takes any graph, connected or not.
func Run(job *engine.Job) {
	g := job.Graph
	if job.Kind == model.Completion {
		g = complement(job)
	}
	if g != nil && job.Reserve(int64(128*g.NumVertices()+16*g.NumEdges())) {
		searchOf[job.Class](job, g)
	}
}
