// Package localsearch finds good solutions at any width: a greedy one at once, and
// then better ones by simulated annealing.
//
// Each class has a representation in which every state is a valid solution:
// [lists] for interval, proper interval and circular-arc, [forest] for
// trivially perfect, and [diagram] for permutation. All share one main move.
// It takes a vertex out, prices every place where it could go back, and picks
// the best after adding noise in proportion to the temperature. The ordered classes
// also splice: they restore a deleted edge by cutting two pieces off and
// joining them, as 2-opt does for paths. strategy.go decides where to apply
// what temperature.
package localsearch

import (
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/cliquerecursion"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// Engine takes all classes but threshold, which is quickly solved exactly.
var Engine = engine.Engine{
	Name: "local-search",
	Takes: func(p *problem.Problem) bool {
		return p.Class != model.Threshold && p.Class <= model.CircularArc && p.IsPlainDeletion()
	},
	Run:   Run,
	Share: share,
}

// share ends the search when no engine is left that could prove an answer and
// it has stalled, since it would never end by itself.
func share(s engine.Standing) float64 {
	const fairTry = 2e9
	if s.Running == 1 && s.Spent > fairTry && s.Stalled() {
		return 0
	}
	return s.AsHeuristic(0.5)
}

// OfferFirst offers a greedy solution, in near-linear time, unless the job has one.
// It does so in a single turn, since other engines would only make their own meanwhile.
func OfferFirst(job *engine.Job) {
	if job.Bounds().Best == nil {
		job.Offer(first(job.Graph, job.Class, job.Machine().Stopped))
		job.Spend(firstWork(job.Graph))
	}
}

// first returns a greedy solution. Once halted, it leaves the remaining vertices isolated.
func first(g *graph.Graph, class model.Class, halted halt) model.Model {
	switch class {
	case model.Threshold:
		return cliquerecursion.First(g)
	case model.TriviallyPerfect:
		return nestedModel(greedyForest(g, halted))
	default:
		return sweep(g, class, byDegree(g), halted)
	}
}

// halt reports whether the run is over. A long pass that cannot wait for its turn asks it now and then.
type halt func() bool

// at asks at one in every so many steps.
func (h halt) at(step int) bool { return step%1024 == 1023 && h() }

// Run improves on the best solution until it is stopped.
func Run(job *engine.Job) {
	g := job.Graph
	OfferFirst(job)
	if !job.Spend(0) {
		return
	}
	if !job.Reserve(int64(200*g.NumVertices() + 40*g.NumEdges() + 4*matrixSize(g))) {
		return
	}
	if offerBackbone(job); job.Spend(0) {
		newAnnealer(job).run()
	}
}

// firstWork is about what [first] takes.
func firstWork(g *graph.Graph) int { return slowdown(g) * (120*g.NumVertices() + 30*g.NumEdges()) }

// slowdown is how much longer steps take on a graph that outgrows the caches.
func slowdown(g *graph.Graph) int { return min(1+g.NumVertices()/40_000, 4) }
