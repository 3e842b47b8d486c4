// Package packing proves lower bounds at any size, for every class and problem.
//
// An obstruction here is a set of changes of which every solution makes one: the
// edges and absent pairs, or the vertices, that some proof of non-membership
// relies on. If each obstruction is given an amount, and the amounts that use
// a change add up to no more than its cost, then every solution costs at
// least their sum.
//
// For example, a path a-b-c-d is not trivially perfect, so editing must change
// one of ab, bc, cd, ac and bd. Two such paths that share none of these cost 2.
//
// The engine packs greedily. A [Separator] finds the same obstructions for a linear program.
package packing

import (
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
)

// Engine takes every problem.
var Engine = engine.Engine{
	Name:  "packing",
	Takes: func(*problem.Problem) bool { return true },
	Run:   Run,
	Share: func(s engine.Standing) float64 { return s.AsHeuristic(0.2) },
}

// Run returns once neither bound has moved for a while.
func Run(job *engine.Job) {
	g := job.Graph
	if !job.Reserve(int64(128*g.NumVertices() + 64*g.NumEdges())) {
		return
	}
	forest := forestBound(job)
	if job.Prove(forest.amount); !job.Spend(0) {
		return
	}
	(&greedy{finder: newFinder(job, job.Spend), forest: forest}).run()
}
