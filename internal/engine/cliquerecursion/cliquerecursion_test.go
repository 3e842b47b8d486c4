package cliquerecursion

import (
	"math"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/ordersearch"
	"github.com/whittle-solver/whittle/internal/engine/subsetsearch"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/testkit/testengine"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/internal/verify"
	"github.com/whittle-solver/whittle/model"
)

// solve runs the engine for at most the given work, and checks its model.
func solve(t *testing.T, g *graph.Graph, work int64) engine.Bounds {
	t.Helper()
	job := engine.NewJob(t.Context(), problem.Deletion(g, model.Threshold), 1).Within(work)
	Run(job)
	m := job.Bounds().Best
	kept := g.Filter(func(e int) bool {
		u, v := g.Edge(e)
		return model.Threshold.Meet(m[u], m[v])
	})
	if err := verify.Model(kept, model.Threshold, m); err != nil {
		t.Fatalf("%s: %v", testgraph.Describe(g), err)
	}
	return job.Bounds()
}

func expect(t *testing.T, g *graph.Graph, want int64) {
	t.Helper()
	if got := solve(t, g, math.MaxInt64); got.Lower != want || got.Upper != want {
		t.Fatalf("%s: bounds %d and %d, want %d", testgraph.Describe(g), got.Lower, got.Upper, want)
	}
}

func TestAgainstBruteForce(t *testing.T) {
	expect(t, testgraph.Edges(0), 0)
	r := testgraph.Rand(1)
	for range 1000 {
		g := testgraph.Small(r, 7)
		expect(t, g, brute.Optimum(g, model.Threshold))
	}
}

func TestCostsAgainstBruteForce(t *testing.T) {
	testengine.AgainstBruteForce(t, Engine, testengine.Rounds(2000))
}

func TestCostsAgainstOtherEngines(t *testing.T) {
	testengine.Against(t, Engine, ordersearch.Engine, 11, testengine.Rounds(300))
	testengine.Against(t, Engine, subsetsearch.Engine, 12, testengine.Rounds(100))
}

// solveOther runs the engine on another problem than threshold deletion, to its end.
func solveOther(t *testing.T, g *graph.Graph, class model.Class, kind model.Problem) int64 {
	t.Helper()
	job := engine.NewJob(t.Context(), testproblem.New(g, class, kind, graph.Costs{}), 1)
	if Run(job); !job.Bounds().Closed() {
		t.Fatalf("%v %v is not proved", class, kind)
	}
	return job.Bounds().Upper
}

func TestClosedForms(t *testing.T) {
	grid, cycle := testgraph.Grid(60, 60), testgraph.Cycle(301)
	// The largest chain graph in a grid is the stars of two neighbours, and one edge that closes a square.
	if got, want := solveOther(t, grid, model.Chain, model.EdgeDeletion), int64(grid.NumEdges()-8); got != want {
		t.Errorf("a grid loses %d edges, want %d", got, want)
	}
	// A path of three vertices, or of four, leaves 296 or 295 in a row, of which every other can stay.
	for class, want := range map[model.Class]int64{model.Threshold: 301 - 3 - 148, model.Chain: 301 - 4 - 148} {
		if got := solveOther(t, cycle, class, model.VertexDeletion); got != want {
			t.Errorf("%v: a cycle loses %d vertices, want %d", class, got, want)
		}
	}
}

// plainBest is the recursion with no bounds and no shortcuts.
func plainBest(g *graph.Graph, set uint32, memo map[uint32]int64) int64 {
	best, ok := memo[set]
	for v := 0; !ok && v < g.NumVertices(); v++ {
		if set>>v&1 == 0 {
			continue
		}
		var inside uint32
		var gain int64
		for i, u := range g.Neighbors(v) {
			if set>>u&1 == 1 {
				inside |= 1 << u
				gain += g.Units(int(g.Incident(v)[i]))
			}
		}
		best = max(best, gain+plainBest(g, inside, memo))
	}
	memo[set] = best
	return best
}

func TestAgainstPlainRecursion(t *testing.T) {
	r := testgraph.Rand(2)
	for i := range 900 {
		g := testgraph.WithTwins(r, testgraph.Gnp(r, 8+r.IntN(10), 0.9*r.Float64()), r.IntN(4))
		if i%3 > 0 {
			g = testgraph.Weighted(r, g, []int64{5, graph.MaxUnits / 200}[i%3-1])
		}
		want := g.TotalUnits() - plainBest(g, 1<<g.NumVertices()-1, map[uint32]int64{})
		expect(t, g, want)
		if early := solve(t, g, r.Int64N(100_000)); early.Lower > want {
			t.Fatalf("%s: stopped early with bound %d, above %d", testgraph.Describe(g), early.Lower, want)
		}
	}
}

func TestSharedGraphs(t *testing.T) {
	for _, entry := range corpus.Census(t) {
		expect(t, entry.Graph, entry.Optimum[model.Threshold])
	}
	for _, instance := range corpus.Instances(t) {
		expect(t, corpus.Graph(t, instance.Name), instance.Bounds[model.Threshold].Upper)
	}
}

func TestLargeGraphs(t *testing.T) {
	grid := testgraph.Grid(100, 100)
	expect(t, grid, int64(grid.NumEdges()-4))
	expect(t, testgraph.Union(testgraph.Complete(400), testgraph.Cycle(9)), 9)
	if got := solve(t, testgraph.Gnp(testgraph.Rand(3), 500, 0.5), 50e6); got.Lower == 0 {
		t.Error("no early bound on a dense graph")
	}
}

func BenchmarkSparse(b *testing.B) {
	g := testgraph.Sparse(testgraph.Rand(1), 250_000, 1_000_000)
	for b.Loop() {
		Run(engine.NewJob(b.Context(), problem.Deletion(g, model.Threshold), 1))
	}
}
