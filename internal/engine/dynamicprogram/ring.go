package dynamicprogram

import (
	"errors"
	"math"

	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/elimination"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram/blocks/interval"
	"github.com/whittle-solver/whittle/internal/problem"
)

// mayCoverCircle reports whether arcs may cover the circle. It looks for a cycle
// that is next to all vertices only where the ring program would be slow.
func mayCoverCircle(job *engine.Job, forest *elimination.Forest) bool {
	if job.Kind.DeletesVertices() || !hasHub(job.Graph) || coverByTwoBound(job.Problem) == 0 {
		return true
	}
	_, err := interval.Cycle.Solve(job.Sub(problem.Deletion(job.Graph, job.Class), math.MaxInt64), forest, nil)
	return !errors.Is(err, dp.ErrNoState)
}

// solveWithRings proves the least of the best line, the best ring, and a bound on covers by two arcs.
func solveWithRings(job *engine.Job, line program, forest *elimination.Forest) error {
	onLine, err := optimum(job, line, forest, nil)
	lower := min(onLine, coverByTwoBound(job.Problem))
	if err != nil || lower <= job.Bounds().Lower {
		return err
	}
	// A ring matters only while it may cost less.
	onRing, err := optimum(job, interval.Ring, forest, func(ring int64) bool {
		job.Prove(min(lower, ring))
		return ring < lower
	})
	job.Prove(min(lower, onRing))
	return err
}

// coverByTwoBound returns the least that a solution can cost in which two arcs cover
// the circle, as the ring program leaves those out. The two are adjacent, and every
// vertex that is next to neither must be deleted.
func coverByTwoBound(p *problem.Problem) int64 {
	g := p.Graph
	// A share is some vertices: how many must stay, and what the others cost.
	type share struct{ staying, cost int64 }
	add := func(s *share, v int32) {
		if cost := p.VertexCost(int(v)); cost == problem.Forbidden {
			s.staying++
		} else {
			s.cost += cost
		}
	}
	var all share
	for v := range int32(g.NumVertices()) {
		add(&all, v)
	}
	bound, nextTo := int64(problem.Forbidden), make([]int32, g.NumVertices())
	for hub := range int32(g.NumVertices()) {
		var own share
		for _, v := range g.Neighbors(int(hub)) {
			nextTo[v] = hub + 1
			add(&own, v)
		}
		for _, partner := range g.Neighbors(int(hub)) {
			if g.Degree(int(partner)) > g.Degree(int(hub)) {
				continue // the edge is cheaper to look at from its other end
			}
			both := own
			for _, v := range g.Neighbors(int(partner)) {
				if nextTo[v] != hub+1 {
					add(&both, v)
				}
			}
			if both.staying == all.staying {
				bound = min(bound, all.cost-both.cost)
			}
		}
	}
	return bound
}
