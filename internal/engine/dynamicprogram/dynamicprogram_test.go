package dynamicprogram

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/dp"
	"github.com/whittle-solver/whittle/internal/elimination"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

var programmed = []model.Class{model.Interval, model.ProperInterval, model.TriviallyPerfect, model.Permutation, model.CircularArc}

func randomForest(r *rand.Rand, g *graph.Graph) *elimination.Forest {
	d := testgraph.Decomposition(r, g)
	if r.IntN(4) == 0 {
		d = testgraph.PathDecomposition(r, g)
	}
	return elimination.FromBags(g, d.Bags, d.Edges)
}

func checkOptimum(t *testing.T, g *graph.Graph, class model.Class, forest *elimination.Forest, want int64) {
	t.Helper()
	job := engine.NewJob(t.Context(), problem.Deletion(g, class), 1)
	err := solve(job, forest)
	got, exact := job.Bounds(), class != model.CircularArc || !hasDominatingEdge(g)
	if errors.Is(err, errUnsound) || got.Lower > want || got.Upper < want || exact && !got.Closed() {
		t.Fatalf("%v of %s along %v: got %d..%d and %v, want %d", class, testgraph.Describe(g), forest.Order, got.Lower, got.Upper, err, want)
	}
}

func TestAgainstBruteForce(t *testing.T) {
	r := testgraph.Rand(1)
	for range 120 {
		g := testgraph.Small(r, 6)
		for _, class := range programmed {
			checkOptimum(t, g, class, randomForest(r, g), brute.Optimum(g, class))
		}
	}
}

func TestCensus(t *testing.T) {
	r := testgraph.Rand(2)
	narrow := slices.DeleteFunc(slices.Clone(corpus.Census(t)), func(e corpus.Entry) bool { return e.Treewidth > 4 })
	for _, entry := range corpus.Sample(narrow, 100) {
		forest, _ := elimination.Greedy(entry.Graph, elimination.NoisyFill, r, MaxWidth, func(int) bool { return true })
		for _, class := range programmed {
			checkOptimum(t, entry.Graph, class, forest, entry.Optimum[class])
		}
	}
}

// A table that is cut short lacks states, so nothing may be concluded from it.
func TestCancelledRunProvesNothing(t *testing.T) {
	r := testgraph.Rand(3)
	g := testgraph.Weighted(r, testgraph.PartialKTree(r, 40, 3, 0.9), 20)
	forest, _ := elimination.Greedy(g, elimination.MinFill, r, MaxWidth, func(int) bool { return true })
	run := func(threads int, polls int64) (asked, lower int64, err error) {
		ctx := testgraph.NewCountdown(t.Context(), polls)
		job := engine.NewMachine(ctx, threads, math.MaxInt64).NewJob(problem.Deletion(g, model.Interval), engine.Setup{Seed: 1})
		err = solve(job, forest)
		return ctx.Asked(), job.Bounds().Lower, err
	}
	for threads := 1; threads <= 2; threads++ {
		asked, optimum, err := run(threads, math.MaxInt64)
		if err != nil || optimum == 0 {
			t.Fatalf("the whole run gave %d and %v", optimum, err)
		}
		for range 40 {
			point := r.Int64N(asked)
			if _, lower, err := run(threads, point); !errors.Is(err, dp.ErrStopped) || lower != 0 {
				t.Fatalf("cancelled at %d of %d on %d threads: got bound %d and %v", point, asked, threads, lower, err)
			}
		}
	}
}
