package testgraph

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/whittle-solver/whittle/graph"
)

// Gnp returns a graph in which each pair is an edge with probability p.
func Gnp(r *rand.Rand, n int, p float64) *graph.Graph {
	return where(n, func(_, _ int) bool { return r.Float64() < p })
}

// Small returns a graph of 1 to maxVertices vertices, more often large than
// small, and of any density. One in two is weighted.
func Small(r *rand.Rand, maxVertices int) *graph.Graph {
	n := 1 + max(r.IntN(maxVertices), r.IntN(maxVertices), r.IntN(maxVertices))
	g := Gnp(r, n, 0.25+0.6*r.Float64())
	if r.IntN(2) == 0 {
		return Weighted(r, g, 9)
	}
	return g
}

// Sparse returns a graph with m random edges, in linear time.
func Sparse(r *rand.Rand, n, m int) *graph.Graph { return WithNoise(r, Edges(n), m) }

// PartialKTree returns a random k-tree in which each edge is kept with
// probability keep. Its treewidth is at most k, and early vertices become hubs.
func PartialKTree(r *rand.Rand, n, k int, keep float64) *graph.Graph {
	b := graph.NewBuilder(n, 0)
	cliques := make([]int32, 0, (k+1)*max(n-k, 1)) // of k+1 vertices each, end to end
	for v := range n {
		start := 0
		if v > k {
			host := (k + 1) * r.IntN(v-k)
			start = len(cliques)
			cliques = append(cliques, cliques[host:host+k+1]...)
			left := start + r.IntN(k+1)
			cliques = slices.Delete(cliques, left, left+1)
		}
		for _, u := range cliques[start:] {
			if r.Float64() < keep {
				b.AddEdge(int(u), v)
			}
		}
		cliques = append(cliques, int32(v))
	}
	return must(b.Build())
}

// CloneMap imitates a physical map: the overlaps of clones of varying length
// that cover a line coverage times on average, with some false overlaps added
// and the clones shuffled. Its interval optimum is at most falseOverlaps.
func CloneMap(r *rand.Rand, clones int, coverage float64, falseOverlaps int) *graph.Graph {
	type clone struct{ start, end float64 }
	all := make([]clone, clones)
	for i := range all {
		start := r.Float64() * float64(clones) / coverage
		all[i] = clone{start, start + 0.5 + r.Float64()}
	}
	slices.SortFunc(all, func(a, b clone) int { return cmp.Compare(a.start, b.start) })
	b := graph.NewBuilder(clones, 0)
	for u := range all {
		for v := u + 1; v < clones && all[v].start < all[u].end; v++ {
			b.AddEdge(u, v)
		}
	}
	return Relabel(r, WithNoise(r, must(b.Build()), falseOverlaps))
}
