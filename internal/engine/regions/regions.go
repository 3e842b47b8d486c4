// Package regions proves lower bounds by solving most of a graph exactly.
//
// Every class is hereditary, so a solution for the whole graph is one for each
// induced subgraph too, and costs at least its optimum. The engine leaves out a
// few vertices, so that the region that remains is narrow enough for the
// dynamic program. Then it allows more width and leaves out fewer.
//
// Hubs take too many edges with them. So it also solves several regions that leave
// out different vertices, and share the weight of each edge among them (cover.go).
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
		region, ok := narrowPart(job, width, make([]int, job.Graph.NumVertices()))
		if !ok || len(region) == job.Graph.NumVertices() {
			return
		}
		part := job.Induced(region)
		lower, solved := solve(job, part)
		if lower >= part.Ceiling() {
			lower = job.Ceiling() // the region has no solution
		}
		if job.Prove(lower); !solved {
			return
		}
		// Several regions take several times as long, which pays only if one misses much.
		if !job.Kind.DeletesVertices() && 4*part.Graph.NumEdges() < 3*job.Graph.NumEdges() {
			cover(job, width, region)
		}
	}
}

// solve returns a lower bound for a region, and whether that is its optimum.
func solve(job *engine.Job, region *problem.Problem) (lower int64, solved bool) {
	// A width costs a few times the last. One that costs far more is not worth finishing.
	const leastWork, growth = 500_000_000, 10
	sub := job.Sub(region, leastWork+growth*job.Spent())
	dynamicprogram.Run(sub)
	return sub.Bounds().Lower, sub.Bounds().Closed()
}

// narrowPart returns, in order, the vertices of a large induced subgraph of at most the
// given width. It spares those that have been left out so many times before.
func narrowPart(job *engine.Job, width int, leftOut []int) (region []int32, ok bool) {
	for v := range int32(job.Graph.NumVertices()) {
		region = append(region, v)
	}
	for kept := job.Graph; job.Spend(20 * kept.NumEdges()); {
		forest, complete := elimination.Greedy(kept, elimination.MinDegree, job.Rand, width, job.Spend)
		if complete {
			return region, true
		}
		rest := withoutWorst(kept, forest, func(v int32) int { return leftOut[region[v]] })
		kept = kept.Induced(rest)
		for i, v := range rest {
			region[i] = region[v]
		}
		region = region[:len(rest)]
	}
	return nil, false
}

// withoutWorst leaves out the vertices of the core that tie most of it together
// for each edge that they have.
func withoutWorst(g *graph.Graph, forest *elimination.Forest, timesLeftOut func(v int32) int) []int32 {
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
	worth := func(v int32) float64 { return float64(ties[v]) / float64((2+g.Degree(int(v)))*(1+3*timesLeftOut(v))) }
	slices.SortStableFunc(core, func(a, b int32) int { return cmp.Compare(worth(b), worth(a)) })
	const share = 25
	rest := slices.Concat(forest.Eliminated(), core[1+len(core)/share:])
	slices.Sort(rest)
	return rest
}
