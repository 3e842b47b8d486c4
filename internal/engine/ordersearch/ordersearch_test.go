package ordersearch

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"
	"testing"

	"github.com/whittle-solver/whittle/internal/engine/cliquerecursion"
	"github.com/whittle-solver/whittle/internal/engine/coresearch"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram"
	"github.com/whittle-solver/whittle/internal/problem"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/testkit/testengine"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/verify"
	"github.com/whittle-solver/whittle/model"
)

const unlimited = math.MaxInt64

// expect checks that the search finds a valid, densely numbered model of the given cost.
func expect(t *testing.T, g *graph.Graph, class model.Class, want int64) {
	t.Helper()
	m, cost, ok := solveWithin(problem.Deletion(g, class), unlimited)
	if !ok || cost != want || problem.Deletion(g, class).Cost(m) != want {
		t.Fatalf("%v on %s: got %v at cost %d (ok %t), want cost %d", class, testgraph.Describe(g), m, cost, ok, want)
	}
	kept := g.Filter(func(e int) bool {
		u, v := g.Edge(e)
		return class.Meet(m[u], m[v])
	})
	if err := verify.Model(kept, class, m); err != nil {
		t.Fatalf("%v on %s: %v: %v", class, testgraph.Describe(g), m, err)
	}
	points := 2 * len(m)
	if class == model.Permutation {
		points = len(m)
	}
	if slices.ContainsFunc(m, func(o model.Object) bool { return min(o[0], o[1]) < 0 || max(o[0], o[1]) >= points }) {
		t.Fatalf("%v on %s: the ends of %v are not dense", class, testgraph.Describe(g), m)
	}
}

func TestCensus(t *testing.T) {
	r := testgraph.Rand(1)
	for _, entry := range corpus.Census(t) {
		g := testgraph.Relabel(r, entry.Graph)
		for _, class := range model.Classes() {
			expect(t, g, class, entry.Optimum[class])
		}
	}
}

func TestAgainstBruteForce(t *testing.T) {
	r := testgraph.Rand(2)
	for i := range testengine.Rounds(400) {
		g := testgraph.Small(r, 7)
		switch i % 4 {
		case 1: // twins, some of which the weights tell apart
			g = testgraph.WithTwins(r, testgraph.Small(r, 5), 2)
		case 2: // few weights, zero among them
			g = testgraph.Weighted(r, testgraph.Gnp(r, 7, 0.6), 2)
		case 3:
			g = testgraph.Weighted(r, g, graph.MaxUnits/int64(g.NumEdges()+1))
		}
		for _, class := range model.Classes() {
			expect(t, g, class, brute.Optimum(g, class))
		}
	}
}

func TestAgainstOtherEngines(t *testing.T) {
	r := testgraph.Rand(3)
	for i := range testengine.Rounds(48) {
		n := 10 + r.IntN(5)
		g, other := testgraph.Gnp(r, n-2, 0.3+0.6*r.Float64()), coresearch.Run
		if g = testgraph.WithTwins(r, g, 2); i%3 == 0 {
			g, other = testgraph.PartialKTree(r, n, 3, 0.7), dynamicprogram.Run
		}
		if i%2 == 0 {
			g = testgraph.Weighted(r, g, 9)
		}
		for _, class := range model.Classes() {
			job := engine.NewJob(context.Background(), problem.Deletion(g, class), 1)
			if class == model.Threshold {
				cliquerecursion.Run(job)
			} else {
				other(job)
			}
			if !job.Bounds().Closed() {
				coresearch.Run(job)
			}
			if !job.Bounds().Closed() {
				t.Fatalf("%v on %s: the other engines gave up", class, testgraph.Describe(g))
			}
			expect(t, g, class, job.Bounds().Upper)
		}
	}
}

func TestEqualWeightsScaleTheCost(t *testing.T) {
	for _, weight := range []int64{0, 7, graph.MaxUnits / 5} {
		b := graph.NewBuilder(5, 0)
		for v := range 5 {
			b.AddWeightedEdge(v, (v+1)%5, graph.Whole(weight))
		}
		g, err := b.Build()
		if err != nil {
			t.Fatal(err)
		}
		for _, class := range model.Classes() {
			expect(t, g, class, weight*brute.Optimum(testgraph.Cycle(5), class))
		}
	}
}

func TestSmallestAndLargestGraphs(t *testing.T) {
	for _, class := range model.Classes() {
		expect(t, testgraph.Edges(0), class, 0)
		expect(t, testgraph.Edges(MaxVertices), class, 0)
		expect(t, testgraph.Complete(MaxVertices), class, 0)
		if Engine.Takes(problem.Deletion(testgraph.Edges(MaxVertices+1), class)) {
			t.Errorf("%v: takes a graph too large for the masks", class)
		}
	}
	cycle := testgraph.Cycle(MaxVertices)
	expect(t, cycle, model.CircularArc, 0)
	expect(t, cycle, model.Interval, 1)
	expect(t, cycle, model.ProperInterval, 1)
	expect(t, cycle, model.Permutation, 1)
	expect(t, cycle, model.Threshold, MaxVertices-2)
	expect(t, cycle, model.TriviallyPerfect, (MaxVertices+2)/3)
}

// Wherever the work runs out, there is no answer or the same one, on any goroutine.
func TestWorkLimit(t *testing.T) {
	r := testgraph.Rand(4)
	var wg sync.WaitGroup
	for _, class := range model.Classes() {
		g := testgraph.Weighted(r, testgraph.Gnp(r, 10, 0.5), 9)
		wg.Go(func() {
			want, _, _ := solveWithin(problem.Deletion(g, class), unlimited)
			if _, _, ok := solveWithin(problem.Deletion(g, class), 100); ok {
				t.Errorf("%v: solved with next to no work", class)
			}
			for work := int64(0); work < 1e7; work += 1 + work/20 {
				if m, _, ok := solveWithin(problem.Deletion(g, class), work); ok && !slices.Equal(m, want) {
					t.Errorf("%v with work %d: got %v, want %v", class, work, m, want)
				}
			}
		})
	}
	wg.Wait()
}

func TestRun(t *testing.T) {
	r := testgraph.Rand(5)
	for i := range testengine.Rounds(4) {
		g := testgraph.Gnp(r, 12, 0.5)
		if i%2 == 0 {
			g = testgraph.Weighted(r, g, 50)
		}
		for _, class := range model.Classes() {
			_, want, _ := solveWithin(problem.Deletion(g, class), unlimited)
			known := cliquerecursion.First(g)
			for work, closed := int64(1000), false; !closed; work *= 2 {
				job := engine.NewJob(context.Background(), problem.Deletion(g, class), 1).Within(work)
				if class == model.Interval || class == model.TriviallyPerfect {
					job.Offer(known)
				}
				Run(job)
				b := job.Bounds()
				if closed = b.Closed(); b.Lower > want || b.Upper < want {
					t.Fatalf("%v on %s with work %d: bounds %d to %d, want %d", class, testgraph.Describe(g), work, b.Lower, b.Upper, want)
				}
			}
		}
	}
}

func TestRunWithoutMemory(t *testing.T) {
	g := testgraph.Gnp(testgraph.Rand(6), 16, 0.5)
	job := engine.NewMachine(context.Background(), 1, 1000).NewJob(problem.Deletion(g, model.Interval), engine.Setup{Seed: 1})
	if Run(job); job.Bounds().Closed() {
		t.Error("the engine went on without its memory")
	}
}

// BenchmarkSolve times random graphs, and reports the counted work beside the time.
func BenchmarkSolve(b *testing.B) {
	for _, class := range model.Classes() {
		for _, n := range []int{8, 9, 10, 12, 14, 16} {
			for _, percent := range []int{25, 50, 80} {
				b.Run(fmt.Sprintf("%v/n=%d/density=%d", class, n, percent), func(b *testing.B) {
					r := testgraph.Rand(7)
					graphs := make([]*graph.Graph, 256)
					for i := range graphs {
						graphs[i] = testgraph.Gnp(r, n, float64(percent)/100)
					}
					s, work := new(solver), int64(0)
					for i := 0; b.Loop(); i++ {
						s.solve(problem.Deletion(graphs[i%len(graphs)], class), budget{allowed: unlimited})
						work += s.spent
					}
					b.ReportMetric(float64(work)/float64(b.N), "work/op")
				})
			}
		}
	}
}
