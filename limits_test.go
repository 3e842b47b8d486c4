package whittle_test

import (
	"context"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/whittle-solver/whittle"
	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

// solverGoroutines counts the goroutines that are inside the solver.
func solverGoroutines() int {
	stacks := make([]byte, 1<<20)
	return strings.Count(string(stacks[:runtime.Stack(stacks, true)]), "whittle/internal/engine")
}

func TestCancelledAtAnyPoint(t *testing.T) {
	r := testgraph.Rand(1)
	graphs := []*graph.Graph{
		testgraph.Gnp(r, 60, 0.3),
		testgraph.Grid(8, 30),
		testgraph.Weighted(r, testgraph.Union(testgraph.Sparse(r, 300, 600), testgraph.PartialKTree(r, 60, 6, 0.8)), 50),
	}
	last := int64(2000)
	if testing.Short() {
		last = 200
	}
	for _, g := range graphs {
		for _, class := range model.Classes() {
			for point := int64(0); point < last; point += 1 + 2*point + r.Int64N(3) {
				ctx := testgraph.NewCountdown(t.Context(), point)
				result, err := whittle.Solve(ctx, g, class, whittle.Options{Threads: 1 + r.IntN(3)})
				if err == nil {
					err = whittle.Verify(g, result)
				}
				if err != nil {
					t.Fatalf("%v of %d vertices, cancelled at %d: %v", class, g.NumVertices(), point, err)
				}
			}
		}
	}
	// A worker that has signed off may take a moment to exit.
	for try := 0; solverGoroutines() > 0; try++ {
		if time.Sleep(time.Millisecond); try == 1000 {
			t.Fatal("a goroutine outlived Solve")
		}
	}
}

func TestTimeLimitGivesBothBoundsAndProgress(t *testing.T) {
	g := testgraph.Gnp(testgraph.Rand(2), 100, 0.3)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last whittle.Progress
	result, err := whittle.Solve(ctx, g, whittle.Interval, whittle.Options{
		TimeLimit: time.Minute,
		Progress: func(p whittle.Progress) {
			if last = p; p.LowerBound != (graph.Weight{}) && p.Cost != g.WeightOf(g.TotalUnits()) {
				cancel()
			}
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	if result.Optimal() || last.Phase == "" || result.LowerBound.Compare(last.LowerBound) < 0 || result.Cost.Compare(last.Cost) > 0 {
		t.Errorf("got %v..%v after progress %+v", result.LowerBound, result.Cost, last)
	}
	if result := solve(t, g, whittle.Permutation, whittle.Options{TimeLimit: 20 * time.Millisecond}); result.Optimal() {
		t.Error("a dense random graph was proved in no time")
	}
}

func TestGoesOnAtTheMemoryLimit(t *testing.T) {
	g := testgraph.Grid(9, 12)
	var log []string
	result := solve(t, g, whittle.Interval, whittle.Options{MemoryLimit: 3 << 20, Log: func(line string) { log = append(log, line) }})
	if want := graph.Whole(int64(g.NumEdges() - g.NumVertices() + 1)); result.Cost != want || strings.Contains(result.Engine, "dynamic") {
		t.Errorf("%s gives %v, want %v from another method\n%s", result.Engine, result.Cost, want, strings.Join(log, "\n"))
	}
}
