// Package localsearch finds good solutions of every problem at any size: a
// greedy one at once, and then better ones by simulated annealing.
//
// There is one main move. It takes a vertex out, prices every place where it
// could go back, and picks the best after adding noise in proportion to the
// temperature. One [annealer] drives it on several kinds of [state]:
//
//   - [pairs] changes edges at any prices and [induced] deletes vertices. Both
//     work on the [layout] of the class, which knows nothing of problems.
//   - [spans] completes to intervals or a convex table, by the order alone.
//   - [lists], [forest] and [diagram] are tuned for edge deletion. They never
//     add an edge, and can also cut pieces off and join them, as 2-opt does for paths.
//
// rules.go says which class has what, strategy.go where to apply what
// temperature, and schedule.go how the strategies share the work.
package localsearch

import (
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// Engine takes every problem. It leaves out threshold deletion, which is quickly solved exactly.
var Engine = engine.Engine{
	Name:  "local-search",
	Takes: func(*problem.Problem) bool { return true },
	Suits: func(p *problem.Problem) bool {
		return p.Class != model.Threshold || p.Kind != model.EdgeDeletion || p.Constrained()
	},
	Run:   Run,
	First: firstSolution,
	Share: share,
}

// share ends the search when no engine is left that could prove an answer and
// it has stalled, unless a deadline will end it.
func share(s engine.Standing) float64 {
	const fairTry = 2e9
	if !s.HasDeadline && s.Running == 1 && s.Spent > fairTry && s.Stalled() {
		return 0
	}
	return s.AsHeuristic(0.5)
}

// Run improves on the best solution until it is stopped.
func Run(job *engine.Job) {
	g := job.Graph
	if OfferFirst(job); !job.Spend(0) || g.NumEdges() == 0 || rulesByClass[job.Class] == nil {
		return
	}
	bytes := int64(200*g.NumVertices() + 80*g.NumEdges() + 4*matrixSize(g))
	if !job.IsPlainDeletion() {
		bytes *= 4 // for the searches that it borrows
	}
	if !job.Reserve(bytes) {
		return
	}
	if offerOrders(job); job.Spend(0) {
		newAnnealer(job).run()
	}
}
