package localsearch

import (
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
)

// offerOrders offers starts that take longer than the first, for the classes that have an order.
//
// A long, thick interval graph with a few false edges leads a greedy sweep
// astray, by starting in the middle or by following a false edge. So it goes by
// the backbone: the edges whose ends share many neighbours. In a table the
// spectral order does that work.
func offerOrders(job *engine.Job) {
	const minDegree, maxDegree = 4, 200 // on average: thinner has no backbone, thicker takes too long
	const tableRounds, backboneRounds = 100, 3
	g, r := job.Graph, rulesByClass[job.Class]
	if g.TwoMode() && r.fit != nil {
		p := job.Problem
		if p.Kind.DeletesVertices() {
			p = problem.Deletion(g, p.Class)
		}
		job.Offer(withoutLostEdges(job.Problem, r.fit(p, averaged(g, breadthFirst(g), tableRounds, job.Spend))))
	}
	if ends := 2 * g.NumEdges(); !r.backbone || !job.Kind.DeletesEdges() || ends < minDegree*g.NumVertices() || ends > maxDegree*g.NumVertices() {
		return
	}
	if trusted := trustedEdges(job); trusted != nil {
		backbone := g.Filter(func(e int) bool { return trusted[e] })
		job.Offer(sweep(backbone, job.Class, append(farEnds(backbone), byDegree(backbone)...), job.Machine().Stopped))
		if job.Kind.AddsEdges() && r.fit != nil {
			job.Offer(r.fit(job.Problem, averaged(backbone, breadthFirst(backbone), backboneRounds, job.Spend)))
		}
		job.Spend(2 * firstWork(g))
	}
}

// trustedEdges marks the edges whose ends share a fair part of their
// neighbours. It returns nil if stopped, or once most edges seem to be in no triangle.
func trustedEdges(job *engine.Job) []bool {
	const neighborsPerShared, patience = 5, 1000
	g := job.Graph
	trusted, near := make([]bool, g.NumEdges()), make([]int32, g.NumVertices())
	bare := 0 // edges in no triangle, less the others
	for v := range g.NumVertices() {
		for _, u := range g.Neighbors(v) {
			near[u] = int32(v + 1)
		}
		work := 10
		for i, u := range g.Neighbors(v) {
			others := g.Neighbors(int(u))
			if len(others) > g.Degree(v) {
				continue
			}
			shared := 0
			for _, x := range others {
				if near[x] == int32(v+1) {
					shared++
				}
			}
			trusted[g.Incident(v)[i]] = neighborsPerShared*(shared+1) > len(others)
			bare += 1 - 2*min(shared, 1)
			work += 40 + 3*len(others)
		}
		if !job.Spend(work) || bare > patience {
			return nil
		}
	}
	return trusted
}
