package subsetsearch

import (
	"fmt"
	"slices"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/coresearch"
	"github.com/whittle-solver/whittle/internal/engine/ordersearch"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/testengine"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

func TestAgainstBruteForce(t *testing.T) {
	testengine.AgainstBruteForce(t, Engine, testengine.Rounds(2000))
}

func TestAgainstOtherEngines(t *testing.T) {
	testengine.Against(t, Engine, ordersearch.Engine, 12, testengine.Rounds(200))
	testengine.Against(t, Engine, coresearch.Engine, 9, testengine.Rounds(100))
}

func plain(g *graph.Graph, class model.Class, kind model.Problem) *problem.Problem {
	return testproblem.New(g, class, kind, graph.Costs{})
}

// profile returns the fewest edges of an interval supergraph, over all subsets and with no bound.
func profile(g *graph.Graph) int64 {
	least := make([]int64, 1<<g.NumVertices())
	for placed := 1; placed < len(least); placed++ {
		best, open := int64(never), int64(0)
		for v := range g.NumVertices() {
			if placed>>v&1 == 0 {
				continue
			}
			best = min(best, least[placed^1<<v])
			if slices.ContainsFunc(g.Neighbors(v), func(u int32) bool { return placed>>u&1 == 0 }) {
				open++
			}
		}
		least[placed] = best + open
	}
	return least[len(least)-1]
}

// Sparse graphs are where the trees and the mirror image cut deepest.
func TestAgainstPlainProfile(t *testing.T) {
	r := testgraph.Rand(3)
	for range testengine.Rounds(150) {
		n := 9 + r.IntN(4)
		g := testgraph.WithTwins(r, testgraph.Sparse(r, n, n+r.IntN(n)), r.IntN(3))
		testengine.Expect(t, r, Engine, plain(g, model.Interval, model.Completion), profile(g)-int64(g.NumEdges()))
	}
}

func TestMoreItemsThanOneWord(t *testing.T) {
	r := testgraph.Rand(4)
	pathAndHole := testgraph.Union(testgraph.Path(maxItems-5), testgraph.Cycle(5))
	testengine.Expect(t, r, Engine, plain(pathAndHole, model.Interval, model.Completion), 2)
	testengine.Expect(t, r, Engine, plain(testgraph.Member(r, model.Threshold, maxItems), model.Threshold, model.Editing), 0)
	if Engine.Takes(plain(testgraph.Path(maxItems+1), model.Interval, model.Completion)) {
		t.Error("it takes more items than a set holds")
	}
}

func TestWithoutMemory(t *testing.T) {
	p := plain(testgraph.Gnp(testgraph.Rand(5), 40, 0.2), model.Interval, model.Completion)
	job := engine.NewMachine(t.Context(), 1, 200_000).NewJob(p, engine.Setup{Seed: 1})
	if run(job); job.Bounds().Closed() || job.Bounds().Best == nil || job.Bounds().Lower == 0 {
		t.Errorf("got %d..%d, want it to stop with a solution and a bound", job.Bounds().Lower, job.Bounds().Upper)
	}
}

// BenchmarkRun reports the counted work beside the time.
func BenchmarkRun(b *testing.B) {
	r := testgraph.Rand(6)
	for _, p := range []*problem.Problem{
		plain(testgraph.Sparse(r, 28, 42), model.Interval, model.Completion),
		plain(testgraph.Gnp(r, 24, 0.25), model.Threshold, model.Editing),
		plain(testproblem.Table(r, 60, 16, 0.2), model.Chain, model.Editing),
		plain(testproblem.Table(r, 30, 20, 0.2), model.Convex, model.Completion),
		plain(testproblem.Table(r, 60, 8, 0.3), model.Convex, model.Editing),
	} {
		b.Run(fmt.Sprint(p.Class, "/", p.Kind), func(b *testing.B) {
			for b.Loop() {
				job := engine.NewJob(b.Context(), p, 1)
				run(job)
				b.ReportMetric(float64(job.Spent()), "work/op")
			}
		})
	}
}
