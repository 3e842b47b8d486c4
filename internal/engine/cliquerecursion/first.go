package cliquerecursion

import (
	"cmp"
	"slices"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/model"
)

// First returns a greedy solution in linear time: each vertex of its clique
// is the one that keeps most at its turn.
func First(g *graph.Graph) model.Model { return nest(g, greedyClique(g)) }

func greedyClique(g *graph.Graph) []int32 {
	n := g.NumVertices()
	set := make([]int32, n)
	weight := weights(g)    // of the edges into the set
	level := make([]int, n) // how many vertices of the clique are neighbours
	for v := range set {
		set[v] = int32(v)
	}
	var clique []int32
	for len(set) > 0 {
		next := slices.MaxFunc(set, func(a, b int32) int { return cmp.Compare(weight[a], weight[b]) })
		clique = append(clique, next)
		for _, u := range g.Neighbors(int(next)) {
			level[u]++
		}
		set = slices.DeleteFunc(set, func(v int32) bool {
			if level[v] == len(clique) {
				return false
			}
			for i, u := range g.Neighbors(int(v)) {
				weight[u] -= g.Units(int(g.Incident(int(v))[i]))
			}
			return true
		})
	}
	return clique
}

// weights returns what the edges of each vertex weigh.
func weights(g *graph.Graph) []int64 {
	weight := make([]int64, g.NumVertices())
	for v := range weight {
		for _, e := range g.Incident(v) {
			weight[v] += g.Units(int(e))
		}
	}
	return weight
}

// depths returns how many of the first hubs each vertex is adjacent to, or -1 for a hub.
func depths(g *graph.Graph, hubs []int32) []int32 {
	depth := make([]int32, g.NumVertices())
	for i, v := range hubs {
		for _, u := range g.Neighbors(int(v)) {
			if depth[u] == int32(i) {
				depth[u]++
			}
		}
		depth[v] = -1
	}
	return depth
}

// nest returns the model of an ordered clique: its intervals lie one inside
// the other, and every other vertex is a dot as deep inside as its edges allow.
func nest(g *graph.Graph, clique []int32) model.Model {
	n, depth := g.NumVertices(), depths(g, clique)
	next := make([]int, len(clique)+1) // by depth: first the number of dots, then where the next goes
	for _, d := range depth {
		if d >= 0 {
			next[d]++
		}
	}
	m := make(model.Model, n)
	at := 0
	for d, dots := range next {
		next[d] = at
		at += 2 * dots
		if d < len(clique) {
			m[clique[d]] = model.Object{at, 2*n - 1 - d}
			at++
		}
	}
	for v, d := range depth {
		if d >= 0 {
			m[v] = model.Object{next[d], next[d] + 1}
			next[d] += 2
		}
	}
	return m
}
