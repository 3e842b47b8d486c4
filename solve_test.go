package whittle_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/whittle-solver/whittle"
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
	"github.com/whittle-solver/whittle/treedec"
)

func solve(t *testing.T, g *graph.Graph, class whittle.Class, options whittle.Options) *whittle.Result {
	t.Helper()
	r, err := whittle.Solve(t.Context(), g, class, options)
	if err == nil {
		err = whittle.Verify(g, r)
	}
	if err != nil {
		t.Fatalf("%v of %.500s: %v", class, testgraph.Describe(g), err)
	}
	return r
}

func wantOptimum(t *testing.T, g *graph.Graph, class whittle.Class, options whittle.Options, units int64) {
	t.Helper()
	if r := solve(t, g, class, options); !r.Optimal() || r.Cost != g.WeightOf(units) {
		t.Fatalf("%v of %.500s: %s gives %v..%v, want %v", class, testgraph.Describe(g), r.Engine, r.LowerBound, r.Cost, g.WeightOf(units))
	}
}

func TestBothEnginesMatchBruteForce(t *testing.T) {
	r := testgraph.Rand(1)
	for range 100 {
		g := testgraph.Small(r, 7)
		for _, class := range model.Classes() {
			want := brute.Optimum(g, class)
			wantOptimum(t, g, class, whittle.Options{}, want)
			wantOptimum(t, testgraph.Relabel(r, g), class, whittle.Options{Seed: r.Uint64()}, want)
			wantOptimum(t, g, class, whittle.Options{Decomposition: testgraph.Decomposition(r, g)}, want)
			if g.NumEdges() <= 7 {
				wantOptimum(t, g, class, whittle.Options{Engine: whittle.Paper}, want)
			}
		}
	}
}

func TestClosedForms(t *testing.T) {
	columns := 3000
	if testing.Short() {
		columns = 100
	}
	grid, ladder := testgraph.Grid(3, columns), testgraph.Grid(2, columns)
	n, m := int64(grid.NumVertices()), int64(grid.NumEdges())
	domination := int64(3*columns+4) / 4 // of a grid with three rows
	for class, want := range map[whittle.Class]int64{
		whittle.Interval:         m - (n - 1),
		whittle.ProperInterval:   m - (n - 1),
		whittle.CircularArc:      m - n,
		whittle.Threshold:        m - 4,
		whittle.TriviallyPerfect: m - (n - domination),
	} {
		wantOptimum(t, grid, class, whittle.Options{}, want)
	}
	wantOptimum(t, ladder, whittle.Permutation, whittle.Options{}, 0)
	wantOptimum(t, testgraph.Cycle(columns), whittle.CircularArc, whittle.Options{}, 0)
	wantOptimum(t, testgraph.Union(testgraph.Cycle(4), testgraph.Path(1)), whittle.CircularArc, whittle.Options{}, 1)
}

// Without cycles shorter than five, both classes allow just caterpillars.
func TestPermutationEqualsIntervalAtLargeGirth(t *testing.T) {
	r := testgraph.Rand(2)
	for range 5 {
		base := testgraph.Sparse(r, 30, 40)
		b := graph.NewBuilder(base.NumVertices()+base.NumEdges(), 0)
		for e := range base.NumEdges() {
			u, v := base.Edge(e)
			b.AddEdge(u, base.NumVertices()+e)
			b.AddEdge(v, base.NumVertices()+e)
		}
		g, err := b.Build()
		if err != nil {
			t.Fatal(err)
		}
		interval := solve(t, g, whittle.Interval, whittle.Options{})
		wantOptimum(t, g, whittle.Permutation, whittle.Options{}, int64(len(interval.Deleted)))
	}
}

func TestMembersOfAnyWidthCostNothing(t *testing.T) {
	r := testgraph.Rand(3)
	for _, class := range model.Classes() {
		for range 5 {
			wantOptimum(t, testgraph.Relabel(r, testgraph.Member(r, class, 120)), class, whittle.Options{}, 0)
		}
	}
}

func TestGraphsWithoutEdges(t *testing.T) {
	for _, class := range model.Classes() {
		for _, engine := range []whittle.Engine{whittle.Auto, whittle.Paper} {
			for _, g := range []*graph.Graph{{}, testgraph.Edges(0), testgraph.Edges(1), testgraph.Edges(100)} {
				wantOptimum(t, g, class, whittle.Options{Engine: engine}, 0)
			}
		}
	}
}

func TestDecimalWeightsSumExactly(t *testing.T) {
	b := graph.NewBuilder(8, 0)
	for i, text := range []string{"0.1", "5", "5", "5", "0.2", "5", "5", "5"} {
		w, err := graph.ParseWeight(text)
		if err != nil {
			t.Fatal(err)
		}
		b.AddWeightedEdge(i, i/4*4+(i+1)%4, w)
	}
	twoSquares, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	if r := solve(t, twoSquares, whittle.Interval, whittle.Options{}); r.Cost.String() != "0.3" || !r.Optimal() {
		t.Errorf("got %v..%v, want 0.3", r.LowerBound, r.Cost)
	}
}

func TestSameAnswerForAnyThreadCount(t *testing.T) {
	r := testgraph.Rand(4)
	graphs := []*graph.Graph{
		testgraph.Grid(6, 12),
		testgraph.Weighted(r, testgraph.PartialKTree(r, 150, 4, 0.6), 9),
		testgraph.Union(testgraph.Sparse(r, 90, 120), testgraph.Sparse(r, 90, 120)),
	}
	for _, g := range graphs {
		for _, class := range []whittle.Class{whittle.Interval, whittle.ProperInterval, whittle.TriviallyPerfect} {
			one := solve(t, g, class, whittle.Options{Threads: 1})
			many := solve(t, g, class, whittle.Options{Threads: 5})
			if !reflect.DeepEqual(one.Model, many.Model) || !reflect.DeepEqual(one.Deleted, many.Deleted) {
				t.Errorf("%v of %d vertices differs between 1 and 5 threads", class, g.NumVertices())
			}
		}
	}
}

func TestRefusesBadArguments(t *testing.T) {
	g := testgraph.Cycle(4)
	for want, call := range map[string]struct {
		g       *graph.Graph
		class   whittle.Class
		options whittle.Options
	}{
		"no graph":          {},
		"unknown class":     {g: g, class: 99},
		"unknown engine":    {g: g, options: whittle.Options{Engine: 9}},
		"unknown problem":   {g: g, options: whittle.Options{Problem: 9}},
		"between 0 and 1":   {g: g, options: whittle.Options{Gap: 2}},
		"two-mode":          {g: g, class: whittle.Convex},
		"cannot solve":      {g: g, options: whittle.Options{Engine: whittle.Paper, Problem: whittle.Editing}},
		"two costs":         {g: g, options: whittle.Options{Costs: graph.Costs{Pairs: []graph.PairCost{{U: 0, V: 1}, {U: 1, V: 0}}}}},
		"outside the 4":     {g: g, options: whittle.Options{Costs: graph.Costs{Vertices: []graph.VertexCost{{V: 4}}}}},
		"never be adjacent": {g: g, options: whittle.Options{Costs: graph.Costs{Pairs: []graph.PairCost{{U: 1, V: 1}}}}},
		"negative":          {g: g, options: whittle.Options{Threads: -1}},
		"no bag":            {g: g, options: whittle.Options{Decomposition: &treedec.Decomposition{Bags: [][]int32{{0, 1, 2}}}}},
	} {
		if _, err := whittle.Solve(t.Context(), call.g, call.class, call.options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestPaperEngineNamesTheWidthThatStoppedIt(t *testing.T) {
	_, err := whittle.Solve(t.Context(), testgraph.Complete(9), whittle.Interval, whittle.Options{Engine: whittle.Paper, MemoryLimit: 8 << 20})
	if tooWide, ok := errors.AsType[*whittle.TooWideError](err); !ok || tooWide.Width != 8 {
		t.Fatalf("got %v, want a TooWideError of width 8", err)
	}
}
