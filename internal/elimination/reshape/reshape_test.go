package reshape

import (
	"slices"
	"testing"

	"github.com/whittle-solver/whittle/internal/elimination"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
)

func TestAnnealingGivesACheaperOrderOfAllVertices(t *testing.T) {
	r, growth := testgraph.Rand(1), Growth{Scale: 1, Edges: 1, Triangles: 1.1}
	goOn := func(int) bool { return true }
	var before, after float64
	for range 30 {
		g := testgraph.Union(testgraph.Sparse(r, 60, 90), testgraph.PartialKTree(r, 20, 4, 0.7))
		forest, _ := elimination.Greedy(g, elimination.MinDegree, r, 15, goOn)
		tree := New(g, forest, growth)
		before += tree.Work()
		tree.Anneal(r, 60, goOn)
		order := tree.Order()
		if !slices.Equal(slices.Sorted(slices.Values(order)), slices.Sorted(slices.Values(forest.Order))) {
			t.Fatalf("%s: %v is not an order of all vertices", testgraph.Describe(g), order)
		}
		after += New(g, elimination.FromOrder(g, order), growth).Work()
	}
	if after >= before {
		t.Errorf("the estimated work went from %g to %g", before, after)
	}
}
