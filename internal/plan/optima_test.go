package plan

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/brute"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

func text(changes []problem.Change) string {
	slices.SortFunc(changes, func(a, b problem.Change) int { return int(cmp.Or(a.U-b.U, a.V-b.V)) })
	return fmt.Sprint(changes)
}

// Half the cases go without the engines that solve a small graph whole, and so through the parts.
func TestCertainAndOthersMatchBruteForce(t *testing.T) {
	r, indirect := testgraph.Rand(3), slices.Clone(plannerFor(t, problem.Deletion(testgraph.Path(1), model.Interval)).Engines)
	for i := range indirect {
		indirect[i].Direct = nil
	}
	for i := range 360 {
		p := reducible(t, r, i)
		if p.Graph.TwoMode() {
			continue
		}
		optima := brute.Optima(p)
		if len(optima) == 0 || len(optima) > 40 {
			continue
		}
		var want []string
		common := slices.Clone(optima[0])
		for _, changes := range optima {
			common = slices.DeleteFunc(common, func(c problem.Change) bool { return !slices.Contains(changes, c) })
			want = append(want, text(changes))
		}
		planner := plannerFor(t, p)
		if r.IntN(2) == 0 {
			planner.Engines = indirect
		}
		answer, err := planner.Solve()
		certain, undecided, certainErr := planner.Certain(answer)
		if err = cmp.Or(err, certainErr); err != nil || len(undecided) > 0 || text(certain) != text(common) {
			t.Fatalf("%s: %v are certain and %v undecided, with %v; want %v", testproblem.Describe(p), certain, undecided, err, common)
		}
		got := []string{text(slices.Collect(p.Changes(answer.Model)))}
		var fault error
		complete, err := planner.Others(answer.Model, func(m model.Model) bool {
			got, fault = append(got, text(slices.Collect(p.Changes(m)))), testproblem.Check(p, m)
			return fault == nil
		})
		slices.Sort(got)
		if slices.Sort(want); !complete || !slices.Equal(got, want) {
			t.Fatalf("%s: got %v and %v, want %v", testproblem.Describe(p), got, cmp.Or(err, fault), want)
		}
	}
}

func TestAStoppedRunIsCertainOfNothing(t *testing.T) {
	p := problem.Deletion(testgraph.Gnp(testgraph.Rand(4), 40, 0.3), model.Interval)
	planner := plannerFor(t, p)
	planner.Machine = engine.NewMachine(testgraph.NewCountdown(t.Context(), 20), 1, 1<<30)
	answer, err := planner.Solve()
	certain, undecided, certainErr := planner.Certain(answer)
	if err = cmp.Or(err, certainErr); err != nil || len(certain) > 0 || int64(len(undecided)) != p.Cost(answer.Model) {
		t.Fatalf("got %d certain and %d undecided changes, and %v", len(certain), len(undecided), err)
	}
}
