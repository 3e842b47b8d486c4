package packing

import (
	"math"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/class"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/localsearch"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

var classes = []model.Class{model.Interval, model.ProperInterval, model.TriviallyPerfect, model.Permutation, model.CircularArc}

// pack runs the engine on the solution that the given work of local search finds.
func pack(t testing.TB, g *graph.Graph, class model.Class, search int64) engine.Bounds {
	job := engine.NewJob(t.Context(), problem.Deletion(g, class), 1)
	if search > 0 {
		sub := job.Sub(problem.Deletion(g, class), search)
		localsearch.Run(sub)
		job.Offer(sub.Bounds().Best)
	}
	Run(job)
	return job.Bounds()
}

// unguidedBound starts from a solution that deletes everything, so the engine cannot stop at a tight bound.
func unguidedBound(t *testing.T, g *graph.Graph, class model.Class) int64 {
	job := engine.NewJob(t.Context(), problem.Deletion(g, class), 1)
	edgeless := job.Sub(problem.Deletion(testgraph.Edges(g.NumVertices()), class), math.MaxInt64)
	localsearch.OfferFirst(edgeless)
	job.Offer(edgeless.Bounds().Best)
	Run(job)
	return job.Bounds().Lower
}

func expectSound(t *testing.T, g *graph.Graph, class model.Class, optimum int64) {
	t.Helper()
	if got := max(pack(t, g, class, 0).Lower, unguidedBound(t, g, class)); got > optimum {
		t.Fatalf("%s, %s: bound %d, above %d", class, testgraph.Describe(g), got, optimum)
	}
}

func TestSoundAgainstBruteForce(t *testing.T) {
	r := testgraph.Rand(1)
	for _, class := range classes {
		expectSound(t, testgraph.Edges(0), class, 0)
		for i := range 150 {
			g := testgraph.Small(r, 7)
			if i%10 == 0 {
				g = testgraph.Weighted(r, g, graph.MaxUnits/21)
			}
			expectSound(t, g, class, brute.Optimum(g, class))
		}
	}
}

func TestSoundOnCensus(t *testing.T) {
	for _, entry := range corpus.Sample(corpus.Census(t), 200) {
		for _, class := range classes {
			expectSound(t, entry.Graph, class, entry.Optimum[class])
		}
	}
}

// Members with a few extra edges fill the larger windows, and leave no slack for a false obstruction.
func TestSoundOnPlantedGraphs(t *testing.T) {
	r := testgraph.Rand(2)
	for _, class := range classes {
		for i := range 12 {
			noise := i % 3
			expectSound(t, testgraph.WithNoise(r, testgraph.Member(r, class, 10+r.IntN(25)), noise), class, int64(noise))
		}
		for range 10 {
			g := testgraph.Weighted(r, testgraph.Sparse(r, 70, 65+r.IntN(30)), 3)
			expectSound(t, g, class, pack(t, g, class, 1e6).Upper)
		}
	}
}

func TestCountsOnGrids(t *testing.T) {
	g := testgraph.Grid(30, 30)
	extra := int64(g.NumEdges() - g.NumVertices())
	for class, want := range map[model.Class]int64{model.Interval: extra + 1, model.ProperInterval: extra + 1, model.CircularArc: extra} {
		if got := pack(t, g, class, 0).Lower; got != want {
			t.Errorf("%s: bound %d, want %d", class, got, want)
		}
	}
}

func TestFindsLongHoles(t *testing.T) {
	const n = 300
	var edges [][2]int
	for v := range n { // a ring of triangles, but for one bare edge
		if edges = append(edges, [2]int{v, (v + 1) % n}); v+2 < n {
			edges = append(edges, [2]int{v, v + 2})
		}
	}
	if got := pack(t, testgraph.Edges(n, edges...), model.Interval, 50e6); got.Lower != 1 {
		t.Errorf("bounds %d and %d, want 1", got.Lower, got.Upper)
	}
}

func TestBoundsLargeGraphs(t *testing.T) {
	r := testgraph.Rand(3)
	for _, g := range []*graph.Graph{testgraph.Sparse(r, 5000, 20000), testgraph.Gnp(r, 300, 0.5)} {
		for _, class := range classes {
			job := engine.NewJob(t.Context(), problem.Deletion(g, class), 1).Within(50e6)
			if Run(job); job.Bounds().Lower < 10 {
				t.Errorf("%s, %d vertices: bound %d", class, g.NumVertices(), job.Bounds().Lower)
			}
		}
	}
}

func TestClosesCloneMaps(t *testing.T) {
	for seed := range uint64(2) {
		g := testgraph.CloneMap(testgraph.Rand(seed), 600, 12, 20)
		for _, class := range []model.Class{model.Interval, model.CircularArc} {
			if got := pack(t, g, class, 100e6); !got.Closed() {
				t.Errorf("%s, seed %d: bounds %d and %d", class, seed, got.Lower, got.Upper)
			}
		}
	}
}

func BenchmarkSparse(b *testing.B) {
	g := testgraph.Sparse(testgraph.Rand(1), 250_000, 1_000_000)
	for _, class := range classes {
		b.Run(class.String(), func(b *testing.B) {
			for b.Loop() {
				Run(engine.NewJob(b.Context(), problem.Deletion(g, class), 1))
			}
		})
	}
}

func TestSoundInEveryClassAndProblem(t *testing.T) {
	r := testgraph.Rand(4)
	count, positive, tight := 600, 0, 0
	if corpus.Long() {
		count *= 20
	}
	for range count {
		p := testproblem.Small(r, brute.MaxLabelled)
		optimum := brute.Solve(p)
		job := engine.NewJob(t.Context(), p, r.Uint64())
		if Run(job); job.Bounds().Lower > optimum {
			t.Fatalf("%s: bound %d, above %d", testproblem.Describe(p), job.Bounds().Lower, optimum)
		}
		if optimum > 0 {
			if positive++; job.Bounds().Lower == optimum {
				tight++
			}
		}
	}
	if t.Logf("%d of %d bounds are tight", tight, positive); 2*tight < positive {
		t.Fail()
	}
}

func TestBoundsLargeEditingProblems(t *testing.T) {
	r := testgraph.Rand(5)
	for _, c := range model.AllClasses() {
		for modes, g := range map[class.Modes]*graph.Graph{class.OneMode: testgraph.Sparse(r, 5000, 20000), class.TwoMode: testproblem.Table(r, 100, 400, 0.1)} {
			if class.Of(c).Modes&modes == 0 {
				continue
			}
			job := engine.NewJob(t.Context(), testproblem.New(g, c, model.Editing, graph.Costs{}), 1).Within(50e6)
			if Run(job); job.Bounds().Lower < 3 {
				t.Errorf("%s, %d vertices: bound %d", c, g.NumVertices(), job.Bounds().Lower)
			}
		}
	}
}
