package coresearch

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/localsearch"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/internal/verify"
	"github.com/whittle-solver/whittle/model"
)

var classes = []model.Class{
	model.Interval, model.ProperInterval, model.TriviallyPerfect, model.Permutation, model.CircularArc,
}

// onDemand lists no rules, retries its cores, and pauses often.
func onDemand(job *engine.Job) {
	s := start(job, encodingOf(job.Problem), listing{})
	if s == nil {
		return
	}
	defer s.close()
	s.retries = 1
	for work := int64(1000); work < 1e7; work *= 2 {
		s.run(work, math.MaxInt)
	}
	s.run(math.MaxInt64, math.MaxInt)
}

// exchanging improves its first cores.
func exchanging(job *engine.Job) {
	if s := start(job, encodingOf(job.Problem), generous); s != nil {
		defer s.close()
		s.exchangeWork = ample
		s.run(math.MaxInt64, math.MaxInt)
	}
}

// withTrials starts from a poor solution, and holds the trials at once.
func withTrials(job *engine.Job) {
	localsearch.OfferFirst(job)
	if s := start(job, encodingOf(job.Problem), generous); s != nil {
		bestOfTrials(s, 200_000)
	}
}

func newJob(g *graph.Graph, class model.Class, work int64) *engine.Job {
	return engine.NewJob(context.Background(), problem.Deletion(g, class), 1).Within(work)
}

// solve runs an engine, checks its model, and returns its bounds.
func solve(t *testing.T, e func(*engine.Job), g *graph.Graph, class model.Class, work int64) engine.Bounds {
	t.Helper()
	job := newJob(g, class, work)
	e(job)
	b := job.Bounds()
	if b.Best != nil {
		kept := g.Filter(func(e int) bool {
			u, v := g.Edge(e)
			return class.Meet(b.Best[u], b.Best[v])
		})
		if err := verify.Model(kept, class, b.Best); err != nil {
			t.Fatalf("%v, %s: %v", class, testgraph.Describe(g), err)
		}
	}
	return b
}

const ample = 1e12

// wantOptimum checks the engine in each of its modes.
func wantOptimum(t *testing.T, g *graph.Graph, class model.Class, want int64) {
	t.Helper()
	for i, e := range []func(*engine.Job){exchanging, onDemand, withTrials} {
		if b := solve(t, e, g, class, ample); b.Lower != want || b.Upper != want {
			t.Fatalf("%v, engine %d, %s: bounds %d to %d, want %d", class, i, testgraph.Describe(g), b.Lower, b.Upper, want)
		}
	}
}

func rounds(quick int) int {
	if corpus.Long() {
		return 20 * quick
	}
	return quick
}

// withFalseTwins adds vertices, each with the neighbours of a random earlier
// one, at the same weights or twice them.
func withFalseTwins(r *rand.Rand, g *graph.Graph, count int) *graph.Graph {
	for range count {
		n := g.NumVertices()
		b, original, factor := graph.NewBuilder(n+1, 0), r.IntN(n), 1+r.Int64N(3)/2
		for e := range g.NumEdges() {
			u, v := g.Edge(e)
			b.AddWeightedEdge(u, v, graph.Whole(g.Units(e)))
			if u == original || v == original {
				b.AddWeightedEdge(u+v-original, n, graph.Whole(factor*g.Units(e)))
			}
		}
		g, _ = b.Build()
	}
	return testgraph.Relabel(r, g)
}

func TestAgreesWithBruteForce(t *testing.T) {
	r := testgraph.Rand(1)
	for i := range rounds(150) {
		var g *graph.Graph
		switch i % 3 {
		case 0:
			g = testgraph.Small(r, 8)
		case 1:
			g = withFalseTwins(r, testgraph.Small(r, 5), 3)
		case 2:
			g = testgraph.Weighted(r, testgraph.Gnp(r, 7, 0.5), graph.MaxUnits/21)
		}
		for _, class := range classes {
			wantOptimum(t, g, class, brute.Optimum(g, class))
		}
	}
}

func TestCensus(t *testing.T) {
	for _, entry := range corpus.Sample(corpus.Census(t), 150) {
		for _, class := range classes {
			wantOptimum(t, entry.Graph, class, entry.Optimum[class])
		}
	}
}

// Unequal weights switch off the rules for twins, and labels steer the rest.
func TestOptimumIgnoresLabelsAndTies(t *testing.T) {
	const scale = 1000
	r := testgraph.Rand(2)
	for range rounds(6) {
		g := withFalseTwins(r, testgraph.WithClique(r, testgraph.Sparse(r, 12, 16), 4), 3)
		b := graph.NewBuilder(g.NumVertices(), 0)
		for e := range g.NumEdges() {
			u, v := g.Edge(e)
			b.AddWeightedEdge(u, v, graph.Whole(scale*g.Units(e)+r.Int64N(10)))
		}
		uneven, _ := b.Build()
		for _, class := range classes {
			wantOptimum(t, g, class, solve(t, Run, testgraph.Relabel(r, uneven), class, ample).Upper/scale)
		}
	}
}

// These graphs are large enough for cores to be shrunk.
func TestComponentsAddUp(t *testing.T) {
	r := testgraph.Rand(6)
	for range rounds(8) {
		parts := make([]*graph.Graph, 5)
		for i := range parts {
			parts[i] = testgraph.Weighted(r, testgraph.Gnp(r, 7, 0.55), 3+r.Int64N(40))
		}
		g := testgraph.Relabel(r, testgraph.Union(parts...))
		for _, class := range classes {
			summed, want := class, int64(0)
			if class == model.CircularArc { // arcs of several components leave a gap
				summed = model.Interval
			}
			for _, part := range parts {
				want += brute.Optimum(part, summed)
			}
			wantOptimum(t, g, class, want)
		}
	}
}

func TestClosedForms(t *testing.T) {
	grid := testgraph.Grid(3, 8)
	spare := int64(grid.NumEdges() - grid.NumVertices())
	wantOptimum(t, grid, model.Interval, spare+1)
	wantOptimum(t, grid, model.ProperInterval, spare+1)
	wantOptimum(t, grid, model.CircularArc, spare)
	wantOptimum(t, testgraph.Grid(2, 20), model.Permutation, 0)
	wantOptimum(t, testgraph.Cycle(100), model.Permutation, 1)
	wantOptimum(t, testgraph.Cycle(100), model.CircularArc, 0)
	wantOptimum(t, testgraph.Cycle(3000), model.Interval, 1)
	wantOptimum(t, testgraph.Union(testgraph.Cycle(40), testgraph.Path(1)), model.CircularArc, 1)
	for _, class := range classes {
		wantOptimum(t, testgraph.Edges(0), class, 0)
	}
}

func TestCloneMap(t *testing.T) {
	g := testgraph.CloneMap(testgraph.Rand(3), 400, 8, 10)
	if b := solve(t, Run, g, model.Interval, ample); !b.Closed() || b.Upper > 10 {
		t.Errorf("bounds %d to %d, want a proof of at most 10", b.Lower, b.Upper)
	}
}

func TestStopsAnywhereWithValidBounds(t *testing.T) {
	g := testgraph.Weighted(testgraph.Rand(4), testgraph.Gnp(testgraph.Rand(4), 12, 0.35), 9)
	for _, class := range classes {
		optimum := solve(t, Run, g, class, ample).Upper
		for work := int64(1); work < 1e7; work += work/2 + 1 {
			for _, e := range []func(*engine.Job){exchanging, onDemand, withTrials} {
				if b := solve(t, e, g, class, work); b.Lower > optimum {
					t.Fatalf("%v after %d: bound %d above the optimum %d", class, work, b.Lower, optimum)
				}
			}
		}
	}
}

func TestReturnsWhenMemoryIsRefused(t *testing.T) {
	g := testgraph.Gnp(testgraph.Rand(5), 60, 0.3)
	for _, class := range classes {
		job := engine.NewMachine(context.Background(), 1, 400<<10).NewJob(problem.Deletion(g, class), engine.Setup{Seed: 1}).Within(1e9)
		if Run(job); job.Spent() >= 1e9 || job.Bounds().Closed() {
			t.Errorf("%v: went on for %d work, to bounds %v", class, job.Spent(), job.Bounds())
		}
	}
}

func TestRepeats(t *testing.T) {
	g := testgraph.Gnp(testgraph.Rand(5), 14, 0.3)
	for _, class := range classes {
		if a, b := solve(t, onDemand, g, class, ample), solve(t, onDemand, g, class, ample); !reflect.DeepEqual(a, b) {
			t.Errorf("%v: two runs gave %v and %v", class, a, b)
		}
	}
}

func TestKnownBounds(t *testing.T) {
	for _, instance := range corpus.Instances(t) {
		if instance.Edges > rounds(100) {
			continue
		}
		g := corpus.Graph(t, instance.Name)
		for _, class := range classes {
			b, known := solve(t, Run, g, class, int64(rounds(15e6))), instance.Bounds[class]
			if b.Lower > known.Upper || b.Upper < known.Lower {
				t.Errorf("%s, %v: bounds %d to %d contradict %v", instance.Name, class, b.Lower, b.Upper, known)
			}
		}
	}
}

func BenchmarkSmall(b *testing.B) {
	for _, class := range classes {
		for _, n := range []int{8, 9, 12} {
			b.Run(fmt.Sprintf("%v/%d", class, n), func(b *testing.B) {
				r := testgraph.Rand(1)
				graphs := make([]*graph.Graph, 64)
				for i := range graphs {
					graphs[i] = testgraph.Gnp(r, n, 0.5)
				}
				benchmark(b, class, graphs...)
			})
		}
	}
}

func BenchmarkCloneMap(b *testing.B) {
	benchmark(b, model.Interval, testgraph.CloneMap(testgraph.Rand(1), 3000, 12, 100))
}

func BenchmarkCloneMapProblems(b *testing.B) {
	g := testgraph.CloneMap(testgraph.Rand(1), 1000, 12, 30)
	for _, kind := range []model.Problem{model.Editing, model.VertexDeletion} {
		b.Run(kind.String(), func(b *testing.B) { benchmarkProblems(b, testproblem.New(g, model.Interval, kind, graph.Costs{})) })
	}
}

func benchmark(b *testing.B, class model.Class, graphs ...*graph.Graph) {
	problems := make([]*problem.Problem, len(graphs))
	for i, g := range graphs {
		problems[i] = problem.Deletion(g, class)
	}
	benchmarkProblems(b, problems...)
}

// benchmarkProblems also reports the counted work, which should be near the time.
func benchmarkProblems(b *testing.B, problems ...*problem.Problem) {
	var work int64
	for i := 0; b.Loop(); i++ {
		job := engine.NewJob(context.Background(), problems[i%len(problems)], 1)
		Run(job)
		work += job.Spent()
	}
	b.ReportMetric(float64(work)/float64(b.N), "work/op")
}
