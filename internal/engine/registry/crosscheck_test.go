package registry

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/whittle-solver/whittle/graph"
	"github.com/whittle-solver/whittle/internal/engine"
	"github.com/whittle-solver/whittle/internal/engine/localsearch"
	"github.com/whittle-solver/whittle/internal/plan"
	"github.com/whittle-solver/whittle/internal/problem"
	"github.com/whittle-solver/whittle/internal/testkit/corpus"
	"github.com/whittle-solver/whittle/internal/testkit/testgraph"
	"github.com/whittle-solver/whittle/internal/testkit/testproblem"
	"github.com/whittle-solver/whittle/model"
)

// midSize returns a graph of about n vertices that most methods can prove.
func midSize(r *rand.Rand, class model.Class, n int) *graph.Graph {
	var g *graph.Graph
	switch r.IntN(4) {
	case 0:
		g = testgraph.Sparse(r, n, n+r.IntN(n/2))
	case 1:
		g = testgraph.PartialKTree(r, n, 2+r.IntN(3), 0.75)
	case 2:
		g = testgraph.WithNoise(r, testgraph.Cycle(n), 2+r.IntN(8))
	case 3:
		g = testgraph.WithNoise(r, testgraph.Member(r, class, min(n, 10+r.IntN(5))), 1+r.IntN(6))
	}
	g = testgraph.WithTwins(r, testgraph.WithClique(r, g, 2+r.IntN(4)), 2+r.IntN(2))
	if r.IntN(2) == 0 {
		g = testgraph.Weighted(r, g, []int64{3, 100, 1 << 40}[r.IntN(3)])
	}
	return testgraph.Relabel(r, g)
}

// planner is the whole planner as one more method.
var planner = engine.Engine{
	Name:  "planner",
	Takes: func(*problem.Problem) bool { return true },
	Run: func(job *engine.Job) {
		// A few of the graphs are hard, and their bounds are checked just as well.
		ctx, cancel := context.WithTimeout(context.Background(), time.Second)
		defer cancel()
		answer, err := plan.New(job.Problem, plan.Means{Engines: Engines, Machine: engine.NewMachine(ctx, 2, 1<<30)}).Solve()
		if job.Fail(err); answer.Model != nil {
			job.Offer(answer.Model)
		}
		job.Prove(answer.Lower)
	},
}

// anyProblem is plain edge deletion half the time, since most engines take that.
// The others are harder, and so smaller, and have costs, zeros and forbidden changes.
func anyProblem(r *rand.Rand, i int) *problem.Problem {
	classes := model.AllClasses()
	class, kind := classes[i/2%len(classes)], model.Problems()[i/2%4]
	var g *graph.Graph
	switch {
	case class == model.Convex || class == model.Chain && r.IntN(2) == 0:
		g = testproblem.Table(r, 5+r.IntN(10), 5+r.IntN(6), 0.2+0.4*r.Float64())
	case i%2 == 0:
		return problem.Deletion(midSize(r, class, 10+r.IntN(28)), class)
	default:
		g = midSize(r, class, 8+r.IntN(10))
	}
	return testproblem.New(g, class, kind, testproblem.Costs(r, g))
}

// Each engine on the list runs alone, half the time from a rough solution. No bound of one may pass a solution of another.
func TestMethodsAgree(t *testing.T) {
	const maxWork = 40_000_000
	count := 108
	if corpus.Long() {
		count = 3000
	} else if testing.Short() {
		count = 18
	}
	proofs, confirmed := map[string]int{}, 0
	for i := range count {
		r := testgraph.Rand(uint64(i))
		p := anyProblem(r, i)
		lower, upper, provers, report := int64(0), p.Ceiling(), 0, ""
		for _, e := range append(slices.Clone(Engines), planner) {
			if !e.Takes(p) {
				continue
			}
			job := engine.NewJob(t.Context(), p, uint64(i)).Within(maxWork)
			if r.IntN(2) == 0 {
				localsearch.OfferFirst(job)
			}
			e.Run(job)
			got := job.Bounds()
			if err := cmp.Or(job.Fault(), testproblem.Check(p, got.Best)); err != nil {
				t.Fatalf("case %d, %s on %s: %v", i, e.Name, testproblem.Describe(p), err)
			}
			if got.Closed() {
				proofs[e.Name]++
				provers++
			}
			lower, upper = max(lower, got.Lower), min(upper, got.Upper)
			report += fmt.Sprintf("\n%s: %d..%d", e.Name, got.Lower, got.Upper)
		}
		if lower > upper {
			t.Fatalf("case %d, %s:%s", i, testproblem.Describe(p), report)
		}
		if provers > 1 {
			confirmed++
		}
	}
	t.Logf("%d of %d optima were proved more than once: %v", confirmed, count, proofs)
	if 2*confirmed < count {
		t.Errorf("only %d of %d optima were proved more than once", confirmed, count)
	}
}
