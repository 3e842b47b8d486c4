package whittle_test

import (
	"math"
	"testing"

	"github.com/whittle-solver/whittle"
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
)

// renumbered returns g with vertex v renamed label[v].
func renumbered(g *graph.Graph, label []int) *graph.Graph {
	edges := make([][2]int, g.NumEdges())
	for e := range edges {
		u, v := g.Edge(e)
		edges[e] = [2]int{label[u], label[v]}
	}
	return testgraph.Edges(len(label), edges...)
}

// rankCorrelation is Spearman's, between two orders of the same vertices.
func rankCorrelation(a, b []int) float64 {
	rank, n := make([]int, len(a)), float64(len(a))
	for i, v := range a {
		rank[v] = i
	}
	var squares float64
	for i, v := range b {
		squares += float64((i - rank[v]) * (i - rank[v]))
	}
	return 1 - 6*squares/(n*(n*n-1))
}

// The Münsingen graves are numbered in Hodson's chronological order.
func TestOrderRecoversTheMunsingenChronology(t *testing.T) {
	graves, numberings := corpus.Graph(t, "seriation-munsingen-graves"), uint64(1)
	if corpus.Long() {
		numberings = 25
	}
	for _, kind := range []whittle.Problem{whittle.EdgeDeletion, whittle.Editing} {
		for seed := range numberings {
			chronology := testgraph.Rand(seed).Perm(graves.NumVertices())
			r, err := whittle.Solve(t.Context(), renumbered(graves, chronology), whittle.Interval, whittle.Options{Problem: kind, Threads: 1})
			if err != nil {
				t.Fatal(err)
			}
			correlation := math.Abs(rankCorrelation(chronology, r.Order))
			t.Logf("%v, numbering %d: cost %v, bound %v, correlation %.3f", kind, seed, r.Cost, r.LowerBound, correlation)
			if correlation < 0.94 {
				t.Errorf("%v, numbering %d: the correlation is below 0.94", kind, seed)
			}
		}
	}
}
