package regions

import (
	"testing"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/dynamicprogram"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

func TestBoundNeverExceedsTheOptimum(t *testing.T) {
	r, proved := testgraph.Rand(1), map[model.Problem]int64{}
	for i := range 60 {
		g := testgraph.Gnp(r, 7, 0.7)
		if i%2 == 0 {
			g = testgraph.Weighted(r, g, 9)
		}
		kind := []model.Problem{model.EdgeDeletion, model.VertexDeletion}[i/2%2]
		for class := range model.Convex {
			p := testproblem.New(g, class, kind, testproblem.Costs(r, g))
			if !Engine.Takes(p) {
				continue
			}
			job := engine.NewJob(t.Context(), p, 1)
			Run(job)
			if lower, want := job.Bounds().Lower, brute.Solve(p); lower > want {
				t.Fatalf("%s: proved %d, but the optimum is %d", testproblem.Describe(p), lower, want)
			}
			proved[kind] += min(1, job.Bounds().Lower)
		}
	}
	if proved[model.EdgeDeletion] == 0 || proved[model.VertexDeletion] == 0 {
		t.Fatalf("bounds above 0: %v", proved)
	}
}

func TestCoverNeverExceedsTheOptimum(t *testing.T) {
	r, beyondOne, tight := testgraph.Rand(2), 0, 0
	for i := range 40 {
		g := testgraph.Weighted(r, testgraph.PartialKTree(r, 9+r.IntN(4), 4, 0.85), int64(1+i%3))
		p := problem.Deletion(g, []model.Class{model.ProperInterval, model.TriviallyPerfect}[i%2])
		exact, job := engine.NewJob(t.Context(), p, 1), engine.NewJob(t.Context(), p, 1)
		dynamicprogram.Run(exact)
		first, _ := narrowPart(job, firstWidth, make([]int, g.NumVertices()))
		single, _ := solve(job, p.Induced(first))
		cover(job, firstWidth, first)
		switch lower, want := job.Bounds().Lower, exact.Bounds().Upper; {
		case lower > want:
			t.Fatalf("%s: proved %d, but the optimum is %d", testproblem.Describe(p), lower, want)
		case lower == want:
			tight++
		case lower > single:
			beyondOne++
		}
	}
	if beyondOne == 0 || tight == 0 {
		t.Errorf("%d covers beat their first region, and %d met the optimum", beyondOne, tight)
	}
}

func TestCircleOnAWideGrid(t *testing.T) {
	for _, kind := range []model.Problem{model.EdgeDeletion, model.VertexDeletion} {
		job := engine.NewJob(t.Context(), testproblem.New(testgraph.Grid(12, 12), model.Circle, kind, graph.Costs{}), 1).Within(30_000_000)
		if Run(job); job.Bounds().Lower == 0 {
			t.Errorf("no bound for %v", kind)
		}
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
