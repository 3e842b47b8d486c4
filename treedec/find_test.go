package treedec_test

import (
	"context"
	"reflect"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/treedec"
)

func valid(t *testing.T, g *graph.Graph, d *treedec.Decomposition) *treedec.Decomposition {
	t.Helper()
	if err := treedec.Validate(g, d); err != nil {
		t.Fatalf("%.300s: %v", testgraph.Describe(g), err)
	}
	return d
}

func validPath(t *testing.T, g *graph.Graph, d *treedec.Decomposition) *treedec.Decomposition {
	t.Helper()
	for i, e := range d.Edges {
		if e != [2]int32{int32(i), int32(i + 1)} {
			t.Fatalf("edge %d of a path is %v", i, e)
		}
	}
	return valid(t, g, d)
}

func TestAllAreValid(t *testing.T) {
	r := testgraph.Rand(1)
	for seed := range uint64(200) {
		n := int(seed % 25)
		g := testgraph.Sparse(r, n, r.IntN(2*n+1))
		d := valid(t, g, treedec.Find(t.Context(), g, seed))
		if !reflect.DeepEqual(d, treedec.Find(t.Context(), g, seed)) {
			t.Fatalf("%s: two runs with one seed differ", testgraph.Describe(g))
		}
		validPath(t, g, treedec.FindPath(t.Context(), g, seed))
		valid(t, g, testgraph.Decomposition(r, g))
		validPath(t, g, testgraph.PathDecomposition(r, g))
	}
}

func TestKnownWidths(t *testing.T) {
	r := testgraph.Rand(2)
	for name, test := range map[string]struct {
		g          *graph.Graph
		tree, path int // the most that each may be
	}{
		"path":           {testgraph.Relabel(r, testgraph.Path(500)), 1, 1},
		"cycle":          {testgraph.Relabel(r, testgraph.Cycle(500)), 2, 2},
		"clique":         {testgraph.Complete(20), 19, 19},
		"tree":           {testgraph.PartialKTree(r, 1000, 1, 1), 1, 10},
		"grid":           {testgraph.Relabel(r, testgraph.Grid(3, 3000)), 3, 3},
		"partial 3-tree": {testgraph.PartialKTree(r, 9000, 3, 0.7), 3, 40},
	} {
		tree := valid(t, test.g, treedec.Find(t.Context(), test.g, 1)).Width()
		path := validPath(t, test.g, treedec.FindPath(t.Context(), test.g, 1)).Width()
		if tree > test.tree || path > test.path {
			t.Errorf("%s: widths %d and %d, want at most %d and %d", name, tree, path, test.tree, test.path)
		}
	}
}

func TestCensusWidths(t *testing.T) {
	for _, entry := range corpus.Sample(corpus.Census(t), 1000) {
		width := valid(t, entry.Graph, treedec.Find(t.Context(), entry.Graph, 1)).Width()
		if width > entry.Treewidth+1 || width > entry.Treewidth && entry.Treewidth <= 3 {
			t.Errorf("%s: width %d, treewidth %d", entry.Graph6, width, entry.Treewidth)
		}
	}
}

func TestRealWidths(t *testing.T) {
	for _, in := range corpus.Instances(t) {
		if in.Width < 0 || in.Edges > 500 && !corpus.Long() {
			continue
		}
		g := corpus.Graph(t, in.Name)
		if width := valid(t, g, treedec.Find(t.Context(), g, 1)).Width(); width > in.Width+1 {
			t.Errorf("%s: width %d, but %d is known", in.Name, width, in.Width)
		} else {
			t.Logf("%s: width %d, listed %d", in.Name, width, in.Width)
		}
	}
}

func TestStoppedSearchIsValid(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	g := testgraph.Sparse(testgraph.Rand(3), 10_000, 40_000)
	if d := valid(t, g, treedec.Find(ctx, g, 1)); len(d.Bags) != 1 {
		t.Errorf("%d bags after no work", len(d.Bags))
	}
	entries := 0
	for _, bag := range validPath(t, g, treedec.FindPath(ctx, g, 1)).Bags {
		entries += len(bag)
	}
	if entries > 5_000_000 {
		t.Errorf("the bags of the path hold %d vertices", entries)
	}
}

func BenchmarkFind(b *testing.B) {
	r := testgraph.Rand(1)
	for _, bench := range []struct {
		name string
		make func() *graph.Graph
	}{
		{"tiny", func() *graph.Graph { return testgraph.Gnp(r, 8, 0.5) }},
		{"grid", func() *graph.Graph { return testgraph.Grid(3, 333_334) }},
		{"partial-3-tree", func() *graph.Graph { return testgraph.PartialKTree(r, 1_000_000, 3, 0.7) }},
		{"random", func() *graph.Graph { return testgraph.Sparse(r, 250_000, 1_000_000) }},
	} {
		b.Run(bench.name, func(b *testing.B) {
			g := bench.make()
			for b.Loop() {
				b.ReportMetric(float64(treedec.Find(b.Context(), g, 1).Width()), "width")
			}
		})
	}
}
