package localsearch

import (
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/model"
)

// offerBackbone suits a long, thick interval graph with a few false edges,
// where a greedy sweep goes astray by starting in the middle or by following a
// false edge. So it sweeps only the edges whose ends share many neighbours,
// from the far end of each component.
func offerBackbone(job *engine.Job) {
	const minDegree, maxDegree = 4, 200 // on average: thinner has no backbone, thicker takes too long
	g := job.Graph
	if ends := 2 * g.NumEdges(); job.Class == model.TriviallyPerfect || ends < minDegree*g.NumVertices() || ends > maxDegree*g.NumVertices() {
		return
	}
	if trusted := trustedEdges(job); trusted != nil {
		backbone := g.Filter(func(e int) bool { return trusted[e] })
		job.Offer(sweep(backbone, job.Class, append(farEnds(backbone), byDegree(backbone)...), job.Machine().Stopped))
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
