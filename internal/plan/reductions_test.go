package plan

import (
	"math"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/registry"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/verify"
	"github.com/whittle-solver/whittle/model"
)

func withUniversalVertex(t *testing.T, g *graph.Graph) *graph.Graph {
	b := graph.NewBuilder(g.NumVertices()+1, 0)
	for e := range g.NumEdges() {
		u, v := g.Edge(e)
		b.AddWeightedEdge(u, v, graph.Whole(g.Units(e)))
	}
	for v := range g.NumVertices() {
		b.AddEdge(v, g.NumVertices())
	}
	wider, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return wider
}

// The parts' optima must add up to the whole's, and their models fit together.
func TestSplittingKeepsTheOptimum(t *testing.T) {
	r := testgraph.Rand(1)
	for i := range 240 {
		var g *graph.Graph
		switch i % 4 {
		case 0:
			g = testgraph.WithTwins(r, testgraph.Small(r, 5), 2)
		case 1:
			g = withUniversalVertex(t, testgraph.WithTwins(r, testgraph.Small(r, 5), 1))
		case 2:
			g = testgraph.Union(testgraph.Small(r, 5), testgraph.Small(r, 2))
		case 3:
			g = testgraph.Gnp(r, 7, 0.4)
		}
		for _, class := range model.Classes() {
			p := New(problem.Deletion(g, class), Means{Engines: registry.Engines, Machine: engine.NewMachine(t.Context(), 1, math.MaxInt64)})
			answer, err := p.solveParts(p.split())
			checkModel(t, g, class, answer.Model)
			if cost, want := problem.Deletion(g, class).Cost(answer.Model), brute.Optimum(g, class); err != nil || cost != want || answer.Lower != want {
				t.Fatalf("%v of %s: got %d..%d and %v, want %d", class, testgraph.Describe(g), answer.Lower, cost, err, want)
			}
		}
	}
}

func checkModel(t *testing.T, g *graph.Graph, class model.Class, m model.Model) {
	t.Helper()
	rest := g.Filter(func(e int) bool {
		u, v := g.Edge(e)
		return class.Meet(m[u], m[v])
	})
	if err := verify.Model(rest, class, m); err != nil {
		t.Fatalf("%v of %s: %v", class, testgraph.Describe(g), err)
	}
}
