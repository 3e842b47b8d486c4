// Package regions proves lower bounds by solving most of a graph exactly.
//
// Every class is hereditary, so a solution for the whole graph is one for each
// induced subgraph too, and costs at least its optimum. The engine leaves out a
// few vertices, so that the regions between them are narrow enough for the
// dynamic program. Then it allows more width and leaves out fewer.
package regions

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/elimination"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram"
	"github.com/whittle-solver/whittle/internal/problem"
)

const (
	firstWidth = 3
	// maxEdges is where finding the regions would take longer than anyone waits.
	maxEdges = 200_000
)

// Engine takes what the dynamic program takes.
var Engine = engine.Engine{
	Name:  "regions",
	Takes: dynamicprogram.Engine.Takes,
	Suits: func(p *problem.Problem) bool { return p.Graph.NumEdges() <= maxEdges },
	Run:   Run,
	Share: share,
}

// share holds back the program on part of the graph while it may finish on all.
func share(s engine.Standing) float64 {
	if s.Favourite < engine.Distant || s.Early(500e6) {
		return 0
	}
	return s.AsHeuristic(0.25)
}

// Run returns once it has little left to leave out.
func Run(job *engine.Job) {
	for width := firstWidth; width <= dynamicprogram.MaxWidth; width++ {
		kept, ok := narrowPart(job, width)
		if !ok || kept.NumVertices() == job.Graph.NumVertices() {
			return
		}
		// A width costs a few times the last. One that costs far more is not worth finishing.
		const leastWork, growth = 500_000_000, 10
		sub := job.Sub(problem.Deletion(kept, job.Class), leastWork+growth*job.Spent())
		dynamicprogram.Run(sub)
		if job.Prove(sub.Bounds().Lower); !sub.Bounds().Closed() {
			return
		}
	}
}

// narrowPart returns a large induced subgraph of at most the given width.
func narrowPart(job *engine.Job, width int) (kept *graph.Graph, ok bool) {
	for kept = job.Graph; job.Spend(20 * kept.NumEdges()); {
		forest, complete := elimination.Greedy(kept, elimination.MinDegree, job.Rand, width, job.Spend)
		if complete {
			return kept, true
		}
		kept = withoutWorst(kept, forest)
	}
	return nil, false
}

// withoutWorst leaves out the vertices of the core that tie most of it together
// for each edge that they have.
func withoutWorst(g *graph.Graph, forest *elimination.Forest) *graph.Graph {
	inCore := func(v int32) bool { return v < 0 || int(forest.Position[v]) >= len(forest.Eliminated()) }
	ties := make([]int, g.NumVertices())
	for _, v := range forest.Eliminated() {
		if inCore(forest.Parent(v)) {
			for _, u := range forest.Later(v) {
				ties[u] += len(forest.Later(v)) - 1
			}
		}
	}
	core := slices.Clone(forest.Core())
	for _, v := range core {
		for _, u := range g.Neighbors(int(v)) {
			if inCore(u) {
				ties[v]++
			}
		}
	}
	worth := func(v int32) float64 { return float64(ties[v]) / float64(2+g.Degree(int(v))) }
	slices.SortStableFunc(core, func(a, b int32) int { return cmp.Compare(worth(b), worth(a)) })
	const share = 25
	rest := slices.Concat(forest.Eliminated(), core[1+len(core)/share:])
	slices.Sort(rest)
	return g.Induced(rest)
}
