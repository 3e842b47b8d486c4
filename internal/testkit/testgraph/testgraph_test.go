package testgraph_test

import (
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

func TestSizes(t *testing.T) {
	r := testgraph.Rand(1)
	for name, test := range map[string]struct {
		g    *graph.Graph
		n, m int
	}{
		"grid":     {testgraph.Grid(3, 5), 15, 22},
		"sparse":   {testgraph.Sparse(r, 50, 80), 50, 80},
		"overfull": {testgraph.Sparse(r, 4, 80), 4, 6},
		"3-tree":   {testgraph.PartialKTree(r, 40, 3, 1), 40, 3*40 - 6},
		"twins":    {testgraph.WithTwins(r, testgraph.Complete(3), 2), 5, 10},
		"clique":   {testgraph.WithClique(r, testgraph.Edges(9), 4), 9, 6},
		"weighted": {testgraph.Relabel(r, testgraph.Weighted(r, testgraph.Cycle(9), 1)), 9, 9},
		"union":    {testgraph.Union(testgraph.Path(3), testgraph.Graph6("C~")), 7, 8},
	} {
		if n, m := test.g.NumVertices(), test.g.NumEdges(); n != test.n || m != test.m {
			t.Errorf("%s: %d vertices and %d edges, want %d and %d", name, n, m, test.n, test.m)
		}
	}
}

func TestPlantedOptima(t *testing.T) {
	r := testgraph.Rand(2)
	for i := range 200 {
		for _, class := range model.Classes() {
			if g := testgraph.Member(r, class, i%8); brute.Optimum(g, class) != 0 {
				t.Fatalf("%s is not %v", testgraph.Describe(g), class)
			}
		}
		if g := testgraph.CloneMap(r, 7, 2, i%2); brute.Optimum(g, model.Interval) > int64(i%2) {
			t.Fatalf("%s has more than %d false overlaps", testgraph.Describe(g), i%2)
		}
	}
}

func TestInstancesMatchTheirIndex(t *testing.T) {
	for _, in := range corpus.Instances(t) {
		g := corpus.Graph(t, in.Name)
		if g.NumVertices() != in.Vertices || g.NumEdges() != in.Edges || len(in.Bounds) != len(model.Classes()) {
			t.Errorf("%+v: loaded %d vertices and %d edges", in, g.NumVertices(), g.NumEdges())
		}
	}
}
