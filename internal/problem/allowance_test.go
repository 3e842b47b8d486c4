package problem_test

import (
	"testing"

	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

func TestAllowancesKeepAnOptimum(t *testing.T) {
	r, forbidden := testgraph.Rand(3), 0
	for i := range 400 {
		p := testproblem.Small(r, 6)
		if i%2 == 0 { // tall tables, in which some rows are best filled
			g := testproblem.Table(r, 8+r.IntN(8), 5, 0.4+0.3*r.Float64())
			p = testproblem.New(g, model.Convex, model.Editing, testproblem.Costs(r, g))
		}
		var useless []problem.Change
		allowances := p.Allowances()
		for v := range int32(p.Graph.NumVertices()) {
			for u := range v {
				if cost, adjacent := p.PairCost(int(u), int(v)); !adjacent && cost != problem.Forbidden && !allowances.Admit(u, v) {
					useless = append(useless, problem.Change{U: u, V: v})
				}
			}
		}
		forbidden += len(useless)
		optimum, narrowed := brute.Solve(p), p.Constrain(useless, nil)
		if got := brute.Solve(narrowed); optimum < p.Ceiling() && (got != optimum || got >= narrowed.Ceiling()) {
			t.Fatalf("%s: %d without %v, but %d with them", testproblem.Describe(p), got, useless, optimum)
		}
	}
	if forbidden == 0 {
		t.Error("no addition was ruled out")
	}
}
