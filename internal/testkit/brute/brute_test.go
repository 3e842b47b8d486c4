package brute_test

import (
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

func TestCensus(t *testing.T) {
	for _, entry := range corpus.Sample(corpus.Census(t), 150) {
		for class, want := range entry.Optimum {
			if got := brute.Optimum(entry.Graph, class); got != want {
				t.Fatalf("%s, %v: got %d, want %d", entry.Graph6, class, got, want)
			}
		}
	}
}

func TestNamedGraphs(t *testing.T) {
	for name, test := range map[string]struct {
		g    *graph.Graph
		want [6]int64 // in the order of model.Classes
	}{
		"nothing":         {testgraph.Edges(0), [6]int64{}},
		"two edges":       {testgraph.Edges(4, [2]int{0, 1}, [2]int{2, 3}), [6]int64{0, 0, 0, 1, 0, 0}},
		"claw":            {testgraph.Graph6("CF"), [6]int64{0, 1, 0, 0, 0, 0}},
		"C4":              {testgraph.Cycle(4), [6]int64{1, 1, 2, 2, 0, 0}},
		"C4 and a vertex": {testgraph.Union(testgraph.Cycle(4), testgraph.Path(1)), [6]int64{1, 1, 2, 2, 0, 1}},
		"C5":              {testgraph.Cycle(5), [6]int64{1, 1, 2, 3, 1, 0}},
	} {
		for _, class := range model.Classes() {
			if got := brute.Optimum(test.g, class); got != test.want[class] {
				t.Errorf("%s, %v: got %d, want %d", name, class, got, test.want[class])
			}
		}
	}
}

// The weighted optimum is the lightest deletion that leaves an unweighted optimum of 0.
func TestWeights(t *testing.T) {
	r := testgraph.Rand(1)
	for range 30 {
		g := testgraph.Weighted(r, testgraph.Sparse(r, 6, 6+r.IntN(4)), 9)
		for _, class := range model.Classes() {
			if got, want := brute.Optimum(g, class), overSubgraphs(g, class); got != want {
				t.Fatalf("%s, %v: got %d, want %d", testgraph.Describe(g), class, got, want)
			}
		}
	}
}

func overSubgraphs(g *graph.Graph, class model.Class) int64 {
	best := g.TotalUnits()
	for deleted := range 1 << g.NumEdges() {
		var cost int64
		var kept [][2]int
		for e := range g.NumEdges() {
			if u, v := g.Edge(e); deleted>>e&1 == 0 {
				kept = append(kept, [2]int{u, v})
			} else {
				cost += g.Units(e)
			}
		}
		if cost < best && brute.Optimum(testgraph.Edges(g.NumVertices(), kept...), class) == 0 {
			best = cost
		}
	}
	return best
}

func BenchmarkOptimum(b *testing.B) {
	for _, class := range model.Classes() {
		b.Run(class.String(), func(b *testing.B) {
			r := testgraph.Rand(1)
			for b.Loop() {
				brute.Optimum(testgraph.Gnp(r, 7, 0.5), class)
			}
		})
	}
}
