package localsearch

import (
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// offerOrders offers starts that take longer than the first, for the classes that have an order.
//
// In a long, thick graph or table, a few false edges lead a greedy sweep astray
// and fold the spectral order. So those go by the backbone: the edges that lie on many short cycles.
func offerOrders(job *engine.Job) {
	switch r := rulesByClass[job.Class]; {
	case r.fit != nil && job.Graph.TwoMode():
		offerSpectral(job, r)
	case r.backbone && job.Kind.DeletesEdges():
		offerBackbone(job, r)
	case r.fit != nil && job.Kind == model.Completion:
		offerFronts(job, r)
	}
}

func offerBackbone(job *engine.Job, r *rules) {
	const minDegree, maxDegree = 4, 200 // on average: thinner has no backbone, thicker takes too long
	const rounds = 3                    // the order of the search is right but for details
	g := job.Graph
	if ends := 2 * g.NumEdges(); ends < minDegree*g.NumVertices() || ends > maxDegree*g.NumVertices() {
		return
	}
	if trusted := trustedEdges(job); trusted != nil {
		backbone := g.Filter(func(e int) bool { return trusted[e] })
		job.Offer(sweep(backbone, job.Class, append(farEnds(backbone), byDegree(backbone)...), job.Machine().Stopped))
		if job.Kind.AddsEdges() && r.fit != nil {
			job.Offer(r.fit(job.Problem, averaged(backbone, breadthFirst(backbone), rounds, job.Spend)))
		}
		job.Spend(2 * firstWork(g))
	}
}

// offerFronts tries guides and setbacks, from those that hardly follow the guide to those that do closely.
func offerFronts(job *engine.Job, r *rules) {
	const smallest = 100 // vertices, below which annealing is as fast
	g := job.Graph
	if g.NumVertices() < smallest {
		return
	}
	search := breadthFirst(g)
	for _, guide := range [][]int32{search, averaged(g, search, spectralRounds(g), job.Spend)} {
		for setback := int64(g.NumVertices() / 4); setback > int64(g.NumVertices()/300) && job.Spend(6*firstWork(g)); setback /= 4 {
			job.Offer(r.fit(job.Problem, narrowFront(g, guide, setback)))
			slices.Reverse(guide)
		}
	}
}

// spectralRounds is how many rounds of averaging a start may take.
func spectralRounds(g *graph.Graph) int {
	const visits = 100_000_000
	return min(g.NumVertices(), visits/(1+2*g.NumEdges()+8*g.NumVertices()))
}

func offerSpectral(job *engine.Job, r *rules) {
	const sievings = 3
	g, p := job.Graph, job.Problem
	if p.Kind.DeletesVertices() {
		p = problem.Deletion(g, p.Class)
	}
	for range sievings {
		if trusted := trustedCells(job, g); trusted != nil {
			g = g.Filter(func(e int) bool { return trusted[e] })
		}
	}
	job.Offer(withoutLostEdges(job.Problem, r.fit(p, averaged(g, breadthFirst(g), spectralRounds(g), job.Spend))))
	job.Spend(2 * firstWork(g))
}

// trustedCells marks the cells whose column has other rows that are much like
// the cell's own, compared with the other columns of that row. It returns nil
// if stopped, or if the table is too dense to try.
func trustedCells(job *engine.Job, g *graph.Graph) []bool {
	const maxSteps, fraction = 100_000_000, 0.5
	steps := 0
	for column := g.NumRows(); column < g.NumVertices(); column++ {
		steps += g.Degree(column) * g.Degree(column)
	}
	if steps > maxSteps {
		return nil
	}
	trusted, shared := make([]bool, g.NumEdges()), make([]float64, g.NumRows())
	var support []float64
	for row := range g.NumRows() {
		count := func(change float64) (work int) {
			for _, column := range g.Neighbors(row) {
				for _, other := range g.Neighbors(int(column)) {
					shared[other] += change
				}
				work += 3 * g.Degree(int(column))
			}
			return work
		}
		count(1)
		var total float64
		support = support[:0]
		for _, column := range g.Neighbors(row) {
			sum := -shared[row] * shared[row]
			for _, other := range g.Neighbors(int(column)) {
				sum += shared[other] * shared[other]
			}
			sum /= float64(g.Degree(int(column)))
			support, total = append(support, sum), total+sum
		}
		for i, e := range g.Incident(row) {
			trusted[e] = support[i] >= fraction*total/float64(len(support))
		}
		if !job.Spend(count(-1)) {
			return nil
		}
	}
	return trusted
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
