package cliquerecursion

import (
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

func absentPairs(g *graph.Graph) int { return g.NumVertices()*(g.NumVertices()-1)/2 - g.NumEdges() }

// hasSmallComplement reports whether g is small or dense.
func hasSmallComplement(g *graph.Graph) bool { return absentPairs(g) <= 1<<17+g.NumEdges() }

// complement returns the absent pairs, each weighing its price, or a penalty if
// it is forbidden. It returns nil if the job has no room for them.
func complement(job *engine.Job) *graph.Graph {
	n, pairs := job.Graph.NumVertices(), absentPairs(job.Graph)
	if !job.Reserve(int64(64 * pairs)) {
		return nil
	}
	each := func(visit func(u, v int, cost int64)) {
		for u := 0; u < n && job.Spend(50*n); u++ {
			for v := u + 1; v < n; v++ {
				if cost, adjacent := job.PairCost(u, v); !adjacent {
					visit(u, v, cost)
				}
			}
		}
	}
	penalty := penalty(job.Problem, func(visit func(int64)) { each(func(_, _ int, cost int64) { visit(cost) }) })
	b := graph.NewBuilder(n, 0)
	b.Grow(pairs)
	each(func(u, v int, cost int64) {
		if cost == problem.Forbidden {
			cost = penalty
		}
		b.AddWeightedEdge(u, v, graph.Whole(cost))
	})
	if g, err := b.Build(); err == nil && job.Spend(0) {
		return g
	}
	return nil
}

// penalty returns what a forbidden change among the given costs weighs: the ceiling, if their sum leaves room.
func penalty(p *problem.Problem, costs func(visit func(int64))) int64 {
	room, forbidden := int64(graph.MaxUnits), int64(0)
	costs(func(cost int64) {
		if cost == problem.Forbidden {
			forbidden++
		} else {
			room -= cost
		}
	})
	return p.Soft(room / max(forbidden, 1))
}

// invert turns a model from nest into one of the complement: from left to right,
// each vertex of the clique becomes a dot, and each dot spans all that follow.
func invert(m model.Model, clique []int32) model.Model {
	starts := make([]int32, 2*len(m))
	for v, object := range m {
		starts[object[0]] = int32(v + 1)
	}
	next, last := 0, 2*len(m)-1
	for _, v := range starts {
		switch v--; {
		case v < 0:
		case len(clique) > 0 && clique[0] == v:
			m[v], next, clique = model.Object{next, next + 1}, next+2, clique[1:]
		default:
			m[v], next, last = model.Object{next, last}, next+1, last-1
		}
	}
	return m
}
