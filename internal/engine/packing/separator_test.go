package packing

import (
	"testing"

	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

// Near a solution, the inequalities that are found are nearly tight for it, so a false one would cut it off.
func TestInequalitiesHoldForPlantedSolutions(t *testing.T) {
	r := testgraph.Rand(6)
	found, large, reversing := 0, 0, 0
	for i := range 360 {
		p, solution := testproblem.Planted(r, model.AllClasses()[i%9], model.Problems()[i%4], 0.13)
		job := engine.NewJob(t.Context(), p, 1)
		point := func(yield func(problem.Change, float64) bool) {
			for v := range int32(p.Graph.NumVertices()) {
				for u := range v + 1 {
					c, x := problem.Change{U: u, V: v}, 0.0
					if solution[c] && r.IntN(3) > 0 {
						x = 1
					}
					if p.ChangeCost(c) != problem.Forbidden && !yield(c, x) {
						return
					}
				}
			}
		}
		for s, round := NewSeparator(job, job.Spend), 0; round < 6; round++ {
			s.Separate(point, 200_000, func(in *Inequality) {
				met := len(in.Omit)
				for _, c := range in.Make {
					if solution[c] {
						met++
					}
				}
				for _, c := range in.Omit {
					if solution[c] {
						met--
					}
				}
				if met < in.Demand {
					t.Fatalf("%s: %v cuts off %v", testproblem.Describe(p), *in, solution)
				}
				found, large, reversing = found+1, large+min(1, in.Demand-1), reversing+min(1, len(in.Omit))
			})
		}
	}
	if t.Logf("%d inequalities, %d large, %d that omit", found, large, reversing); min(large, reversing) < 50 {
		t.Fail()
	}
}
