package regions

import (
	"testing"

	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/model"
)

func TestBoundNeverExceedsTheOptimum(t *testing.T) {
	r, proved := testgraph.Rand(1), int64(0)
	for i := range 60 {
		g := testgraph.Gnp(r, 7, 0.7)
		if i%2 == 0 {
			g = testgraph.Weighted(r, g, 9)
		}
		for _, class := range []model.Class{model.Interval, model.ProperInterval, model.TriviallyPerfect, model.Permutation, model.CircularArc} {
			job := engine.NewJob(t.Context(), problem.Deletion(g, class), 1)
			Run(job)
			lower := job.Bounds().Lower
			if want := brute.Optimum(g, class); lower > want {
				t.Fatalf("%v of %s: proved %d, but the optimum is %d", class, testgraph.Describe(g), lower, want)
			}
			proved += lower
		}
	}
	if proved == 0 {
		t.Fatal("no bound at all")
	}
}

func TestBoundOnAWideGrid(t *testing.T) {
	g := testgraph.Grid(20, 20)
	job := engine.NewJob(t.Context(), problem.Deletion(g, model.Interval), 1).Within(200_000_000)
	Run(job)
	optimum := int64(g.NumEdges() - g.NumVertices() + 1)
	if lower := job.Bounds().Lower; lower > optimum || 2*lower < optimum {
		t.Fatalf("proved %d of %d", lower, optimum)
	}
}
