package registry

import (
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
	"github.com/whittle-solver/whittle/internal/verify"
	"github.com/whittle-solver/whittle/model"
)

// midSize returns a graph of 12 to 40 vertices that most methods can prove.
func midSize(r *rand.Rand, class model.Class) *graph.Graph {
	n := 10 + r.IntN(28)
	var g *graph.Graph
	switch r.IntN(4) {
	case 0:
		g = testgraph.Sparse(r, n, n+r.IntN(n/2))
	case 1:
		g = testgraph.PartialKTree(r, n, 2+r.IntN(3), 0.75)
	case 2:
		g = testgraph.WithNoise(r, testgraph.Cycle(n), 2+r.IntN(8))
	case 3:
		g = testgraph.WithNoise(r, testgraph.Member(r, class, 10+r.IntN(5)), 1+r.IntN(6))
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
		job.Fail(err)
		job.Offer(answer.Model)
		job.Prove(answer.Lower)
	},
}

// Each method runs alone, half the time from a rough solution. No bound of one may pass a solution of another.
func TestMethodsAgree(t *testing.T) {
	const maxWork = 60_000_000
	count := 60
	if corpus.Long() {
		count = 3000
	} else if testing.Short() {
		count = 12
	}
	proofs, confirmed := map[string]int{}, 0
	for i := range count {
		r, class := testgraph.Rand(uint64(i)), model.Classes()[i%6]
		g := midSize(r, class)
		lower, upper, provers, report := int64(0), g.TotalUnits(), 0, ""
		for _, m := range append(slices.Clone(Engines), planner) {
			if !m.Takes(problem.Deletion(g, class)) {
				continue
			}
			job := engine.NewJob(t.Context(), problem.Deletion(g, class), uint64(i)).Within(maxWork)
			if r.IntN(2) == 0 {
				localsearch.OfferFirst(job)
			}
			if m.Run(job); job.Fault() != nil {
				t.Fatalf("%s, %v of %s: %v", m.Name, class, testgraph.Describe(g), job.Fault())
			}
			got := job.Bounds()
			if got.Best != nil {
				checkModel(t, g, class, got.Best)
			}
			if got.Closed() {
				proofs[m.Name]++
				provers++
			}
			lower, upper = max(lower, got.Lower), min(upper, got.Upper)
			report += fmt.Sprintf("\n%s: %d..%d", m.Name, got.Lower, got.Upper)
		}
		if lower > upper {
			t.Fatalf("case %d, %v of %s:%s", i, class, testgraph.Describe(g), report)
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

func checkModel(t *testing.T, g *graph.Graph, class model.Class, m model.Model) {
	t.Helper()
	rest := g.Filter(func(e int) bool {
		u, v := g.Edge(e)
		return class.Meet(m[u], m[v])
	})
	if err := verify.Model(rest, class, m); err != nil {
		t.Fatalf("%v of %s: %v", class, testgraph.Describe(g), err)
	}
}
