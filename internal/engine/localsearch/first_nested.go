package localsearch

import (
	"math/bits"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/model"
)

// eliminationForest returns a trivially perfect supergraph. It eliminates by rising
// degree. Ties are scattered, since a path taken from one end would become a clique.
func eliminationForest(p *problem.Problem) model.Model {
	g := p.Graph
	order := sortedByKey(vertices(g.NumVertices()), func(v int32) uint64 {
		return uint64(g.Degree(int(v)))<<32 | uint64(^bits.Reverse32(uint32(v)*0x9e3779b1>>8))
	})
	return nestedModel(eliminate(g, order, func(_, _ int32) bool { return true }))
}

// eliminate puts each vertex v in turn on top of the trees that hold a neighbour u that counts, and returns the parents.
func eliminate(g *graph.Graph, order []int32, counts func(u, v int32) bool) []int32 {
	parent := slices.Repeat([]int32{none}, len(order))
	above := slices.Clone(parent) // of a placed vertex: an ancestor, or itself if it is a root
	for _, v := range order {
		above[v] = v
		for _, u := range g.Neighbors(int(v)) {
			if above[u] == none || !counts(u, v) {
				continue
			}
			for u != v {
				if above[u] == u {
					parent[u], above[u] = v, v
				}
				u, above[u] = above[u], v
			}
		}
	}
	return parent
}

// thresholdSupergraph adds the vertices in order of rising degree, each
// adjacent to all before it if it has a neighbour among them.
func thresholdSupergraph(p *problem.Problem) model.Model {
	order := byDegree(p.Graph)
	placed, dominating := make([]bool, len(order)), make([]bool, len(order))
	for _, v := range order {
		placed[v] = true
		dominating[v] = slices.ContainsFunc(p.Graph.Neighbors(int(v)), func(u int32) bool { return placed[u] })
	}
	return thresholdModel(order, func(v int32) bool { return dominating[v] })
}

// thresholdModel draws the graph in which each dominating vertex meets all before it.
func thresholdModel(order []int32, dominating func(v int32) bool) model.Model {
	parent, above := make([]int32, len(order)), int32(none)
	for _, v := range slices.Backward(order) {
		if parent[v] = above; dominating(v) {
			above = v
		}
	}
	return nestedModel(parent)
}

// chainSubgraph puts the neighbours of a heaviest vertex on one side, unless the sides are given.
func chainSubgraph(p *problem.Problem, _ halt) model.Model {
	g := p.Graph
	if g.TwoMode() || g.NumEdges() == 0 {
		return chainSupergraph(p)
	}
	hub := byWeight(g, vertices(g.NumVertices()), func(int32) bool { return true })[0]
	near := make([]bool, g.NumVertices())
	for _, u := range g.Neighbors(int(hub)) {
		near[u] = true
	}
	others := slices.DeleteFunc(vertices(len(near)), func(v int32) bool { return near[v] })
	return fitPrefixes(p, byWeight(g, others, func(u int32) bool { return near[u] }), 0)
}

// chainSupergraph orders either side by falling degree, whichever turns out
// cheaper. It returns nil if the graph is not bipartite.
func chainSupergraph(p *problem.Problem) (best model.Model) {
	sides, ok := bipartition(p.Graph)
	for side := 0; ok && side < 2; side++ {
		m := fitPrefixes(p, byWeight(p.Graph, sides[side], func(int32) bool { return true }), side)
		if best == nil || p.Cost(m) < p.Cost(best) {
			best = m
		}
	}
	return best
}

// byWeight sorts vertices by the falling weight of their edges to those that count.
func byWeight(g *graph.Graph, order []int32, counts func(u int32) bool) []int32 {
	return sortedByKey(order, func(v int32) (key int64) {
		for i, u := range g.Neighbors(int(v)) {
			if counts(u) {
				key -= unitsAt(g, v, i)
			}
		}
		return key
	})
}

// bipartition returns the rows and the columns of a table, or two sides that no edge lies within.
func bipartition(g *graph.Graph) (sides [2][]int32, ok bool) {
	if all := vertices(g.NumVertices()); g.TwoMode() {
		return [2][]int32{all[:g.NumRows()], all[g.NumRows():]}, true
	}
	barred := make([][2]bool, g.NumVertices())
	for _, v := range breadthFirst(g) {
		side := 0
		if barred[v][0] {
			side = 1
		}
		if barred[v][side] {
			return sides, false
		}
		sides[side] = append(sides[side], v)
		for _, u := range g.Neighbors(int(v)) {
			barred[u][side] = true
		}
	}
	return sides, true
}

// greedyForest returns each vertex's parent, or none. In order of falling
// degree, each goes below the heaviest path from a root that lies in its neighbourhood.
func greedyForest(g *graph.Graph, halted halt) []int32 {
	n := g.NumVertices()
	parent := slices.Repeat([]int32{none}, n)
	path := make([]int64, n) // for the vertex being placed, by neighbour: the weight up to the root
	seen := make([]int32, n) // 1 + the vertex for which path holds
	// earlier lists each vertex's placed neighbours in order, so parents come before children.
	type link struct{ vertex, edge int32 }
	earlier, space := make([][]link, n), make([]link, 2*g.NumEdges())
	for v := range n {
		earlier[v], space = space[:0], space[g.Degree(v):]
	}
	for step, v := range slices.Backward(byDegree(g)) {
		if halted.at(step) {
			break
		}
		for _, l := range earlier[v] {
			u := l.vertex
			path[u] = g.Units(int(l.edge))
			if above := parent[u]; above != none {
				if seen[above] != v+1 {
					continue
				}
				path[u] += path[above]
			}
			if seen[u] = v + 1; parent[v] == none || path[u] > path[parent[v]] {
				parent[v] = u
			}
		}
		for i, u := range g.Neighbors(int(v)) {
			earlier[u] = append(earlier[u], link{v, g.Incident(int(v))[i]})
		}
	}
	return parent
}
