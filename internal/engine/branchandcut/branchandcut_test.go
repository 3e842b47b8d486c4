package branchandcut

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/coresearch"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/internal/verify"
	"github.com/whittle-solver/whittle/model"
)

var testedClasses = []model.Class{model.TriviallyPerfect, model.ProperInterval, model.Interval}

func rounds(quick int) int {
	if corpus.Long() {
		return 20 * quick
	}
	return quick
}

func solve(run func(*engine.Job), g *graph.Graph, class model.Class, maxWork int64) engine.Bounds {
	job := engine.NewJob(context.Background(), problem.Deletion(g, class), 1).Within(maxWork)
	run(job)
	return job.Bounds()
}

// check fails if the bounds exclude the optimum, or the solution is not in the class.
func check(t *testing.T, g *graph.Graph, class model.Class, found engine.Bounds, optimum int64) {
	t.Helper()
	if found.Lower > optimum || found.Upper < optimum {
		t.Fatalf("%v of %s: bounds %d and %d exclude %d", class, testgraph.Describe(g), found.Lower, found.Upper, optimum)
	}
	if found.Best == nil {
		return
	}
	kept := g.Filter(func(e int) bool {
		u, v := g.Edge(e)
		return class.Meet(found.Best[u], found.Best[v])
	})
	if err := verify.Model(kept, class, found.Best); err != nil {
		t.Fatalf("%v of %s: %v", class, testgraph.Describe(g), err)
	}
}

// checkMany checks so many graphs in each class, and that two in three are proved.
func checkMany(t *testing.T, count int, maxWork int64, next func(model.Class) (*graph.Graph, int64)) {
	t.Helper()
	for _, class := range testedClasses {
		proved := 0
		for range count {
			g, optimum := next(class)
			found := solve(Run, g, class, maxWork)
			if check(t, g, class, found, optimum); found.Closed() {
				proved++
			}
		}
		if 3*proved < 2*count {
			t.Errorf("%v: proved %d of %d", class, proved, count)
		}
	}
}

func TestAgainstBruteForce(t *testing.T) {
	r := testgraph.Rand(1)
	checkMany(t, rounds(100), 50e6, func(class model.Class) (*graph.Graph, int64) {
		g := testgraph.Gnp(r, r.IntN(9), 0.7*r.Float64())
		if r.IntN(2) == 0 {
			g = testgraph.Weighted(r, g, 1<<r.IntN(20))
		}
		return g, brute.Optimum(g, class)
	})
}

func TestCensus(t *testing.T) {
	r, census := testgraph.Rand(2), corpus.Census(t)
	checkMany(t, rounds(40), 50e6, func(class model.Class) (*graph.Graph, int64) {
		entry := census[r.IntN(len(census))]
		return entry.Graph, entry.Optimum[class]
	})
}

// heavy gives g weights that are too close for floating point to tell apart.
func heavy(t *testing.T, r *rand.Rand, g *graph.Graph) *graph.Graph {
	b := graph.NewBuilder(g.NumVertices(), 0)
	base := (graph.MaxUnits/int64(g.NumEdges()+1) - 4) >> (4 * r.IntN(8))
	for e := range g.NumEdges() {
		u, v := g.Edge(e)
		b.AddWeightedEdge(u, v, graph.Whole(base*r.Int64N(5)/4+r.Int64N(4)))
	}
	weighted, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return weighted
}

func TestHugeWeights(t *testing.T) {
	r := testgraph.Rand(3)
	for i := range rounds(100) {
		g, class := heavy(t, r, testgraph.Gnp(r, 7, 0.45)), testedClasses[i%len(testedClasses)]
		check(t, g, class, solve(Run, g, class, 5e6), brute.Optimum(g, class))
	}
}

// Cliques of five, which few random graphs have, take other paths through the code.
func TestLargerCliques(t *testing.T) {
	r := testgraph.Rand(5)
	checkMany(t, rounds(5), 1e9, func(class model.Class) (*graph.Graph, int64) {
		g := testgraph.Weighted(r, testgraph.WithClique(r, testgraph.Sparse(r, 9, 9+r.IntN(4)), 5), 4)
		return g, brute.Optimum(g, class)
	})
}

func TestAgainstOtherEngines(t *testing.T) {
	r := testgraph.Rand(4)
	checkMany(t, rounds(20), 50e6, func(class model.Class) (*graph.Graph, int64) {
		for {
			n := 12 + r.IntN(20)
			g := testgraph.WithTwins(r, testgraph.WithClique(r, testgraph.Sparse(r, n, n+r.IntN(n/2)), 3+r.IntN(3)), r.IntN(3))
			if r.IntN(2) == 0 {
				g = testgraph.Weighted(r, g, 9)
			}
			for _, run := range []func(*engine.Job){dynamicprogram.Run, coresearch.Run} {
				if other := solve(run, g, class, 20e6); other.Closed() {
					return g, other.Upper
				}
			}
		}
	})
}

func TestRealGraphs(t *testing.T) {
	maxWork := int64(rounds(10e6))
	for _, instance := range corpus.Instances(t) {
		g := corpus.Graph(t, instance.Name)
		for _, class := range testedClasses {
			found, known := solve(Run, g, class, maxWork), instance.Bounds[class]
			if found.Lower > known.Upper || found.Upper < known.Lower {
				t.Errorf("%s, %v: bounds %d and %d contradict %v", instance.Name, class, found.Lower, found.Upper, known)
			}
		}
	}
}

func BenchmarkRun(b *testing.B) {
	for _, name := range []string{"bayes-pigs", "bayes-munin2", "power-pegase1354", "transit-connexxion"} {
		for _, class := range testedClasses {
			b.Run(name+"/"+class.String(), func(b *testing.B) {
				g := corpus.Graph(b, name)
				for b.Loop() {
					if found := solve(Run, g, class, 60e9); !found.Closed() {
						b.Fatalf("open between %d and %d", found.Lower, found.Upper)
					}
				}
			})
		}
	}
}

// Each form of one graph's weights must be proved with about the work of the mildest.
func TestWeightsDoNotStallAProof(t *testing.T) {
	r := testgraph.Rand(6)
	g := testgraph.Weighted(r, testgraph.Sparse(r, 40, 100), 1e12)
	form := func(class model.Class, divisor int64, third graph.Cost) *problem.Problem {
		var costs graph.Costs
		for e := range g.NumEdges() {
			u, v := g.Edge(e)
			cost := graph.Cost{Weight: graph.Whole(1 + g.Units(e)/divisor)}
			if e%40 == 0 {
				cost = third
			}
			costs.Pairs = append(costs.Pairs, graph.PairCost{U: u, V: v, Cost: cost})
		}
		return testproblem.New(g, class, model.EdgeDeletion, costs)
	}
	prove := func(p *problem.Problem, maxWork int64, optimum int64) *engine.Job {
		job := engine.NewJob(t.Context(), p, 1).Within(maxWork)
		if Run(job); !job.Bounds().Closed() || optimum > 0 && job.Bounds().Upper != optimum {
			t.Fatalf("%s: bounds %d and %d", testproblem.Describe(p), job.Bounds().Lower, job.Bounds().Upper)
		}
		return job
	}
	for _, class := range testedClasses {
		mild := prove(form(class, 1e9, graph.Cost{Weight: graph.Whole(1e4)}), 1e9, 0)
		optimum, allowed := mild.Bounds().Upper, 3*mild.Spent()
		fixed := form(class, 1e9, graph.Cost{Forbidden: true})
		prove(form(class, 1e9, graph.Cost{Weight: graph.Whole(1e15)}), allowed, optimum)
		prove(form(class, 1, graph.Cost{Weight: graph.Whole(1e13)}), allowed, 0)
		prove(fixed, allowed, optimum)
		prove(fixed.Below(optimum+1), allowed, optimum)
		if found := prove(fixed.Below(optimum), allowed, optimum).Bounds(); found.Best != nil {
			t.Errorf("%v: a solution below the optimum", class)
		}
	}
}
