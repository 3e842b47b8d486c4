package testgraph

import (
	"math/rand/v2"

	"github.com/whittle-solver/whittle/graph"
)

// Weighted returns g with whole weights drawn evenly from 0 to maxWeight.
func Weighted(r *rand.Rand, g *graph.Graph, maxWeight int64) *graph.Graph {
	b := graph.NewBuilder(g.NumVertices(), 0)
	for e := range g.NumEdges() {
		u, v := g.Edge(e)
		b.AddWeightedEdge(u, v, graph.Whole(r.Int64N(maxWeight+1)))
	}
	return must(b.Build())
}

// Relabel returns g with its vertices in random order. Edges keep their weights.
func Relabel(r *rand.Rand, g *graph.Graph) *graph.Graph {
	label := r.Perm(g.NumVertices())
	b := graph.NewBuilder(len(label), 0)
	copyEdges(b, g, func(v int) int { return label[v] })
	return must(b.Build())
}

// Union returns the graphs side by side.
func Union(parts ...*graph.Graph) *graph.Graph {
	n := 0
	for _, g := range parts {
		n += g.NumVertices()
	}
	b := graph.NewBuilder(n, 0)
	first := 0
	for _, g := range parts {
		copyEdges(b, g, func(v int) int { return first + v })
		first += g.NumVertices()
	}
	return must(b.Build())
}

// WithNoise adds count new edges of weight 1 at random, or as many as fit.
func WithNoise(r *rand.Rand, g *graph.Graph, count int) *graph.Graph {
	n := g.NumVertices()
	b := extend(g, 0)
	count = int(min(int64(count), int64(n)*int64(n-1)/2-int64(g.NumEdges())))
	added := make(map[[2]int]bool, count)
	for len(added) < count {
		u, v := r.IntN(n), r.IntN(n)
		if pair := [2]int{min(u, v), max(u, v)}; u != v && !added[pair] && !g.HasEdge(u, v) {
			added[pair] = true
			b.AddEdge(u, v)
		}
	}
	return must(b.Build())
}

// WithTwins adds count vertices, each with the closed neighbourhood of a random
// earlier one. The new edges weigh 1.
func WithTwins(r *rand.Rand, g *graph.Graph, count int) *graph.Graph {
	for range count {
		twin := g.NumVertices()
		original := r.IntN(twin)
		b := extend(g, 1)
		b.AddEdge(original, twin)
		for _, v := range g.Neighbors(original) {
			b.AddEdge(int(v), twin)
		}
		g = must(b.Build())
	}
	return g
}

// WithClique makes size random vertices a clique. The new edges weigh 1.
func WithClique(r *rand.Rand, g *graph.Graph, size int) *graph.Graph {
	b := extend(g, 0)
	clique := r.Perm(g.NumVertices())[:min(size, g.NumVertices())]
	for i, u := range clique {
		for _, v := range clique[:i] {
			if !g.HasEdge(u, v) {
				b.AddEdge(u, v)
			}
		}
	}
	return must(b.Build())
}

// extend returns a builder that holds g and some more vertices.
func extend(g *graph.Graph, more int) *graph.Builder {
	b := graph.NewBuilder(g.NumVertices()+more, 0)
	copyEdges(b, g, func(v int) int { return v })
	return b
}

func copyEdges(b *graph.Builder, g *graph.Graph, label func(v int) int) {
	for e := range g.NumEdges() {
		if u, v := g.Edge(e); g.Weighted() {
			b.AddWeightedEdge(label(u), label(v), g.WeightOf(g.Units(e)))
		} else {
			b.AddEdge(label(u), label(v))
		}
	}
}
